import { expect, test } from '@playwright/test';
import { allReports } from './all-reports';
import { pastRuns, sampleSuite } from './sample-suite.cjs';

const issue = (id, until = '2031-01-31') => ({ issue: id, until });
const from = (title, text) => text.slice(text.indexOf(`\n${title}:\n`) + 1).replaceAll('[web] › a.spec.ts › ', '');

test('new causes come first, each with its standing and its tests', async ({}, { outputDir }) => {
  const old = { message: 'old', standing: 'stillFailing' };
  const suite = sampleSuite([
    { ...old, name: 'a', history: [...pastRuns('ff', 'old'), ...pastRuns('fff', 'another')] },
    { ...old, name: 'b', history: pastRuns('fp', 'old') },
    { ...old, name: 'c', standing: 'knownFlaky' },
    { name: 'd', message: 'down', standing: 'outage' },
    { name: 'e', message: 'fresh', standing: 'new' },
    { name: 'f', after: 'no', history: pastRuns('prprp') },
    { name: 'g', after: 'no', history: pastRuns('pppp') },
  ]);
  const reports = await allReports(suite, outputDir);
  expect(from('Failures by cause', reports.console).split('\n')).toEqual([
    'Failures by cause:',
    '  [new] fresh (1 test, assertion)',
    '    e',
    '  [failing for 3 runs] old (3 tests, assertion)',
    '    a',
    '    b',
    '    c - known flaky',
    '  [outage] down (1 test, assertion)',
    '    d',
    'Flaky:',
    expect.stringMatching(/^ {2}g - passed on attempt 2 - has become flaky/),
    '  f - passed on attempt 2 - failed before with: no - at a.spec.ts:1',
    'To run the failures again:',
    '  npx playwright test --test-list test-output/failed.txt',
  ]);
  for (const name of ['html', 'markdown']) {
    expect(reports[name]).toMatch(/Failures by cause.*new.*fresh.*failing for 3 runs.*outage.*has become flaky/s);
  }
});

test('the console names a failed test and its retry reason once, and closes a green run briefly', async ({}, info) => {
  const closing = async (tests, own) => {
    const { console } = await allReports(sampleSuite(tests, own), info.outputDir);
    return console.slice(console.indexOf('Sample: ')).replaceAll('[web] › a.spec.ts › ', '').split('\n');
  };
  const retried = { message: 'no', after: 'no', retryReason: 'it failed the same way' };
  const errors = [{ name: 'Error', message: 'Testing stopped early after 3 maximum allowed failures.' }];
  expect(await closing([{ message: 'no' }, retried, retried], { errors })).toEqual([
    'Sample: failed',
    'Total tests run: 3, Passes: 0, Failures: 3, Skips: 0',
    'Retries: 2',
    'Errors outside tests:',
    `  ${errors[0].message}`,
    'Failures by cause:',
    '  no (3 tests, assertion)',
    '    test 1',
    '    test 2',
    '      These 2 were not retried again: it failed the same way',
    '    test 0',
    'To run the failures again:',
    '  npx playwright test --test-list test-output/failed.txt',
  ]);
  expect(await closing([{}, {}])).toEqual(['Sample: passed', 'Total tests run: 2, Passes: 2, Failures: 0, Skips: 0']);
  expect((await closing([], { status: 'timedOut' }))[0]).toBe('Sample: timed out');
});

