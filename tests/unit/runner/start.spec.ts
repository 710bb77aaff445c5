import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from '@playwright/test';
import { commandLine } from '../../../src/config/command-line';
import { checkOptions } from '../../../src/config/option-rules';
import { emptyTally } from '../../../src/model/status';
import { Store } from '../../../src/model/store';
import { selects } from '../../../src/plan/known-issue';
import { checkTestOptions } from '../../../src/plan/options';
import { extendPlan, failureAllowance, readPlan } from '../../../src/plan/test-plan';
import { createOutputDir, removeOldResults } from '../../../src/reports/output-dir';
import { unmatchedLines } from '../../../src/reports/rerun-list';
import { writeReport } from '../../../src/reports/write-report';
import { grepPattern } from '../../../src/run-tests/grep-pattern';
import { missingShards } from '../../../src/runner/gate/shards';
import { Rerun } from '../../../src/runner/start/rerun';
import { foldersThatPlaywrightEmpties, unableToFail } from '../../../src/runner/start/warnings';
import { planned } from './simulation';

test('a known issue needs an issue, a real day and an error that does not match everything', () => {
  const valid = { issue: 'K-1', error: 'export timed out', until: '2031-01-31' };
  const check = (change) => () => checkTestOptions({ knownIssue: { ...valid, ...change } }, 'options');
  for (const error of [/.*/, /./s, /(?:)/, /\w+/, /^(?!x)/, /export|/, ' ', 'Error', () => true, ['export', /\S/]]) {
    expect(check({ error }), String(error)).toThrow('matches any error');
  }
  for (const error of [/\b503\b/, 'Timeout', (_, result) => result.failureKind === 'timeout']) check({ error })();
  expect(check({ error: [] })).toThrow('knownIssue.error is empty');
  for (const until of ['2031-02-30', '31.01.2031', '2031-01-31T00:00', new Date(), undefined]) {
    expect(check({ until })).toThrow("knownIssue.until must be a day such as '2031-01-31'");
  }
  for (const name of ['issue', 'error']) expect(check({ [name]: undefined })).toThrow(`knownIssue.${name} must be`);
  expect(() => checkOptions({ knownIssues: [valid] })).toThrow('knownIssues[0].tests must be');
});

