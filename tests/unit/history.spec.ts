import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { expect, test } from '@playwright/test';
import { buildSync } from 'esbuild';
import fc from 'fast-check';
import { simulateRun } from '../../bench/simulation';
import { digestOf, keyOf, readKey } from '../../src/history/file';
import { readFolder } from '../../src/history/folder';
import { History } from '../../src/history/history';
import { overviewOf } from '../../src/history/overview';
import { flakinessChange, passingStreak } from '../../src/history/trends';
import { emptyTally } from '../../src/model/status';
import { version1CauseOf } from '../../src/failures/cause-v1';

const hour = (number) => Date.UTC(2030, 0, 1, number);
const folder = (name = 'history') => test.info().outputPath(name);
const fails = { passed: () => undefined, flaky: (retry) => !retry && 'flake', failed: () => 'break' };
const refuse = (warning) => expect(warning).toBeUndefined();
const method = (name, environment = undefined) => ({
  context: { name: 'chromium', environment },
  titlePath: ['a.spec.ts', name],
});

/** A run of tests with these outcomes. It is recorded if there is a `dir`. */
function run(dir, number, outcomes, { warn = refuse, environment, origin, ...options } = {}) {
  const tests = Object.entries(outcomes).map(([name, outcome]) => ({ name, fail: fails[outcome] }));
  return simulateRun({
    tests,
    time: hour(number),
    retries: 1,
    history: dir && { dir, ...options },
    environment,
    origin,
    warn,
  });
}
const open = (dir, options = {}, warn = refuse) => new History({ dir, ...options }, '.', warn);
const outcomesOf = (history, name, environment = undefined) =>
  history.pastRunsOf(method(name, environment)).map(({ outcome }) => outcome);
const filesIn = (dir) => fs.readdirSync(dir).map((name) => path.join(dir, name));
const copy = (from, to) => fs.cpSync(from, to, { recursive: true });

test('a version-1 file reads whole', () => {
  const dir = path.join(__dirname, 'history-v1');
  const [flake, timeout] = ['0a1b2c3d4e', 'f9e8d7c6b5'];
  expect(
    open(dir).pastRunsOf({ context: { name: 'de' }, titlePath: ['shop/cart.spec.ts', 'cart', 'pays 100%\tby card'] }),
  ).toEqual([
    { startTime: new Date(hour(0)), outcome: 'failed', attempts: 2, causes: [flake, timeout] },
    { startTime: new Date(hour(2)), outcome: 'flaky', attempts: 3, causes: [flake, flake] },
    { startTime: new Date(hour(2)), outcome: 'passed', attempts: 1, causes: [] },
    { startTime: new Date(hour(1)), outcome: 'passed', attempts: 2, causes: [] },
  ]);
  expect(
    open(dir).pastRunsOf({ context: { name: '' }, titlePath: ['export.spec.ts', 'exports hunter2'] }),
  ).toHaveLength(2);
  expect(overviewOf(readFolder(dir, refuse))).toMatchObject({
    tests: 2,
    flaky: [
      { rate: 0.25, timeLost: 4500, causes: [{ id: flake, failureKind: 'assertion', headline: 'No total', runs: 1 }] },
    ],
    failing: [
      { project: 'de', failedRuns: 1, passedBefore: true, stale: false },
      {
        project: '',
        titlePath: ['export.spec.ts', 'exports ***'],
        failedRuns: 2,
        since: new Date(hour(1)),
        passedBefore: false,
        stale: true,
        knownIssue: 'SHOP-12',
      },
    ],
  });
});

test('a version-2 file reads whole', () => {
  const dir = path.join(__dirname, 'history-v2');
  const staging = 'playwright.config.ts @staging';
  expect(outcomesOf(open(dir), 'pays', staging)).toEqual(['failed', 'flaky', 'passed']);
  expect(outcomesOf(open(dir), 'pays', 'another')).toEqual(['passed']);
  expect(overviewOf(readFolder(dir, refuse))).toMatchObject({
    tests: 1,
    failing: [{ environment: staging, causes: [{ id: 'd73521a60436', headline: 'No total - at cart.ts:3' }] }],
  });
});

/** Writes a file of version 1, in which the test `a` has these runs. */
function version1(dir, runs, name = { test: 'chromium\ta.spec.ts\ta' }) {
  fs.mkdirSync(dir, { recursive: true });
  const tests = [{ ...name, runs }];
  fs.writeFileSync(
    path.join(dir, 'old.json'),
    JSON.stringify({ format: 'playwright-testng history', version: 1, tests, causes: {} }),
  );
}

