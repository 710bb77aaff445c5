// Whether a run may pass, from the manual's rules and from what the tests did. It shares no code with the runner.

/**
 * `trace` has each attempt whose code ran, in order: `{ project, title, turn, skip }` and the errors by place.
 * Returns the tests that keep the run red, and whether something is wrong that no rerun can mend.
 */
export function judge(scenario, trace) {
  const owed = [];
  // Playwright retries no test that has written a missing snapshot, so nothing cures that.
  const wroteSnapshot = (attempt) => attempt.body === 'snapshot';
  let isFlaky = false;
  for (const project of scenario.projects) {
    for (const { kind, tests } of scenario.files) {
      const inFile = trace.filter((each) => each.project === project && tests.some((t) => t.title === each.title));
      const states = [];
      const failures = [];
      for (const [at, { title, hasIssue }] of tests.entries()) {
        const attempts = inFile.filter((each) => each.title === title);
        const isKnown = (attempt) => hasIssue && errorsOf(attempt).every((error) => error === 'known');
        const isPass = (attempt) => !attempt.skip && !errorsOf(attempt).length;
        const failed = attempts.filter((attempt) => errorsOf(attempt).length);
        const sincePass = failed.filter((attempt) => attempts.indexOf(attempt) > attempts.findLastIndex(isPass));
        const last = sincePass.at(-1);

        const isExcused =
          (kind === 'chain' && ['known', 'skipped'].includes(states.at(-1))) ||
          (kind === 'serial' && states.includes('known')) ||
          (hasIssue && inFile.some(({ beforeAll }) => beforeAll === 'known'));
        if (!attempts.length) states[at] = isExcused ? 'skipped' : 'red';
        else if (attempts.some(wroteSnapshot)) states[at] = 'red';
        else if (!last) states[at] = attempts.at(-1).skip ? 'skipped' : 'passed';
        else states[at] = isKnown(last) && sincePass.every((a) => isKnown(a) || a.body === 'network') ? 'known' : 'red';

        if (['passed', 'known'].includes(states[at]) && !failed.every(isKnown)) isFlaky = true;
        // After a known issue in a rerun, the failure that stands is not of the run that has all the invocations.
        // Nor is a failure tolerated that was granted a retry, which then gave no verdict.
        const wasRetried = attempts.some((a) => a.turn === last?.turn && a.retry > last.retry);
        if (states[at] === 'red' && (wasRetried || attempts.some(wroteSnapshot))) failures.push({ title });
        else if (states[at] === 'red')
          failures.push({
            title,
            last:
              last?.turn && isKnown(last) && !sincePass.some((a) => a.turn && !isKnown(a) && a.body !== 'network')
                ? undefined
                : last,
          });
      }
      // One failure in the body is tolerated, in a run that has all the invocations.
      const hasAll = ({ turn }) => !turn || tests.every((t) => inFile.some((a) => a.turn && a.title === t.title));
      const [tolerated] = failures
        .filter(({ last }) => kind === 'invocations' && last && isInBody(last) && hasAll(last))
        .sort((a, b) => inFile.indexOf(a.last) - inFile.indexOf(b.last));
      for (const failure of failures) if (failure !== tolerated) owed.push(`${project} ${failure.title}`);
    }
  }
  const isBroken =
    scenario.lostJob !== undefined ||
    !!scenario.errorOutside ||
    trace.some(wroteSnapshot) ||
    (!!scenario.failOnFlakyTests && isFlaky);
  return { owed, isBroken, mayPass: !isBroken && !owed.length };
}

const places = ['beforeAll', 'beforeEach', 'soft', 'overthrown', 'body', 'afterEach', 'teardown'];

function errorsOf(attempt) {
  return places.flatMap((place) => attempt[place] ?? []);
}

function isInBody({ beforeAll, beforeEach, afterEach, teardown }) {
  return !beforeAll && !beforeEach && !afterEach && !teardown;
}
