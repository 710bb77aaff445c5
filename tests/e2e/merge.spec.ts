import fs from 'node:fs';
import path from 'node:path';
import { config, createProject, expect, packageCli, spec, test } from '../support/project';

const tally = `{ generateReport({ passed, flaky, failed, skipped, errors }) {
  const names = (results) => results.map(({ name }) => name);
  record({ passed: names(passed), flaky: names(flaky), failed: names(failed), skipped: names(skipped), errors: errors.map((e) => e.message) });
} }`;

function ci(files, playwright = '{}') {
  const project = createProject({
    'playwright.config.ts': config(`{ listeners: [${tally}, ng.markdownReport()] }`, playwright),
    ...files,
  });
  const job = (blob, args = [], env = {}) =>
    project.playwright(['test', '--reporter=blob', ...args], {
      env: { ...env, PLAYWRIGHT_BLOB_OUTPUT_FILE: `blobs/${blob}.zip` },
    });
  const command = (...args) => project.node([packageCli, 'merge', ...args]);
  return { job, command, merge: () => command('blobs', '--reporter=null') };
}

const sample = (name) => fs.readFileSync(path.join(__dirname, `../samples/blob-0.1.0-${name}.zip`));
const rerun = ['--test-list=test-output/failed.txt'];

test("no shard stands in for another project's or another environment's", async () => {
  const { job, merge } = ci(
    { 'a.spec.ts': spec(`test('a', () => {});`), 'b.spec.ts': spec(`test('b', () => {});`) },
    `{ tag: process.env.TAG, projects: [{ name: 'desktop' }, { name: 'phone' }, { name: 'tablet' }] }`,
  );
  await job('d1', ['--project=desktop', '--shard=1/2']);
  await job('d2', ['--project=desktop', '--shard=2/2']);
  await job('p1', ['--project=phone', '--shard=1/2']);
  await job('s2', ['--project=phone', '--shard=2/2'], { TAG: '@staging' });

  const merged = await merge();
  expect(merged.exitCode).toBe(1);
  expect(merged.events[0].errors.map((message) => message.split(' left no')[0]).sort()).toEqual([
    'Shard 1/2 of phone in playwright.config.ts @staging',
    'Shard 2/2 of phone in playwright.config.ts',
  ]);
  expect(merged.read('test-output/summary.md')).toMatch(/Projects with no result[^#]*tablet/);
  expect(merged.exists('test-output/failed.txt')).toBe(false);
});

test('a rerun mends a run that stopped early, but neither stands alone nor mends a later run', async () => {
  const { job, merge } = ci({
    'a.spec.ts': spec(`test('a', () => expect(process.env.FIXED).toBe('1')); test('b', () => {});`),
  });
  const first = await job('first', ['--max-failures=1']);
  expect((await merge()).exitCode).toBe(1);
  await job('again', rerun, { FIXED: '1' });

  const mended = await merge();
  expect(mended.events).toEqual([{ passed: ['a', 'b'], flaky: ['a'], failed: [], skipped: [], errors: [] }]);
  expect([mended.exitCode, mended.read('test-output/failed.txt')]).toEqual([0, '']);

  fs.rmSync(path.join(first.dir, 'blobs/first.zip'));
  const orphan = await merge();
  expect(orphan.exitCode).toBe(1);
  expect(orphan.events[0].errors).toEqual([expect.stringContaining('a rerun of "a", but not the run before it')]);

  await job('first');
  const stale = await merge();
  expect([stale.exitCode, stale.events[0].errors]).toEqual([1, [expect.stringContaining('is older than its run')]]);
});

test('the shards of version 0.1.0 merge whole, and one is missed', async () => {
  const { merge } = ci({ 'blobs/1.zip': sample('shard-1'), 'blobs/2.zip': sample('shard-2') });
  const whole = await merge();
  const tests = { flaky: ['flaky'], failed: ['prerequisite'], skipped: ['known', 'dependent'] };
  expect([whole.exitCode, whole.events]).toEqual([1, [{ ...tests, passed: ['flaky', 'other'], errors: [] }]]);
  expect(whole.read('test-output/summary.md')).toContain('K-1');

  fs.rmSync(path.join(whole.dir, 'blobs/1.zip'));
  const part = await merge();
  expect([part.exitCode, part.events[0].errors]).toEqual([1, [expect.stringContaining('Shard 1/2 left no blob')]]);
});

test('the command exits with 2 where it has no verdict', async () => {
  const { command } = ci({
    'plain.config.ts': 'export default {};',
    'blobs/2.zip': sample('shard-2'),
    'nested/job/2.zip': sample('shard-2'),
    'empty/notes.txt': '',
  });
  for (const [args, cause] of [
    [[], 'Name one folder'],
    [['absent'], 'There is no folder'],
    [['nested'], `${path.join('nested/job/2.zip')} would not be merged`],
    [['blobs', '--shard=1/2'], "Unknown option '--shard'"],
    [['empty'], 'could not be merged'],
    [['blobs', '--config=plain.config.ts'], 'wrapped in withTestNG'],
  ]) {
    const { exitCode, output } = await command(...args);
    expect([exitCode, output]).toEqual([2, expect.stringContaining(cause)]);
  }
});

test('the shards and the rerun of version 0.2.0 merge whole, with their findings', async () => {
  const old = (name) => fs.readFileSync(path.join(__dirname, `../samples/blob-0.2.0-${name}.zip`));
  const details = `{ generateReport: ({ localization, audit, retried }) => record([
    localization.findings.map(({ text, key, results, picture }) => [text, key, results[0].name, !!picture]),
    audit.pages, retried.map(({ name, row, logs }) => [name, row, ...logs]),
  ]) }`;
  const project = createProject({
    'playwright.config.ts': config(`{ listeners: [${tally}, ${details}], localization: { audit: process.env.AUDIT } }`),
    ...{ 'report/1.zip': old('shard-1'), 'report/2.zip': old('shard-2'), 'report/3.zip': old('rerun') },
    ...{ 'fail/1.zip': old('shard-1'), 'fail/2.zip': old('shard-2-failed-audit'), 'fail/3.zip': old('rerun') },
  });
  const merge = (AUDIT) => project.node([packageCli, 'merge', AUDIT], { env: { AUDIT } });
  const tests = { passed: ['page', 'flaky 7', 'dependent'], flaky: ['flaky 7'], failed: [], skipped: ['known'] };
  const rest = [[['Cancel the order', 'cancel', 'page', true]], { de: 1 }, [['flaky 7', 7, 'hello'], ['dependent', null]]]; // prettier-ignore

  const reported = await merge('report');
  expect([reported.exitCode, ...reported.events]).toEqual([0, { ...tests, errors: [] }, rest]);
  const failed = await merge('fail');
  const errors = [expect.stringContaining('Cancel the order')];
  expect([failed.exitCode, ...failed.events]).toEqual([1, { ...tests, errors }, rest]);
});
