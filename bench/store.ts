// What the history of 10,000 tests, 5% of them flaky, adds to a run.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { History } from '../src/history/history';
import { createMask } from '../src/masking/mask';
import { dice, simulateRun } from './simulation';

function run(number, history) {
  const random = dice(number);
  const tests = Array.from({ length: 10_000 }, (_, index) => ({
    name: `${index}`,
    titlePath: [
      `shop/checkout-${index % 400}.spec.ts`,
      'a returning customer',
      `orders ${index} items and pays by card`,
    ],
    fail: () => index % 20 === 0 && random() < 0.2 && `expect(locator).toHaveText(expected) failed for order ${index}`,
  }));
  return simulateRun({ tests, time: Date.UTC(2030, 0, 1, number), retries: 3, history });
}

/** For a process of its own, so that nothing is compiled yet and the peak memory is this run's. */
export function measureOneRun(dir, number) {
  const suite = { ...run(number), mask: createMask(true, []) };
  globalThis.gc();
  const memory = process.memoryUsage.rss() / 1024;
  const [start, cpu] = [performance.now(), process.cpuUsage()];
  const history = new History({ dir }, '.', console.error);
  for (const result of [...suite.passed, ...suite.failed]) if (result.retry) history.pastRunsOf(result);
  history.record(suite);
  const { user, system } = process.cpuUsage(cpu);
  const megabytes = (process.resourceUsage().maxRSS - memory) / 1024;
  console.log(JSON.stringify([performance.now() - start, (user + system) / 1000, megabytes]));
}

export function store(runCounts, rounds, spread) {
  const dir = fs.mkdtempSync(path.join(os.tmpdir(), 'history-'));
  let number = 0;
  for (const count of runCounts) {
    while (number < count) run(number++, { dir });
    const size = fs.readdirSync(dir).reduce((sum, name) => sum + fs.statSync(path.join(dir, name)).size, 0);
    const measured = Array.from({ length: rounds }, () => {
      const script = `require(${JSON.stringify(__filename)}).measureOneRun(${JSON.stringify(dir)}, ${number++})`;
      return JSON.parse(execFileSync(process.execPath, ['--expose-gc', '-e', script], { encoding: 'utf8' }));
    });
    const [wall, cpu, memory] = [0, 1, 2].map((index) =>
      spread(
        measured.map((values) => values[index]),
        0,
      ),
    );
    console.log(
      `10,000 tests after ${count} runs: ${(size / 1e6).toFixed(1)} MB on disk; a run takes ${wall} ms, ${cpu} ms of CPU ` +
        `and ${memory} MB more; targets 10 MB, 300 ms and 50 MB`,
    );
  }
  fs.rmSync(dir, { recursive: true });
}
