// Runs variants of one generated project in turn, so that drift in the machine hits them alike.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { playwrightCli, root } from '../scripts/setup.mjs';

export const home = path.join(root, '.tmp/bench');

/** Below node_modules, as users have it: Playwright would compile it anywhere else. */
export function installBuild() {
  fs.rmSync(home, { recursive: true, force: true });
  for (const name of ['dist', 'package.json']) {
    fs.cpSync(path.join(root, name), path.join(home, 'node_modules/playwright-testng', name), { recursive: true });
  }
  fs.writeFileSync(path.join(home, 'package.json'), '{}');
}

/** `options` is the source of withTestNG's options. Without it the project is plain Playwright. */
export function createProject({ specs, config = {}, retries = 'undefined', options, extraFiles, from }) {
  const dir = fs.mkdtempSync(path.join(home, 'project-'));
  const use = { launchOptions: { executablePath: process.env.CHROMIUM_PATH } };
  const plain = `{ ...${JSON.stringify({ reporter: 'dot', workers: 1, use, ...config })}, retries: ${retries} }`;
  const files = {
    'playwright.config.js': options
      ? `const ng = require('playwright-testng'); module.exports = ng.withTestNG(${plain}, ${options});`
      : `module.exports = ${plain};`,
    'usage.js': `if (require('worker_threads').isMainThread) process.on('exit', () => require('fs').appendFileSync('usage.log', JSON.stringify(process.resourceUsage()) + '\\n'));`,
    ...extraFiles,
  };
  const header = `const { test, expect } = require('${from ?? (options ? 'playwright-testng' : '@playwright/test')}');\n`;
  specs.forEach((source, index) => (files[`s${index}.spec.js`] = header + source));
  for (const [name, content] of Object.entries(files)) fs.writeFileSync(path.join(dir, name), content);
  return dir;
}

/** Returns the seconds, the summed CPU time and peak memory of the runner and its workers, and Playwright's counts. */
export async function runProject(dir, args = []) {
  const usageLog = path.join(dir, 'usage.log');
  fs.writeFileSync(usageLog, '');
  const start = performance.now();
  const child = spawn(process.execPath, ['--require', './usage.js', playwrightCli, 'test', ...args], {
    cwd: dir,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  let output = '';
  child.stdout.on('data', (chunk) => (output += chunk));
  await once(child, 'close');
  const seconds = (performance.now() - start) / 1000;
  const count = (word) => Number(new RegExp(`^ +(\\d+) ${word}`, 'm').exec(output)?.[1] ?? 0);
  const usages = fs
    .readFileSync(usageLog, 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  const sum = (measure) => usages.reduce((total, usage) => total + measure(usage), 0);
  const megabytes = sum(({ maxRSS }) => maxRSS / 1024);
  const cpuSeconds = sum(({ userCPUTime, systemCPUTime }) => (userCPUTime + systemCPUTime) / 1e6);
  return { seconds, cpuSeconds, megabytes, passed: count('passed'), failed: count('failed'), flaky: count('flaky') };
}

/** The runs of each project, by name. A run with other counts than `expected` measures nothing, and is an error. */
export async function alternate(projects, rounds, expected) {
  const names = Object.keys(projects);
  const runs = Object.fromEntries(names.map((name) => [name, []]));
  // Fills Playwright's compile cache.
  for (const name of names) await runProject(projects[name], ['--list']);
  for (let round = 0; round < rounds; round++) {
    for (const name of round % 2 ? names.toReversed() : names) {
      const run = await runProject(projects[name]);
      const wrong = Object.keys(expected).find((key) => run[key] !== expected[key]);
      if (wrong)
        throw new Error(`${name}: ${run[wrong]} tests ${wrong}, not ${expected[wrong]}. See ${projects[name]}.`);
      runs[name].push(run);
    }
  }
  return runs;
}

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export function spread(values, digits) {
  const show = (value) => value.toFixed(digits);
  return `${show(median(values))} (${show(Math.min(...values))} to ${show(Math.max(...values))})`;
}

/** Prints the median and the range of the ratios, round by round, and returns the median. */
export function printRatio(label, runs, baseline, measure, target) {
  const ratios = runs.map((run, round) => run[measure] / baseline[round][measure]);
  const absolute = [runs, baseline].map((each) => median(each.map((run) => run[measure])).toFixed(1)).join(' against ');
  console.log(`${label}: ${spread(ratios, 3)}; ${absolute} ${measure}${target ? `; target ${target}` : ''}`);
  return median(ratios);
}
