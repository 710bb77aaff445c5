import { spawnSync } from 'node:child_process';
import { config, expect, playwrightCli, test } from '../support/project';

const files = {
  'a.spec.ts': `
    import { test } from '@playwright/test';
    test('one', () => {});
    test('two', () => {});
    test('three', () => { throw new Error('broken'); });`,
  'playwright.config.ts': config('{ listeners: [ng.consoleLog()] }', `{ reporter: process.env.REPORTER ?? 'line' }`),
};

function expectWholeLog(text) {
  expect(text.match(/.*(PASSED|FAILED) .*/g)).toEqual([
    expect.stringMatching(/^PASSED +a.spec.ts › one - \d+ ms$/),
    expect.stringMatching(/^PASSED +a.spec.ts › two - \d+ ms$/),
    expect.stringMatching(/^FAILED +a.spec.ts › three - broken$/),
  ]);
  expect(text).toMatch(/^Suite: failed\nTotal tests run: 3, Passes: 2, Failures: 1, Skips: 0$/m);
}

test('JSON on stdout stays JSON, and NO_COLOR wins over FORCE_COLOR', async ({ runProject }) => {
  const script = `
    const { stdout, stderr } = require('node:child_process').spawnSync(
      process.execPath, [${JSON.stringify(playwrightCli)}, 'test', '--reporter=json'], { encoding: 'utf8' });
    require('./recorder.cjs').record({ stats: JSON.parse(stdout).stats, stderr });`;
  const { events } = await runProject({ files, command: ['-e', script], env: { NO_COLOR: '1', FORCE_COLOR: '1' } });
  expect(events[0].stats).toMatchObject({ expected: 2, unexpected: 1 });
  expect(events[0].stderr).not.toContain('\x1b');
  expectWholeLog(events[0].stderr);
});

// Runs Playwright in a tmux server of its own, and records the screen that a user would be left with.
const inTerminal = `
  const run = [process.execPath, ${JSON.stringify(playwrightCli)}, 'test', ...process.argv.slice(2)];
  const tmux = (...args) => require('node:child_process').execFileSync('tmux', ['-uS', 'socket', '-f', '/dev/null', ...args]);
  tmux('new-session', '-d', '-x', '120', '-y', '100', 'sh', '-c', '"$@"; tmux wait-for -S done; sleep 60', 'sh', ...run);
  tmux('wait-for', 'done');
  require('./recorder.cjs').record(tmux('capture-pane', '-p').toString());
  tmux('kill-server');`;

for (const [reporter, how, ownOutput] of [
  ['list', 'config', /✓ +1 .*one.*✘ +3 .*three/s],
  ['line', 'config', /1\) a.spec.ts.*three.*Error: broken/s],
  ['line', 'flag', /1\) a.spec.ts.*three.*Error: broken/s],
  ['dot', 'config', /^·*F$/m],
]) {
  test(`in a terminal, neither the log nor ${reporter} from the ${how} loses a line`, async ({ runProject }) => {
    test.skip(spawnSync('tmux', ['-V']).status !== 0, 'tmux is not installed');
    const { events } = await runProject({
      files: { ...files, 'terminal.cjs': inTerminal },
      command: ['terminal.cjs', ...(how === 'flag' ? [`--reporter=${reporter}`] : [])],
      env: how === 'config' ? { REPORTER: reporter } : {},
    });
    expectWholeLog(events[0]);
    expect(events[0]).toMatch(ownOutput);
    expect(events[0]).toMatch(/^ {2}1 failed\n.*three.*\n {2}2 passed/m);
  });
}