test('the failures of version 1 are recognized, in every environment', () => {
  const dir = folder();
  const old = version1CauseOf(
    { errors: [{ name: 'Error', message: 'break' }], failureKind: 'assertion', file: 'break', line: 1 },
    '.',
  );
  version1(dir, `o5uatc00:failed:2:5:${old},${old}`);
  for (const [number, environment] of ['staging', 'production', 'staging'].entries()) {
    const [{ standing, cause, history }] = run(dir, number + 1, { a: 'failed' }, { environment }).failed;
    expect([standing, history.at(-1).causes]).toEqual(['stillFailing', [cause, cause]]);
  }
  expect(overviewOf(readFolder(dir, refuse)).failing).toMatchObject([
    { environment: 'staging', failedRuns: 3 },
    { environment: 'production', failedRuns: 2 },
  ]);
});

test('newer runs push those of version 1 out, as they did there', () => {
  const dir = folder();
  version1(dir, 'o5uatc01:failed:1:0:a o5uatc00:flaky:2:0:a');
  const seen = [1, 2, 3].map((number) => {
    run(dir, number, { a: 'passed' }, { runs: 3, environment: 'staging' });
    return outcomesOf(open(dir), 'a', 'production');
  });
  expect(seen).toEqual([['failed', 'flaky'], ['failed'], []]);
});

test('each environment has its own record, which runs of others do not age', () => {
  const dir = folder();
  run(dir, 0, { a: 'failed' }, { environment: 'windows' });
  for (const number of [1, 2]) run(dir, number, { a: 'passed' }, { environment: 'linux' });
  expect(['windows', 'mac'].map((name) => outcomesOf(open(dir), 'a', name))).toEqual([['failed'], []]);
  expect(overviewOf(readFolder(dir, refuse)).failing).toMatchObject([{ environment: 'windows', stale: false }]);

  for (let number = 3; number < 103; number++) run(dir, number, { a: 'passed' }, { environment: `build ${number}` });
  expect(['windows', 'linux'].map((name) => outcomesOf(open(dir), 'a', name).length)).toEqual([0, 2]);
});

test('a run of a quarter of the tests always counts as a quarter', () => {
  const dir = folder();
  run(dir, 0, { smoke: 'passed', a: 'passed', b: 'passed', c: 'passed' });
  for (let number = 1; number <= 7; number++) run(dir, number, { smoke: 'passed' });
  expect(fs.readFileSync(filesIn(dir)[0], 'utf8').match(/"missed":[\d.]+/g)).toEqual(Array(3).fill('"missed":1.75'));
});

test.describe('a rerun', () => {
  const { CI } = process.env;
  test.afterEach(() => (CI === undefined ? delete process.env.CI : (process.env.CI = CI)));

  test('continues a failed run only under CI, and not on another commit', () => {
    for (const [ci, commits, outcome, expected] of [
      ['1', ['a', 'a'], 'passed', ['flaky']],
      ['1', ['a'], 'passed', ['flaky']],
      ['1', ['a', 'a'], 'failed', ['failed']],
      ['1', ['a', 'b'], 'passed', ['passed', 'failed']],
      ['', ['a', 'a'], 'passed', ['passed', 'failed']],
    ]) {
      process.env.CI = ci;
      const [dir, all] = [folder(crypto.randomUUID()), folder(crypto.randomUUID())];
      run(dir, 0, { a: 'failed' }, { origin: { isRerun: false, commit: commits[0] } });
      copy(dir, all);
      run(dir, 1, { a: outcome }, { origin: { isRerun: true, commit: commits[1] } });
      copy(dir, all);
      for (const each of [dir, all]) expect(outcomesOf(open(each), 'a'), `${ci} ${commits}`).toEqual(expected);
    }
  });

  test('is taken so in a merge too, whatever the runs have recorded themselves', () => {
    const [first, again] = [false, true].map((isRerun) => ({ origin: { isRerun } }));
    const result = resultOf([
      { status: 'failed', cause: 'abc', testCase: first },
      { status: 'passed', testCase: again },
    ]);
    const attempts = [result.previousAttempts[0], result];
    const record = (dir, final, isMerge) => {
      const history = new History({ dir }, '.', refuse, ({ testCase }) => testCase.origin);
      if (isMerge) history.leaveOut([{ titlePath: () => ['', 'chromium', 'a.spec.ts', 'a'], results: attempts }]);
      history.record({ ...emptyTally(), rootDir: '.', mask: String, passed: [final] });
    };
    for (const [ci, expected] of [
      ['1', ['flaky']],
      ['', ['passed', 'failed']],
    ]) {
      process.env.CI = ci;
      for (const recorded of [0, 1, 2]) {
        const dir = folder(crypto.randomUUID());
        for (const attempt of attempts.slice(0, recorded)) record(dir, { ...attempt, previousAttempts: [] }, false);
        record(dir, result, true);
        expect(outcomesOf(open(dir), 'a'), `${ci} ${recorded}`).toEqual(expected);
      }
    }
  });
});