test('a known issue has its own count in every report, and is never a pass', async ({}, { outputDir }) => {
  const url = 'https://tracker.example/SHOP-12';
  const suite = sampleSuite([
    { name: 'exports', message: 'export timed out', knownIssue: issue(url), declaredIssues: [issue(url)] },
    { name: 'mails', status: 'skipped', prerequisites: ['id-0'] },
    { name: 'archives', status: 'skipped', prerequisites: ['id-1', 'id-0'] },
    { name: 'unrelated', status: 'skipped', declaredIssues: [issue('QUIET'), issue('LATER', '2030-01-10')] },
    { name: 'prints', declaredIssues: [issue(url)] },
    { name: 'mended', declaredIssues: [issue('SOON', '2030-01-09')], history: pastRuns('ppf') },
    { name: 'idle', status: 'skipped', declaredIssues: [issue('NOW', '2030-01-02'), issue('OLD', '2030-01-01')] },
  ]);
  const { console, html, xml, text, markdown } = await allReports(suite, outputDir);
  expect(console).toMatch(/^KNOWN .*exports - Known issue .* - export timed out$/m);
  expect(console).toContain('Total tests run: 7, Passes: 2, Failures: 0, Skips: 5\n');
  expect(from('Known issues', console).split('\n')).toEqual([
    'Known issues:',
    '  [expired] OLD (until 2030-01-01)',
    '  [expires today] NOW (until 2030-01-02)',
    '  [expires in 7 days] [did not occur] SOON (until 2030-01-09)',
    `  ${url} (1 test, 2 dependents skipped, did not occur in 1 other test, until 2031-01-31)`,
  ]);
  expect(console).toContain('Known issues: 1 of the skips\n');
  expect(text).toContain('Known issues: 1, Dependents skipped: 2');
  expect(markdown).toMatch(/mended` · did not occur for 3 runs.*exports` · `export timed out`.*prints` · did not/s);
  expect(text).toMatch(/ KNOWN .*exports/);
  expect(xml).toContain('passed="2" failed="0" skipped="5" known-issues="1"');
  expect(xml).toMatch(
    /name="exports".*status="SKIP">\s*<exception class="org.testng.SkipException">.*SHOP-12.*export timed out/s,
  );
  expect(html).toContain('<b>1</b> known issue</li><li class="skipped"><b>4</b>');
  expect(html).toContain(`<a href="${url}"`);
  expect(markdown).toContain('**1 known issue** · **4 skipped** · **2 passed**');
});

test('an issue is not said to be gone while a test that declares it is red', async ({}, { outputDir }) => {
  const suite = sampleSuite([
    { name: 'exports', message: 'export timed out', declaredIssues: [issue('OLD', '2030-01-01'), issue('OPEN')] },
    { name: 'retried', after: 'export timed out', declaredIssues: [issue('OLD', '2030-01-01'), issue('GONE')] },
    { name: 'prints', declaredIssues: [issue('OLD', '2030-01-01'), issue('OPEN')] },
  ]);
  expect(from('Known issues', (await allReports(suite, outputDir)).console).split('\n')).toEqual([
    'Known issues:',
    '  [expired] OLD (did not occur in 1 test, until 2030-01-01)',
    '    prints - did not occur',
    '  OPEN (did not occur in 1 test, until 2031-01-31)',
    '    prints - did not occur',
    '  [did not occur] GONE (until 2031-01-31)',
    '    retried - did not occur',
    'To run the failures again:',
    expect.any(String),
  ]);
});

test('a test that an old cause has newly reached is listed first', async ({}, { outputDir }) => {
  const standings = [...Array(12).fill('stillFailing'), 'new'];
  const suite = sampleSuite(standings.map((standing) => ({ message: 'old', standing })));
  expect(from('Failures by cause', (await allReports(suite, outputDir)).console).split('\n')[2]).toBe(
    '    test 12 - new',
  );
});

test('no report reads the history of a test that just passed', async ({}, { outputDir }) => {
  const suite = sampleSuite([{ name: 'passes' }, { name: 'fails', message: 'no' }]);
  const read = new Set();
  for (const result of [...suite.passed, ...suite.failed]) {
    Object.defineProperty(result, 'history', { enumerable: true, get: () => read.add(result.name) && [] });
  }
  await allReports(suite, outputDir);
  expect([...read]).toEqual(['fails']);
});

test('a streak that fills the history is not given as exact', async ({}, { outputDir }) => {
  const tests = [{ message: 'old', standing: 'stillFailing', history: pastRuns('fff', 'old') }];
  expect((await allReports(sampleSuite(tests, { historyRuns: 3 }), outputDir)).console).toContain(
    '[failing for over 3 runs]',
  );
});

test('only an http(s) URL is a link', async ({}, { outputDir }) => {
  const ids = ['javascript:alert(1)', 'SHOP-12', '//tracker.example', 'https://', 'https://a.example and more'];
  const suite = sampleSuite(ids.map((id) => ({ message: 'no', knownIssue: issue(id) })));
  const { html, markdown } = await allReports(suite, outputDir);
  expect(html).not.toMatch(/<a href="[^#]/);
  expect(markdown).not.toContain('](');
});
