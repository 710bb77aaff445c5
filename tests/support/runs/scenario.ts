// Generated runs: what the tests are, how each attempt goes, and what CI does with them.
import fc from 'fast-check';

export const messages = {
  real: 'the amount is wrong',
  known: 'export timed out',
  network: 'read ECONNRESET',
  snapshot: "A snapshot doesn't exist at invoice.txt, writing actual.",
  // The issue's pattern is found in it, but only in a line that every such assertion has.
  alike: 'expect(locator).toHaveText(expected) failed\n\nTimeout:  5000ms',
};
export const knownIssue = { issue: 'K-1', error: /timed out|timeout/i, until: '2999-01-31' };

const weighted = (weights) =>
  fc.oneof(...weights.map(([weight, value]) => ({ weight, arbitrary: fc.constant(value) })));
const rarely = (value, others = 7) => weighted([[others, undefined], [1, value]]); // prettier-ignore

/** The errors of one attempt, by where they arise. `overthrown` is a failed expect that `finally` replaces. */
const attempt = weighted([
  [28, {}],
  [3, { body: 'real' }],
  [4, { body: 'known' }],
  [2, { body: 'network' }],
  [1, { body: 'alike' }],
  [2, { skip: true }],
  [1, { body: 'snapshot' }],
  [1, { overthrown: 'real', body: 'known' }],
  [1, { soft: 'known', body: 'real' }],
  [1, { body: 'known', teardown: 'real' }],
  [1, { beforeEach: 'real' }],
  [1, { afterEach: 'known' }],
  [1, { body: 'real', afterEach: 'known' }],
]);
const script = (each) => fc.array(each, { minLength: 7, maxLength: 7 });

const file = fc.record({
  kind: fc.constantFrom('plain', 'chain', 'serial', 'invocations'),
  beforeAll: script(fc.oneof(rarely('known', 12), rarely('real', 12))),
  tests: fc.array(fc.record({ hasIssue: fc.boolean(), script: script(attempt) }), { minLength: 2, maxLength: 3 }),
});

export const scenarios = fc
  .record({
    files: fc.array(file, { minLength: 1, maxLength: 2 }),
    projects: weighted([[2, ['desktop']], [1, ['desktop', 'phone']]]), // prettier-ignore
    retries: fc.integer({ min: 0, max: 2 }),
    hasAnalyzer: fc.boolean(),
    failOnFlakyTests: rarely(true),
    shards: fc.integer({ min: 1, max: 2 }),
    lostJob: fc.oneof(fc.constant(undefined), rarely(0, 3), rarely(1, 3)),
    splitBy: fc.constantFrom('project', 'file'),
    /** What goes wrong in the first job, apart from its tests. */
    errorOutside: weighted([[18, undefined], [1, 'teardown'], [1, 'late listener'], [1, 'hanging listener']]), // prettier-ignore
    /** The first command is refused, and the rerun takes the empty list of an earlier build. */
    isRefused: rarely(true, 24),
    rerun: fc.constantFrom('list', 'list', 'last-failed'),
  })
  .map((scenario) => ({
    ...scenario,
    lostJob: scenario.shards > 1 ? scenario.lostJob : undefined,
    files: scenario.files.map((each, index) => ({
      ...each,
      name: `f${index}.spec.js`,
      tests: each.tests.map((test, at) => ({
        ...test,
        // Invocations are declared as one test.
        hasIssue: each.tests[each.kind === 'invocations' ? 0 : at].hasIssue,
        title: `t${index}${at}`,
      })),
    })),
  }));

/** A job for each shard of each project or file, but for the one that is lost. */
export function jobsOf({ projects, files, splitBy, shards, lostJob }) {
  const selections =
    splitBy === 'file' ? files.map(({ name }) => ({ file: name })) : projects.map((project) => ({ project }));
  const jobs = selections.flatMap((selection) => [1, 2].slice(0, shards).map((shard) => ({ ...selection, shard })));
  return jobs.filter((_, index) => index !== lostJob);
}

/** What a script holds for an attempt. `turn` is 1 in the rerun. It also runs inside real specs, from its source. */
export function lineOf(script, { project, turn, retry }) {
  return script[(turn * 3 + retry + (project === 'phone' ? 2 : 0)) % script.length];
}