test('a repetition that fails is flaky if another passes', () => {
  const tests = [0, 1, 2, 3].flatMap((repeatEachIndex) =>
    ['coin', 'broken'].map((name) => ({
      name,
      fail: () => (name === 'broken' || repeatEachIndex % 2) && 'no',
      fields: { testCase: { repeatEachIndex } },
    })),
  );
  simulateRun({ tests, time: hour(0), history: { dir: folder() } });
  expect(overviewOf(readFolder(folder(), refuse))).toMatchObject({
    flaky: [{ titlePath: ['a.spec.ts', 'coin'], flakyRuns: 2, runs: 4 }],
    failing: [{ titlePath: ['a.spec.ts', 'broken'], failedRuns: 4 }],
  });
});

test('any project and titles make a key of their own, whichever slash the path has', () => {
  const text = fc.string({ unit: fc.constantFrom('%', '\t', '09', '25', '\\', 'ä', '\n') });
  const roundTrip = fc.property(text, fc.array(text), (project, titles) => {
    expect(readKey(keyOf(project, ['a\\b.ts', ...titles]))).toEqual({ project, titlePath: ['a/b.ts', ...titles] });
  });
  fc.assert(roundTrip, { seed: 1 });
});

test('each test keeps its own newest runs, and the folder stays level', () => {
  const dir = folder();
  run(dir, 0, { a: 'failed', b: 'flaky' });
  const sizes = Array.from({ length: 60 }, (_, index) => {
    run(dir, index + 1, { a: 'passed' }, { runs: 3 });
    return filesIn(dir).map((file) => fs.statSync(file).size);
  });
  expect([outcomesOf(open(dir), 'a'), outcomesOf(open(dir), 'b')]).toEqual([Array(3).fill('passed'), ['flaky']]);
  expect(sizes.at(-1)).toEqual(sizes[21]);
  expect(fs.readFileSync(filesIn(dir)[0], 'utf8'), 'a cause goes with its last run').not.toContain('break');
});

test('a renamed test starts afresh, and its old name is forgotten after 100 full runs', () => {
  const dir = folder();
  run(dir, 0, { old: 'failed' });
  expect(outcomesOf(open(dir), 'new')).toEqual([]);
  for (let number = 1; number <= 100; number++) run(dir, number, { new: 'passed' });
  expect(overviewOf(readFolder(dir, refuse)).failing).toMatchObject([{ titlePath: ['a.spec.ts', 'old'], stale: true }]);
  run(dir, 101, { new: 'passed' });
  expect(outcomesOf(open(dir), 'old')).toEqual([]);
});

test('record: false and a run without verdicts write nothing', () => {
  run(folder(), 0, { a: 'passed' }, { record: false });
  run(folder(), 0, {});
  expect(fs.existsSync(folder())).toBe(false);
});

test('a clock that is wrong neither reorders runs nor pushes any out', () => {
  const dir = folder();
  const outcomes = ['passed', 'failed', 'flaky', 'passed'];
  for (const [index, number] of [0, 900_000, 1, -400_000].entries()) {
    run(dir, number, { a: outcomes[index] });
    copy(dir, folder('all'));
  }
  for (const each of [dir, folder('all')]) expect(outcomesOf(open(each), 'a')).toEqual(outcomes.toReversed());
});

test('a clock that stands still, or is before 1970, loses no run', () => {
  const outcomes = ['failed', 'flaky', 'passed', 'passed', 'failed'];
  for (const number of [0, -600_000]) {
    const dir = folder(`at ${number}`);
    for (const outcome of outcomes) run(dir, number, { a: outcome }, { runs: 3 });
    expect(outcomesOf(open(dir), 'a')).toEqual(['failed', 'passed', 'passed']);
  }
});

