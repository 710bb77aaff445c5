import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import { createRequire } from 'node:module';
import path from 'node:path';
import { buildSync } from 'esbuild';
import { alternate, createProject, home, printRatio, runProject, spread } from './harness.mjs';

function contenders(source) {
  const common = { specs: [source], config: { workers: 2, fullyParallel: true, expect: { timeout: 1000 } } };
  return {
    blanket: createProject({ ...common, retries: '3' }),
    conditional: createProject({ ...common, retries: '[{ count: 3, condition: /net::ERR_|ECONN/ }]' }),
    smartRetry: createProject({ ...common, options: '{ retry: { analyzer: ng.smartRetry() } }' }),
    history: createProject({ ...common, options: '{ history: true, retry: { analyzer: ng.smartRetry() } }' }),
  };
}

function failing(count, body) {
  return contenders(`for (let n = 0; n < ${count}; n++) test('test ' + n, ${body});`);
}

function printAgainstBlanket(label, { blanket, ...others }, targets) {
  for (const [name, runs] of Object.entries(others)) {
    printRatio(`${label}, ${name} against blanket`, runs, blanket, 'seconds', targets[name]);
  }
}

async function listen(handler) {
  const server = http.createServer(handler);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { server, url: `http://127.0.0.1:${server.address().port}/` };
}

const regression = `async ({ page }) => {
  await page.setContent('<h1>Total: 41</h1>');
  await expect(page.getByRole('heading')).toHaveText('Total: 42');
}`;

/** Each round starts with an empty history, and runs on it twice. */
export async function regressions(rounds = 1) {
  const { blanket, history } = failing(10, regression);
  const runs = await alternate({ blanket }, rounds, { failed: 10 });
  const both = [];
  for (let round = 0; round < rounds; round++) {
    fs.rmSync(path.join(history, 'test-history'), { recursive: true, force: true });
    both.push((await alternate({ history }, 2, { failed: 10 })).history);
  }
  const all = { ...runs, 'first run': both.map(([run]) => run), 'second run': both.map(([, run]) => run) };
  printAgainstBlanket('10 regressions with history', all, { 'second run': 0.3 });
}

export async function regressionsWithoutHistory(rounds = 1) {
  const { blanket, conditional, smartRetry } = failing(10, regression);
  const runs = await alternate({ blanket, conditional, smartRetry }, rounds, { failed: 10 });
  printAgainstBlanket('10 regressions', runs, { smartRetry: 0.55 });
}

export async function outage(rounds = 1) {
  const { server, url } = await listen();
  server.close();
  const { blanket, conditional, smartRetry } = failing(30, `({ request }) => request.get('${url}' + n)`);
  const runs = await alternate({ blanket, conditional, smartRetry }, rounds, { failed: 30 });
  printAgainstBlanket('30 tests, server down', runs, { smartRetry: 0.4 });
}

/**
 * Runs in a row. Every test fails its first attempt, and each further one with a chance of 0.4, on dice that differ
 * from run to run and are the same for all contenders. Each failure costs a new worker, so the tests are few.
 */
export async function flakes(rounds = 10) {
  const { server, url } = await listen((request) => request.socket.resetAndDestroy());
  const perFault = 2;
  const { blanket, history } = contenders(`
    const chance = (text) => require('crypto').createHash('sha256').update(process.env.DICE + ' ' + text).digest().readUInt32BE() / 2 ** 32;
    const faults = {
      'dropped connection': (request) => request.get('${url}'),
      'the same wrong value': (_, draw, title) => expect('Loading').toBe(title),
      'a changing wrong value': (_, draw) => expect(Math.floor(draw * 100)).toBe(100),
    };
    for (const [name, fault] of Object.entries(faults)) for (let n = 0; n < ${perFault}; n++) {
      test(name + ' ' + n, async ({ request }, { title, retry }) => {
        const draw = chance(title + ' ' + retry);
        if (retry === 0 || draw < 0.4) await fault(request, draw, title);
      });
    }`);
  for (const [name, project] of Object.entries({ blanket, history })) {
    const runs = [];
    for (let round = 0; round < rounds; round++) {
      process.env.DICE = `seed ${Number(process.env.SEED ?? 1)}, run ${round}`;
      runs.push(await runProject(project));
    }
    const sum = (field) => runs.reduce((total, run) => total + run[field], 0);
    console.log(
      `${perFault * 3} flaky tests in ${rounds} runs, ${name}: ${sum('flaky')} recovered (${runs.map(({ flaky }) => flaky).join(' ')}), ` +
        `${sum('failed')} failed, ${runs.filter(({ failed }) => failed).length} red runs, ${sum('seconds').toFixed(1)} seconds`,
    );
  }
  server.close();
}

/** These use the sources, since the package does not export its parts. */
function load(name) {
  const outfile = path.join(home, `${name}.cjs`);
  buildSync({
    entryPoints: [path.join(import.meta.dirname, `${name}.ts`)],
    bundle: true,
    platform: 'node',
    packages: 'external',
    outfile,
  });
  return createRequire(import.meta.url)(outfile);
}

/** SEED in the environment is the first seed, and each round is one more. */
export function world(rounds = 20) {
  load('world').world(Number(process.env.SEED ?? 1), rounds);
}

export function browserWorld(rounds = 20) {
  load('world').browserWorld(Number(process.env.SEED ?? 1), rounds);
}

/** 100 files with a test of 300 ms each, of which the last is still broken. `-x` ends a run at its first failure. */
export async function firstFailure(rounds = 3) {
  const specs = Array.from(
    { length: 100 },
    (_, n) =>
      `test('a', async () => { await new Promise((done) => setTimeout(done, 300)); expect(${n}).not.toBe(99); });`,
  );
  const [plain, first] = ['', 'ng.failuresFirst()'].map((listener) =>
    createProject({ specs, options: `{ history: true, listeners: [${listener}] }` }),
  );
  for (const project of [plain, first]) await runProject(project, ['--workers=2']);
  const runs = { plain: [], first: [] };
  for (let round = 0; round < rounds; round++) {
    runs.plain.push(await runProject(plain, ['-x']));
    runs.first.push(await runProject(first, ['-x']));
  }
  if (runs.plain[0].passed !== 99 || runs.first[0].passed !== 0)
    throw new Error(`The broken file did not run last without the listener and first with it. See ${first}.`);
  printRatio('Time to the first failure, failuresFirst() against none', runs.first, runs.plain, 'seconds', 0.1);
}

export function store(rounds = 5) {
  load('store').store([50, 500], rounds, spread);
}