test("the config's known issues select by whole titles, tags and the title path", () => {
  const method = { titlePath: ['a.spec.ts', 'cart', 'exports 1 #2'], tags: ['@legacy'] };
  const isSelected = (tests) => selects({ tests }, method, ['exports 1', 'exports {0}']);
  const yes = ['exports 1 #2', 'exports {0}', 'cart', '@legacy', /a\.spec\.ts cart exp/g, /cart › exp/, ['x', /#2$/]];
  expect(yes.filter((tests) => !isSelected(tests))).toEqual([]);
  expect(['exports', '@leg', 'legacy', '.*', /checkout/, []].filter(isSelected)).toEqual([]);
});

test("a user's annotation of our hidden type is not taken for the plan", () => {
  const own = [
    { type: '_testng', description: 'mine' },
    { type: '_testng', description: '{"priority":1}', location: {} },
  ];
  const annotated = { annotations: structuredClone(own) };
  extendPlan(annotated, { alwaysRun: true });
  expect([readPlan(annotated), annotated.annotations.slice(0, 2)]).toEqual([{ alwaysRun: true }, own]);
});

test('a successPercentage under which a test cannot fail is named, with numbers that mend it', () => {
  const warnings = (count, successPercentage) => {
    const invocations = { count, allowance: failureAllowance(count, successPercentage) };
    return unableToFail([planned('a', { plan: { invocations, successPercentage } })]);
  };
  expect(warnings(2, 40)).toEqual([
    '"a" cannot fail: successPercentage 40 tolerates 2 of 2 invocations. Raise invocationCount to 3, or successPercentage to 50.',
  ]);
  expect([warnings(2, 0), warnings(2, 50)]).toEqual([[], []]);
  for (const [count, percentage] of [
    [1, 99],
    [1, 12.5],
    [3, 33],
    [7, 1],
  ]) {
    const [more, higher] = warnings(count, percentage)[0]
      .match(/(?<=to )\d+/g)
      .map(Number);
    expect([warnings(more, percentage), warnings(count, higher)]).toEqual([[], []]);
  }
});

test('the command line tells a whole run from a filtered one', () => {
  const read = (line) => commandLine(line.split(' '), {});
  const whole = ['test', 'test -c e2e -j 2 --reporter blob --retries 1 --headed', 'test --shard 1/2 --test-list x'];
  expect(whole.filter((line) => read(line).isFiltered)).toEqual([]);
  const filtered = ['test a.spec', 'test -g x', 'test --project=a', 'test --last-failed', 'test --ui', 'test-server'];
  expect(filtered.filter((line) => !read(line).isFiltered)).toEqual([]);
  expect(read('test --test-list out/failed.txt --debug=cli')).toMatchObject({
    testList: path.resolve('out/failed.txt'),
    isDebugging: true,
  });
  expect(read('test --reporter line,./own.js --add-reporter=a --add-reporter b')).toMatchObject({
    reporters: ['line', './own.js', 'a', 'b'],
    isFiltered: false,
  });
  expect(read('test --fail-on-flaky-tests --test-list-invert out/failed.txt')).toMatchObject({
    failsOnFlakyTests: true,
    invertedTestList: path.resolve('out/failed.txt'),
    isFiltered: true,
  });
});

test('a rerun list that is inverted is kept for Playwright to read, and need not select a test', ({}, testInfo) => {
  const [file, { argv }] = [testInfo.outputPath('failed.txt'), process];
  fs.writeFileSync(file, 'a.spec.ts');
  process.argv = ['node', 'playwright', 'test', '--test-list-invert', file];
  const rerun = Rerun.ofThisRun();
  process.argv = argv;
  removeOldResults(testInfo.outputDir);
  rerun.restore();
  expect([fs.readFileSync(file, 'utf8'), rerun.problemWith(emptyTally(), true)]).toEqual(['a.spec.ts', undefined]);
});

test('the lines of a rerun list that select nothing are found', () => {
  const tests = [{ context: { name: 'de' }, file: '/p/helper.ts', titlePath: ['a.spec.ts', 'cart', 'a > b'] }];
  const found = ['[de] › a.spec.ts › cart › a > b', '[de] › helper.ts › cart', 'a.spec.ts:3:1 > cart\r', '# note', ''];
  const lost = ['[en] › a.spec.ts', '[de] › a.spec.ts › car', 'b.spec.ts'];
  expect(unmatchedLines([...found, ...lost].join('\n'), tests, '/p')).toEqual(lost);
});

test("runTests' grep means the same without the flags that Playwright drops", () => {
  const texts = ['a\nb', 'B a', 'ab', 'Ärger', '😀', 'p{Lu}', 'a/b'];
  for (const pattern of [/a.b/s, /^b$/m, /^\p{Lu}/u, /^.$/u, /[\p{L}--[a-zB]]r/v, /a/y, /^B$|ä/imu, /a\/b/gs]) {
    const [, source, flags] = /^\/(.*)\/([gi]*)$/.exec(grepPattern(pattern));
    const matching = (each) => texts.filter((text) => text.search(each) !== -1);
    expect(matching(new RegExp(source, flags)), String(pattern)).toEqual(matching(pattern));
    expect(matching(pattern)).not.toEqual([]);
  }
});

test('the shards that a merge lacks are named', () => {
  const metadata = { ci: {}, 'playwright-testng shard 1/3': true, 'playwright-testng shard 1/1': true };
  const messages = missingShards({ metadata }, { suites: [] });
  expect(messages.map((message) => message.split(' left no')[0])).toEqual(['Shard 2/3', 'Shard 3/3']);
});

test('our folders are not to be inside one that Playwright empties', () => {
  const config = {
    projects: [{ outputDir: path.resolve('/p/results') }],
    reporter: [['html'], ['blob', { outputDir: 'b' }]],
  };
  const isLost = (folder) => foldersThatPlaywrightEmpties(config, '/p', { outputDir: path.resolve(folder) }).length > 0;
  expect(['/p/results', '/p/results/ng', '/p/playwright-report', '/p/b/c', '/p/results-ng', '/p'].map(isLost)).toEqual([
    ...[true, true, true, true],
    ...[false, false],
  ]);
});

test("old results go, and the user's files stay, also under a report's name", ({}, { outputDir }) => {
  fs.mkdirSync(outputDir, { recursive: true });
  const files = {
    'failed.txt': '',
    'report.html': 'anything, since htmlReport will overwrite it',
    'results.txt': '2030-01-01T00:00:00.000Z PASSED 1 ms a',
    'report-2030-01-01T00-00-00Z.html': '',
    'summary.md': '# My notes',
  };
  for (const [name, content] of Object.entries(files)) fs.writeFileSync(path.join(outputDir, name), content);
  createOutputDir(outputDir);
  expect(removeOldResults(outputDir, [{ name: 'htmlReport' }])).toEqual([]);
  expect(fs.readdirSync(outputDir)).toEqual(['report-2030-01-01T00-00-00Z.html', 'summary.md']);
});

test('the store and the reports retry a rename that Windows refuses', async ({}, { outputDir }) => {
  const { renameSync } = fs;
  let refusals = 0;
  fs.renameSync = (...args) => {
    if (refusals-- > 0) throw Object.assign(new Error('EPERM: operation not permitted'), { code: 'EPERM' });
    renameSync(...args);
  };
  const store = Store.create();
  try {
    refusals = 3;
    store.set('topic', 'key', 1);
    refusals = 3;
    await writeReport(`${outputDir}/r.txt`, 'new');
    refusals = Infinity;
    await expect(writeReport(`${outputDir}/r.txt`, 'newer')).rejects.toThrow(/Cannot write .*EPERM/);
    expect([store.get('topic', 'key'), fs.readFileSync(`${outputDir}/r.txt`, 'utf8')]).toEqual([1, 'new']);
    expect(fs.readdirSync(outputDir)).toEqual(['r.txt']);
  } finally {
    fs.renameSync = renameSync;
    store.remove();
  }
});
