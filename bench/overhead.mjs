import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import http from 'node:http';
import { alternate, createProject, home, printRatio, spread } from './harness.mjs';

const listener = '{ count: 0, onTestStart() { this.count++; }, onTestSuccess() { this.count++; } }';
const options = `{ listeners: [${listener}], workerListeners: [${listener}] }`;

function compare(files, testsPerFile, body, rounds) {
  const source = Array.from({ length: testsPerFile }, (_, index) => `test('test ${index}', ${body});`).join('\n');
  const specs = Array(files).fill(source);
  const projects = { plain: createProject({ specs }), ours: createProject({ specs, options }) };
  return alternate(projects, rounds, { passed: files * testsPerFile });
}

export async function empty(rounds = 15) {
  const { ours, plain } = await compare(10, 100, '() => {}', rounds);
  printRatio('1,000 empty tests', ours, plain, 'seconds', 1.05);
}

export async function large(rounds = 4) {
  const { ours, plain } = await compare(100, 100, '() => {}', rounds);
  printRatio('10,000 empty tests', ours, plain, 'seconds', 'as at 1,000');
  printRatio('10,000 empty tests, peak memory', ours, plain, 'megabytes', 1.15);
}

export async function browser(rounds = 5) {
  const page = `<link rel="stylesheet" href="/style.css"><script src="/app.js"></script>
    <button onclick="console.log('clicked'); this.textContent = 'Done'">Go</button>`;
  const server = http.createServer(({ url }, response) => response.end(url === '/' ? `<!doctype html>${page}` : ''));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const body = `async ({ page }) => {
    await page.goto('http://127.0.0.1:${server.address().port}/');
    await page.getByRole('button').click();
    await expect(page.getByRole('button')).toHaveText('Done');
  }`;
  const { ours, plain } = await compare(1, 50, body, rounds).finally(() => server.close());
  printRatio('50 passing browser tests', ours, plain, 'seconds', 1.03);
}

export function load(rounds = 21) {
  const script = `require('@playwright/test');
    const start = performance.now();
    require('playwright-testng').withTestNG({}, ${options});
    console.log(performance.now() - start);`;
  const times = Array.from({ length: rounds }, () =>
    Number(execFileSync(process.execPath, ['-e', script], { cwd: home })),
  );
  console.log(`Loading the package after @playwright/test: ${spread(times, 1)} ms; target 25`);
}
