import fs from 'node:fs';
import { fromPlaywrightError } from '../../src/model/error';
import { causeOf } from '../../src/failures/cause';
import { classifyFailure } from '../../src/failures/kind';
import { typedIn } from '../../src/runner/read/outcome';
import { config, expect } from '../support/project';
import { test } from '../support/site';

// The corpus keeps its worker by failing as expected, so the runner gives it no causes.
const listener = `{
  onTestSuccess({ name, file, line, testResult: { errors, status, steps } }) {
    const calls = steps.map(({ category, title }) => ({ category, title, steps: [] }));
    record({ name, file, line, errors, status, calls });
  },
}`;

/** These get two causes for one problem. A name of letters alone cannot be told from the error's own words. */
const knownToSplit = ['a person in a message'];

test('no two problems of the corpus share a cause, and only the known ones have two', async ({ runProject, site }) => {
  if (process.env.WHOLE_CORPUS) test.setTimeout(0);
  const run = await runProject({
    env: site,
    files: {
      'playwright.config.ts': config(`{ evidence: false, listeners: [${listener}] }`),
      'corpus.spec.cjs': fs.readFileSync(require.resolve('../support/cause-corpus.cjs'), 'utf8'),
    },
  });
  const causes = new Map();
  for (const { name, errors: thrown, status, calls, ...place } of run.events) {
    expect(thrown, name).not.toEqual([]);
    const errors = thrown.map(fromPlaywrightError);
    const failureKind = classifyFailure({ errors, timedOut: status === 'timedOut', inSetup: false });
    causes.set(name, causeOf({ ...place, errors, failureKind, typed: typedIn(calls) }, run.dir));
  }
  const problems = [...causes.keys()].flatMap((name) => /(.*) #0$/.exec(name)?.[1] ?? []);
  const shares = (name, twin) => causes.get(`${name} #0`) === causes.get(`${name} #${twin}`);
  const split = problems.filter((name) => !shares(name, 1));

  expect(causes.size).toBe(3 * problems.length);
  expect(problems.length).toBeGreaterThan(30);
  expect(problems.filter((name) => shares(name, 2))).toEqual([]);
  expect(split).toEqual(knownToSplit);
});