test('copying folders into one merges them, and a run counts once however many files hold it', () => {
  const step = fc.tuple(fc.nat(2), fc.nat(2), fc.boolean());
  const merging = fc.property(fc.array(step, { minLength: 1, maxLength: 12 }), (steps) => {
    const dirs = [0, 1, 2, 3].map(() => fs.mkdtempSync(folder()));
    for (const [number, [own, other, copies]] of steps.entries()) {
      if (copies && own !== other) copy(dirs[other], dirs[own]);
      run(dirs[own], number, { a: 'flaky' }, { runs: 6 });
    }
    for (const dir of dirs.slice(0, 3)) copy(dir, dirs[3]);
    const times = open(dirs[3], { runs: 6 })
      .pastRunsOf(method('a'))
      .map(({ startTime }) => startTime.getTime());
    expect(times).toEqual([...steps.keys()].map(hour).reverse().slice(0, 6));
  });
  fc.assert(merging, { seed: 1, numRuns: 30 });
});

test('shards count once, with and without a merge, which does not see its own run', () => {
  const [dir, shards] = [folder(), [folder('1'), folder('2')]];
  run(dir, 0, { a: 'passed', b: 'passed' });
  for (const shard of shards) copy(dir, shard);
  const [first, second] = [run(shards[0], 1, { a: 'flaky' }), run(shards[1], 1, { b: 'failed' })];
  const merged = { ...first, failed: second.failed };
  const testCases = [...merged.passed, ...merged.failed].map(({ titlePath, previousAttempts }) => ({
    titlePath: () => ['', 'chromium', ...titlePath],
    results: previousAttempts,
  }));
  const expected = [
    ['flaky', 'passed'],
    ['failed', 'passed'],
  ];
  const both = (history) => ['a', 'b'].map((name) => outcomesOf(history, name));

  for (const shard of shards) copy(shard, folder('unmerged'));
  expect(both(open(folder('unmerged')))).toEqual(expected);
  for (const each of [dir, folder('unmerged'), dir]) {
    const history = open(each);
    history.leaveOut(testCases);
    history.record(merged);
    expect(both(history)).toEqual([['passed'], ['passed']]);
    expect(both(open(each))).toEqual(expected);
    expect(filesIn(each)).toHaveLength(1);
  }
});

test('a cut-off, foreign or later file is a warning and is left alone', () => {
  const dir = folder();
  run(dir, 0, { a: 'flaky' });
  const whole = fs.readFileSync(filesIn(dir)[0], 'utf8');
  const bad = {
    'cut.json': whole.slice(0, -9),
    'empty.json': '',
    'foreign.json': '{"version":1,"tests":[],"causes":{}}',
    'later.json': whole.replace('"version":2', '"version":3'),
    'null.json': 'null',
    'wrong.json': whole.replace(':flaky:', ':green:'),
  };
  for (const [name, text] of Object.entries(bad)) fs.writeFileSync(path.join(dir, name), text);
  const warnings = [];
  run(dir, 1, { a: 'passed' }, { warn: (warning) => warnings.push(warning) });

  expect(warnings).toEqual(Object.keys(bad).map((name) => expect.stringContaining(`${name} is left alone`)));
  expect(warnings[3]).toContain('version 3 of the format. Update playwright-testng');
  for (const [name, text] of Object.entries(bad)) expect(fs.readFileSync(path.join(dir, name), 'utf8')).toBe(text);
  expect(
    outcomesOf(
      open(dir, {}, () => {}),
      'a',
    ),
  ).toEqual(['passed', 'flaky']);
});

