import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import http from 'node:http';
import { alternate, createProject, home, median, printRatio, spread } from './harness.mjs';

const listener = '{ count: 0, onTestStart() { this.count++; }, onTestSuccess() { this.count++; } }';
const options = `{ listeners: [${listener}], workerListeners: [${listener}] }`;

/** The least that any plugin of this kind costs: one automatic fixture and one reporter, both empty. */
const floor = {
  from: './fixture.js',
  config: { reporter: [['./reporter.js'], ['dot']] },
  extraFiles: {
    'fixture.js': `const { test, expect } = require('@playwright/test');
      module.exports = { expect, test: test.extend({ nothing: [({}, use) => use(), { auto: true, box: 'self' }] }) };`,
    'reporter.js': 'module.exports = class { printsToStdio() { return false; } };',
  },
};

function compare(files, testsPerFile, body, rounds, withFloor = false) {
  const source = Array.from({ length: testsPerFile }, (_, index) => `test('test ${index}', ${body});`).join('\n');
  const specs = Array(files).fill(source);
  const projects = { plain: createProject({ specs }), ours: createProject({ specs, options }) };
  if (withFloor) projects.floor = createProject({ specs, ...floor });
  return alternate(projects, rounds, { passed: files * testsPerFile });
}

function printBoth(label, { plain, ours, floor }, measure, target) {
  printRatio(label, ours, plain, measure, target);
  printRatio('  the floor', floor, plain, measure);
}

/** Fails the benchmark, once its other cases have run. A figure counts to the digits that its limit has. */
function guard(figure, limit, digits) {
  const isBeyond = !(Number(figure.toFixed(digits)) <= limit);
  console.log(`  ${isBeyond ? 'FAILED: beyond' : 'within'} the limit of ${limit.toFixed(digits)}`);
  if (isBeyond) process.exitCode = 1;
}

export async function empty(rounds = 15) {
  const { ours, plain } = await compare(10, 100, '() => {}', rounds);
  guard(printRatio('1,000 empty tests', ours, plain, 'seconds'), 1.1, 2);
  printRatio('1,000 empty tests, CPU time', ours, plain, 'cpuSeconds');
}

export async function large(rounds = 3) {
  const runs = await compare(100, 100, '() => {}', rounds, true);
  printBoth('10,000 empty tests', runs, 'seconds', 'as at 1,000');
  printBoth('10,000 empty tests, CPU time', runs, 'cpuSeconds');
  printBoth('10,000 empty tests, peak memory', runs, 'megabytes', 1.15);
}

export async function browser(rounds = 9) {
  const page = `<link rel="stylesheet" href="/style.css"><script src="/app.js"></script>
    <button onclick="console.log('clicked'); this.textContent = 'Done'">Go</button>`;
  const server = http.createServer(({ url }, response) => response.end(url === '/' ? `<!doctype html>${page}` : ''));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const body = `async ({ page }) => {
    await page.goto('http://127.0.0.1:${server.address().port}/');
    await page.getByRole('button').click();
    await expect(page.getByRole('button')).toHaveText('Done');
  }`;
  const { ours, plain } = await compare(1, 30, body, rounds).finally(() => server.close());
  guard(printRatio('30 passing browser tests', ours, plain, 'seconds'), 1.03, 2);
}

export function load(rounds = 21) {
  const script = `require('@playwright/test');
    const start = performance.now();
    require('playwright-testng').withTestNG({}, ${options});
    console.log(performance.now() - start);`;
  const times = Array.from({ length: rounds }, () =>
    Number(execFileSync(process.execPath, ['-e', script], { cwd: home })),
  );
  console.log(`Loading the package after @playwright/test: ${spread(times, 1)} ms`);
  guard(median(times), 25, 0);
}

/** Rows that depend on as many skipped rows. Twice the rows should cost at most twice as much. */
export async function dependents(rounds = 3) {
  const project = (count, options) =>
    createProject({
      options: '{}',
      specs: [
        `const rows = Array.from({ length: ${count} }, (_, index) => index);
        test.each(rows)('creates {0}', () => test.skip());
        test.each(rows)('reads {0}', ${options}, () => test.skip());`,
      ],
    });
  const dependent = `{ dependsOn: 'creates {0}' }`;
  const projects = { free: project(600, '{}'), some: project(600, dependent), twice: project(1200, dependent) };
  const { free, some, twice } = await alternate(projects, rounds, { passed: 0, failed: 0 });
  printRatio('600 rows that depend on 600, against no dependsOn, CPU time', some, free, 'cpuSeconds');
  printRatio('1,200 on 1,200, against 600 on 600, CPU time', twice, some, 'cpuSeconds', 'at most 2');
}
