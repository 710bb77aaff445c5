// A finished suite made from data, for the sizes and the texts that real runs would take too long to produce.
const { createHash } = require('node:crypto');

const start = Date.UTC(2030, 0, 2, 3, 4, 5);
const lists = { timedOut: 'failed', interrupted: 'skipped' };

function group(name) {
  const tally = { passed: [], failed: [], skipped: [], withinPercentage: [], flaky: [], knownIssues: [], retried: [] };
  return { name, ...tally, startTime: new Date(start), endTime: new Date(start + 1000), duration: 1000 };
}

function causeOf(message) {
  return createHash('sha1').update(message.slice(0, 100)).digest('hex').slice(0, 8);
}

function causesOf(failed) {
  const causes = new Map();
  for (const result of failed) {
    const { cause: id, failureKind, standing, errors } = result;
    const headline = errors[0]?.message.slice(0, 200).split('\n')[0] ?? '';
    if (!causes.has(id)) causes.set(id, { id, headline, failureKind, standing, results: [] });
    causes.get(id).results.push(result);
  }
  return [...causes.values()].sort((a, b) => b.results.length - a.results.length);
}

function attempt(context, index, { name = `test ${index}`, message, ...own }) {
  const errors = message === undefined ? [] : [{ name: 'Error', message, stack: '    at /specs/a.spec.ts:1:1' }];
  return {
    ...{ name, id: `id-${index}`, titlePath: ['a.spec.ts', name], file: '/specs/a.spec.ts', line: index + 1, context },
    ...{ tags: [], logs: [], hooks: [], attachments: [], prerequisites: [], previousAttempts: [] },
    ...{ retry: 0, wasRetried: false, startTime: new Date(start + index), duration: 1 },
    ...(errors.length ? { status: 'failed', failureKind: 'assertion', cause: causeOf(message) } : { status: 'passed' }),
    ...(own.knownIssue && { status: 'skipped', skipReason: `Known issue ${own.knownIssue.issue}` }),
    ...{ errors, error: errors[0], ...own },
  };
}

/** Each test is part of a result. A `message` makes it fail, and `after` is the message of an attempt before it. */
function sampleSuite(tests, own = {}) {
  const suite = { ...group('Sample'), errors: [], rootDir: '/specs', playwrightVersion: '1.66.1' };
  Object.assign(suite, { outputDir: 'test-output', mask: (text) => text });
  const context = { ...group('web'), suite };
  for (const [index, { after, ...test }] of tests.entries()) {
    const result = attempt(context, index, test);
    const names = [lists[result.status] ?? result.status];
    if (result.knownIssue) names.push('knownIssues');
    if (after !== undefined) {
      const first = attempt(context, index, { name: result.name, message: after, wasRetried: true });
      Object.assign(result, { retry: 1, previousAttempts: [first] });
      for (const tally of [suite, context]) tally.retried.push(first);
      if (result.status === 'passed') names.push('flaky');
    }
    for (const name of names) for (const tally of [suite, context]) tally[name].push(result);
  }
  const status = suite.failed.length ? 'failed' : 'passed';
  return Object.assign(
    suite,
    { contexts: [context], status, causes: causesOf(suite.failed), localization: { findings: [], seen: [] } },
    own,
  );
}

/** Earlier runs from letters, newest first: `p` passed, `r` passed on a retry, `f` failed with this message. */
function pastRuns(letters, message = '') {
  return [...letters].map((letter, index) => ({
    startTime: new Date(start - (index + 1) * 86_400_000),
    outcome: { p: 'passed', r: 'flaky', f: 'failed' }[letter],
    attempts: letter === 'r' ? 2 : 1,
    causes: letter === 'p' ? [] : [causeOf(message)],
  }));
}

module.exports = { pastRuns, sampleSuite };
