import { once } from 'node:events';
import http from 'node:http';
import { alternate, createProject, printRatio } from './harness.mjs';

function contenders(source) {
  const common = { specs: [source], config: { workers: 2, fullyParallel: true, expect: { timeout: 1000 } } };
  return {
    blanket: createProject({ ...common, retries: '3' }),
    conditional: createProject({ ...common, retries: '[{ count: 3, condition: /net::ERR_|ECONN/ }]' }),
    smartRetry: createProject({ ...common, options: '{ retry: { analyzer: ng.smartRetry() } }' }),
  };
}

async function timeAgainstBlanket(label, count, body, rounds, target) {
  const source = `for (let n = 0; n < ${count}; n++) test('test ' + n, ${body});`;
  const runs = await alternate(contenders(source), rounds, { failed: count });
  printRatio(`${label}, smartRetry against blanket`, runs.smartRetry, runs.blanket, 'seconds', target);
  printRatio(`${label}, conditional against blanket`, runs.conditional, runs.blanket, 'seconds');
}

async function listen(handler) {
  const server = http.createServer(handler);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { server, url: `http://127.0.0.1:${server.address().port}/` };
}

export function regressions(rounds = 3) {
  const body = `async ({ page }) => {
    await page.setContent('<h1>Total: 41</h1>');
    await expect(page.getByRole('heading')).toHaveText('Total: 42');
  }`;
  return timeAgainstBlanket('10 regressions', 10, body, rounds, 0.55);
}

export async function outage(rounds = 2) {
  const { server, url } = await listen();
  server.close();
  await timeAgainstBlanket('30 tests, server down', 30, `({ request }) => request.get('${url}' + n)`, rounds, 0.4);
}

/** Every test fails its first attempt, and each further one with a chance of 0.4, the same for all contenders. */
export async function flakes() {
  const { server, url } = await listen((request) => request.socket.resetAndDestroy());
  const source = `
    const chance = (text) => require('crypto').createHash('sha256').update('seed 1 ' + text).digest().readUInt32BE() / 2 ** 32;
    const faults = {
      'dropped connection': (request) => request.get('${url}'),
      'the same wrong value': () => expect('Loading').toBe('Done'),
      'a changing wrong value': (_, draw) => expect(Math.floor(draw * 100)).toBe(100),
    };
    for (const [name, fault] of Object.entries(faults)) for (let n = 0; n < 10; n++) {
      test(name + n, async ({ request }, { title, retry }) => {
        const draw = chance(title + ' ' + retry);
        if (retry === 0 || draw < 0.4) await fault(request, draw);
      });
    }`;
  const runs = await alternate(contenders(source), 1, { passed: 0 }).finally(() => server.close());
  for (const [name, [{ flaky, seconds }]] of Object.entries(runs)) {
    console.log(`30 flaky tests, ${name}: ${flaky} recovered in ${seconds.toFixed(1)} seconds`);
  }
}
