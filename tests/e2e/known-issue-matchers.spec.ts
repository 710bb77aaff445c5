import fs from 'node:fs';
import { matchEach } from '../../src/failures/coverage';
import { matchesOwnText } from '../../src/failures/error-pattern';
import { setContext } from '../../src/failures/read-error';
import { fromPlaywrightError } from '../../src/model/error';
import { chromium, expect } from '../support/project';
import { test } from '../support/site';

/** Red although only the known thing is wrong, because the error does not show that. */
const needName = [
  'not.toHaveScreenshot',
  'not.toMatchAriaSnapshot',
  'not.toMatchSnapshot',
  'not.toPass',
  'toHaveLength of many',
  'toHaveScreenshot',
];
/** The same where the assertion's values cannot be had, as in a spec that imports Playwright's own `test`. Node's versions differ. */
const needValues = [
  'assert.deepEqual of many',
  'assert.deepStrictEqual of many',
  'assert.partialDeepStrictEqual',
  'toEqual of a long list',
  'toEqual of many',
];

function judge({ name, error: thrown }, pattern, data) {
  const error = fromPlaywrightError(thrown);
  setContext(error, { data, assertion: name.startsWith('assert.') ? undefined : 'the check' });
  const matches = matchEach(error, [pattern], (each, part) => matchesOwnText(each, part, undefined));
  if (matches.every(({ matching }) => matching.length)) return 'excused';
  return matches.every(({ isInAssertion }) => isInAssertion) ? 'red with advice' : 'red';
}

test('with each matcher, a known issue excuses the known thing and no other', async ({ runProject, site }) => {
  test.slow();
  const use = { launchOptions: { executablePath: chromium } };
  const { events, exitCode } = await runProject({
    env: { ...site, PRINT_VALUES: require.resolve('../../src/failures/print-values') },
    files: {
      'playwright.config.ts': `export default ${JSON.stringify({ snapshotPathTemplate: '{arg}{ext}', timeout: 0, use })};`,
      'table.spec.cjs': fs.readFileSync(require.resolve('../support/matcher-table.cjs'), 'utf8'),
    },
  });
  expect(exitCode).toBe(0);
  const [{ all }, rows] = [events.at(-1), events.slice(0, -1)];
  const namesOf = (some) => some.map(({ name }) => name).sort();
  expect(all.length).toBeGreaterThan(110);
  expect
    .soft(
      all.filter((name) => !namesOf(rows).includes(name)),
      'matchers without a row',
    )
    .toEqual([]);
  expect.soft(namesOf(rows.filter(({ error }) => /It passed|Matcher error/.test(error.message)))).toEqual([]);

  const [known, other] = [false, true].map((wanted) => rows.filter(({ isOther }) => isOther === wanted));
  for (const hasValues of [true, false]) {
    const verdictOf = (row) =>
      judge(row, Array.isArray(row.pattern) ? new RegExp(...row.pattern) : row.pattern, hasValues ? row.data : []);
    expect.soft(namesOf(other.filter((row) => verdictOf(row) === 'excused')), 'hidden failures').toEqual([]);
    expect.soft(namesOf(known.filter((row) => verdictOf(row) === 'red')), 'red without advice').toEqual([]);
    const red = namesOf(known.filter((row) => verdictOf(row) !== 'excused'));
    expect.soft(red.filter((name) => hasValues || !needValues.includes(name))).toEqual(needName);
  }
  // In Playwright 1.58, the error of `resolves` lacks the user's message.
  const named = rows.filter(({ error }) => error.message.includes('the check'));
  expect.soft(namesOf(rows.filter((row) => !named.includes(row) && !/^assert|rejection/.test(row.name)))).toEqual([]);
  expect(namesOf(named.filter((row) => judge(row, 'the check', row.data) !== 'excused'))).toEqual([]);
});
