import { audit } from '../support/audit';
import { config, expect, playwrightCli, spec, test } from '../support/project';

// UI mode and the editor extensions are clients of `playwright test-server`, which loads specs in another process.
const client = `
  import { spawn } from 'node:child_process';
  import { once } from 'node:events';
  import fs from 'node:fs';
  import WebSocket from 'ws';
  const server = spawn('node', [${JSON.stringify(playwrightCli)}, 'test-server', '--host=127.0.0.1']);
  const [banner] = await once(server.stdout, 'data');
  const socket = new WebSocket(/ws:\\S+/.exec(banner)[0]);
  await once(socket, 'open');
  let lastId = 0;
  const call = (method, params = {}) => new Promise((resolve) => {
    const id = ++lastId;
    socket.on('message', (data) => JSON.parse(data).id === id && resolve(JSON.parse(data).result));
    socket.send(JSON.stringify({ id, method, params }));
  });
  await call('initialize', { closeOnDisconnect: true });
  const setup = await call('runGlobalSetup');
  const { report } = await call('listTests');
  const first = await call('runTests', { locations: [], grep: 'prerequisite' });
  fs.rmSync('events.log');
  const second = await call('runTests', { locations: [], reporters: ['dot'] });
  fs.writeFileSync('answers.json', JSON.stringify({ setup: setup.status, runs: [first.status, second.status],
    entries: report.find(({ method }) => method === 'onProject').params.project.suites[0].entries[0].entries }));
  socket.close();`;

test('UI mode sees the lines of the spec, keeps listeners and options, and never retries', async ({ runProject }) => {
  const run = await runProject({
    command: ['client.mjs'],
    files: {
      'client.mjs': client,
      'playwright.config.ts': config(
        '{ listeners: [auditor()], history: true, retry: { analyzer: ng.smartRetry() } }',
        `{ reporter: 'dot' }`,
      ),
      'a.spec.ts': spec(`
        test.describe('d', () => {
          test('dependent', { dependsOn: 'prerequisite' }, () => {});
          test('prerequisite', () => expect(1).toBe(2));
        });
        test('tolerated', { successPercentage: 50 }, () => expect(1).toBe(2));
        test('known', { knownIssue: { issue: 'K-1', error: /received: 1/i, until: '2999-01-01' } }, () => expect(1).toBe(2));`),
    },
  });
  const answers = JSON.parse(run.read('answers.json'));
  expect(answers).toMatchObject({ setup: 'passed', runs: ['failed', 'failed'] });
  expect(answers.entries.map(({ title, location }) => `${title} ${location.file}:${location.line}`)).toEqual([
    'prerequisite a.spec.ts:4',
    'dependent a.spec.ts:3',
  ]);
  expect(audit({ ...run, exitCode: 1 }).history).toEqual({
    prerequisite: 'failed',
    dependent: 'skipped',
    tolerated: 'withinPercentage',
    known: 'skipped',
  });
  expect(run.exists('test-history')).toBe(false);
});