test.describe('in processes of their own', () => {
  /** Runs `source`, in which `record(name, number)` records a run of that one test. */
  async function child(dir, source) {
    const bundle = test.info().outputPath('simulation.cjs');
    const entryPoints = [path.join(__dirname, '../../bench/simulation.ts')];
    if (!fs.existsSync(bundle)) buildSync({ entryPoints, bundle: true, platform: 'node', outfile: bundle });
    const prelude = `const { simulateRun } = require(process.argv[1]);
      const record = (name, number) => simulateRun({ tests: [{ name }], time: ${hour(1)} + number, history: { dir: process.argv[2] }, warn: console.log });`;
    const running = spawn(process.execPath, ['-e', prelude + source, bundle, dir], {
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    let output = '';
    running.stdout.on('data', (chunk) => (output += chunk));
    await once(running, 'close');
    return output;
  }

  test('runs at the same time lose nothing', async () => {
    const dir = folder();
    const outputs = await Promise.all(
      [0, 100].map((start) => child(dir, `for (let n = 0; n < 25; n++) record('a', ${start} + n);`)),
    );
    expect(outputs).toEqual(['', '']);
    expect(outcomesOf(open(dir), 'a')).toHaveLength(50);
  });

  test('a kill at any step of the writing loses no earlier run, and its draft is cleared away', async () => {
    const dir = folder();
    run(dir, 0, { a: 'flaky' });
    const kill = `process.kill(process.pid, 'SIGKILL')`;
    await child(dir, `fs.renameSync = (draft) => { fs.truncateSync(draft, 60); ${kill} }; record('a', 0);`);
    expect(outcomesOf(open(dir), 'a')).toEqual(['flaky']);
    await child(dir, `fs.unlinkSync = () => ${kill}; record('a', 1);`);
    expect(outcomesOf(open(dir), 'a')).toEqual(['passed', 'flaky']);

    expect(filesIn(dir)).toHaveLength(3);
    for (const file of filesIn(dir)) fs.utimesSync(file, 0, 0);
    run(dir, 2, { a: 'passed' });
    expect(filesIn(dir)).toHaveLength(1);
  });

  test('a read-only folder is read, and recording is a warning', async () => {
    test.skip(process.platform === 'win32', 'Windows has no read-only folders');
    const dir = fs.mkdtempSync(path.join(os.tmpdir(), 'history-'));
    run(dir, 0, { a: 'flaky' });
    fs.chmodSync(filesIn(dir)[0], 0o444);
    fs.chmodSync(dir, 0o555);
    // Root may write anywhere.
    const output = await child(dir, `if (!process.getuid()) process.setuid(65534); record('a', 0);`);
    fs.chmodSync(dir, 0o755);
    expect(output).toMatch(/^This run is not recorded in .*EACCES.*set history.record to false.\n$/);
    expect(outcomesOf(open(dir), 'a')).toEqual(['flaky']);
    fs.rmSync(dir, { recursive: true });
  });
});

/** A final result whose attempts have these statuses, or these fields. */
function resultOf(attempts, fields = {}) {
  const all = attempts.map((each, index) => ({
    ...method('a'),
    startTime: new Date(hour(9) + index),
    duration: 10,
    file: 'a.spec.ts',
    errors: [{ name: 'Error', message: 'password hunter2\nand the rest' }],
    cause: /^(failed|timedOut|within)/.test(each) ? 'abc' : undefined,
    ...(typeof each === 'string' ? { status: each } : each),
  }));
  return { ...all.at(-1), previousAttempts: all.slice(0, -1), ...fields };
}

test('only attempts with a verdict are recorded, and no failure is taken for a pass', () => {
  const known = { status: 'skipped', cause: 'abc', knownIssue: { issue: 'https://tracker/SHOP 1' } };
  const standing = { status: 'failed', cause: 'abc', testResult: { status: 'interrupted' } };
  for (const [attempts, expected] of [
    [['skipped'], undefined],
    [['interrupted'], undefined],
    [['passed', 'passed'], 'passed 2 0'],
    [['skipped', 'passed'], 'passed 1 0'],
    [['timedOut', 'passed', 'passed'], 'flaky 3 1'],
    [['passed', 'failed'], 'failed 2 1'],
    [['failed', 'skipped'], 'failed 1 1'],
    [['failed', standing], 'failed 1 1'],
    [['failed', 'withinPercentage'], 'failed 2 2'],
    [[known], 'failed 1 1'],
  ]) {
    const dir = folder(crypto.randomUUID());
    open(dir).record({
      ...emptyTally(),
      rootDir: '.',
      skipped: [resultOf(attempts)],
      mask: (text) => text.replace('hunter2', '***'),
    });
    const [past] = open(dir).pastRunsOf(method('a'));
    expect(past && `${past.outcome} ${past.attempts} ${past.causes.length}`, JSON.stringify(attempts)).toBe(expected);
    if (past?.causes.length)
      expect(fs.readFileSync(filesIn(dir)[0], 'utf8')).toContain('"headline":"password *** - at');
  }
});

test('a secret in a title is masked, and its test keeps its own runs whatever the mask knows', () => {
  const passed = ['card 1', 'card 2'].map((name) => resultOf(['passed'], method(name)));
  for (const [number, mask] of [String, (text) => text.replace(/card \d/, '***'), String].entries()) {
    open(folder()).record({
      ...emptyTally(),
      mask,
      passed: passed.map((result) => ({ ...result, startTime: new Date(hour(number)) })),
    });
  }
  expect(fs.readFileSync(filesIn(folder())[0], 'utf8')).not.toContain('card');
  expect(['card 1', 'card 2'].map((name) => outcomesOf(open(folder()), name).length)).toEqual([3, 3]);
});

test('a file name is never masked, and a record of version 1 in which it was stays with its test', () => {
  const [dir, key] = [folder(), 'chromium\ta.spec.ts\tas spec'];
  version1(dir, 'o5uatc00:flaky:2:0:a', { test: key.replaceAll('spec', '***'), id: digestOf(key) });
  const suite = run(undefined, 1, { 'as spec': 'passed' });
  open(dir).record({ ...suite, mask: (text) => text.replaceAll('spec', '***') });
  expect(outcomesOf(open(dir), 'as spec')).toEqual(['passed', 'flaky']);
  expect(overviewOf(readFolder(dir, refuse))).toMatchObject({
    tests: 1,
    flaky: [{ titlePath: ['a.spec.ts', 'as ***'], runs: 2 }],
  });
});

test('a secret in a known issue is masked', () => {
  const skipped = [resultOf([{ status: 'skipped', cause: 'abc', knownIssue: { issue: 'https://a/?key=hunter2' } }])];
  open(folder()).record({ ...emptyTally(), rootDir: '.', skipped, mask: (text) => text.replace('hunter2', '***') });
  expect(overviewOf(readFolder(folder(), refuse)).failing[0].knownIssue).toBe('https://a/?key=***');
});

test('repetitions are runs of one test, even if they start in the same millisecond', () => {
  const passed = [0, 1, 2].map((repeatEachIndex) => resultOf(['passed'], { testCase: { repeatEachIndex } }));
  for (const count of [2, 3, 3]) {
    const merge = open(folder());
    merge.leaveOut([{ titlePath: () => ['', 'chromium', 'a.spec.ts', 'a'], results: [] }]);
    merge.record({ ...emptyTally(), passed: passed.slice(0, count), mask: String });
  }
  expect(outcomesOf(open(folder()), 'a')).toHaveLength(3);
});

/** `past` has a letter for each earlier run, newest first: passed, flaky (k) or failed. */
function withPast(attempts, past) {
  const outcomes = { p: 'passed', k: 'flaky', f: 'failed' };
  const history = [...past].map((letter, age) => ({
    outcome: outcomes[letter],
    causes: letter === 'p' ? [] : ['abc'],
    startTime: new Date(hour(8 - age)),
  }));
  return resultOf(attempts, { history });
}

test('a passing streak includes this run, and needs history and a pass', () => {
  expect(passingStreak(withPast(['passed'], 'pkfp'))).toBe(3);
  for (const result of [resultOf(['passed']), withPast(['failed'], 'p'), withPast(['skipped'], 'p')]) {
    expect(passingStreak(result)).toBeUndefined();
  }
});

test('a test is said to have become flaky or clearly flakier, but not while it is steadily flaky', () => {
  const changeAfter = (past) => flakinessChange(withPast(['failed', 'passed'], past))?.text;
  expect(changeAfter('ppfp')).toBe('has become flaky: its last 3 passes needed no retry');
  expect(changeAfter(`kpkk${'p'.repeat(20)}k`)).toBe(
    'is clearly flakier: 4 of its last 5 passes needed a retry, and 1 of the 21 before',
  );
  expect(['', 'f', 'k', 'kkkkkkkk', 'ppk'.repeat(15), 'kppppppppp'].map(changeAfter)).toEqual(Array(6).fill(undefined));
  expect(flakinessChange(withPast(['passed', 'passed'], 'ppp'))).toBeUndefined();
});

test('a test that needed far more attempts than its record makes likely is marked', () => {
  const changeAfter = (failures, past) =>
    flakinessChange(withPast([...Array(failures).fill('failed'), 'passed'], past))?.text;
  for (const past of ['pppppppk', 'k', 'k'.repeat(50)]) {
    expect(changeAfter(6, past)).toBe('needed far more attempts than usual: 2 had always been enough');
    expect(changeAfter(2, past)).toBeUndefined();
  }
});
