// Two models of a team's test runs, replayed through the real analyzer and history folder. They measure no real project.
// All policies meet the same dice. The policy was tuned on seeds 1 to 20.
//
// `world` has 1,000 tests, 36 of them flaky at `rates`. A tenth of the runs start a real break of 1 to 40 tests that lasts
// 1 to 5 runs. Half of the breaks have one cause, the others one for each test. Where failures are sticky, a retry also
// fails with a chance of 0.3 because the attempt before did.
//
// `browserWorld` has a flaky test for each of `browserRates`. A retry fails at the test's rate, but at least one time in
// ten, and those of the first two tests one time in ten.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { dice, simulateRun, smartRetry } from './simulation';

const [testCount, flakyCount, runCount] = [1000, 36, 200];

/**
 * Failure rates, and how many tests have each: a summary of the 692 flaky tests with a rate up to 0.5 in FlakeFlagger's
 * 10,000 reruns of 24 Java projects (Alshammari, Morris, Hilton and Bell, ICSE 2021).
 */
const rates = [
  [0.00016, 168],
  [0.00057, 99],
  [0.0016, 31],
  [0.0061, 146],
  [0.017, 138],
  [0.052, 16],
  [0.17, 28],
  [0.2, 63],
  [0.38, 3],
].flatMap(([rate, count]) => Array(count).fill(rate));

/**
 * How often each of n8n's Playwright spec files is flaky (n8n-io/n8n at 09529b3ed0, .github/test-metrics/playwright.json).
 * The two lowest rates are from a rough tally.
 */
const browserRates = [
  ...[1, 0.9665, 0.5, 0.3131, 0.3126, 0.3026, 0.2895, 0.2096, 0.1895, 0.1383, 0.1304, 0.1299, 0.1013, 0.0875, 0.075],
  ...[0.0602, 0.0447, 0.041, 0.0395, 0.0391, 0.0339, 0.0261, 0.0261, 0.0225, 0.0206],
  ...Array(35).fill(0.01),
  ...Array(55).fill(0.0025),
];

/** What a failure's message can hold, given dice. No rule can tell a name of letters alone from a word. */
const data = {
  'no data': () => '',
  'a count': (random) => `: received ${Math.floor(random() * 40)}`,
  'a random name': (random) =>
    `: received ${Array.from({ length: 6 }, () => (10 + Math.floor(random() * 26)).toString(36)).join('')}`,
};

/** The flaky tests with their rates, and for each run the broken tests with their errors. */
function createWorld(random) {
  const upTo = (most) => 1 + Math.floor(random() * most);
  const someTests = (count) => {
    const chosen = new Set();
    while (chosen.size < count) chosen.add(upTo(testCount) - 1);
    return [...chosen];
  };
  const flaky = new Map(someTests(flakyCount).map((test) => [test, rates[upTo(rates.length) - 1]]));
  const runs = Array.from({ length: runCount }, () => new Map());
  for (let start = 0; start < runCount; start++) {
    if (random() >= 0.1) continue;
    const [tests, length, hasOneCause] = [someTests(upTo(40)), upTo(5), random() < 0.5];
    for (const broken of runs.slice(start, start + length)) {
      for (const test of tests) broken.set(test, hasOneCause ? `break ${start}` : `break ${start} of ${test}`);
    }
  }
  return { flaky, runs };
}

function replay({ analyzer, retries, history }, seed, stickiness, totals) {
  const random = dice(seed);
  const { flaky, runs } = createWorld(random);
  const dir = fs.mkdtempSync(path.join(os.tmpdir(), 'world-'));
  // A test that never fails in this world has no bearing on any decision, and only makes the benchmark slow.
  const all = [...new Set([flaky, ...runs].flatMap((tests) => [...tests.keys()]))].sort((a, b) => a - b);
  const option = history && { dir, ...history };
  for (const [number, broken] of runs.entries()) {
    // Each flaky test has dice of its own in each run, so that all policies meet the same luck.
    const luck = new Map([...flaky.keys()].map((test) => [test, dice(Math.floor(random() * 2 ** 32))]));
    const fail = (test, retry) => {
      const draw = luck.get(test);
      const fails = draw && ((retry > 0 && draw() < stickiness) || draw() < flaky.get(test));
      return broken.get(test) ?? (fails && `flake of ${test}`);
    };
    const tests = all
      .filter((test) => option?.record || flaky.has(test) || broken.has(test))
      .map((test) => ({ name: `${test}`, fail: (retry) => fail(test, retry) }));
    const time = Date.UTC(2030, 0, 1, number);
    const { failed } = simulateRun({ tests, time, retries, analyzer: analyzer?.(), history: option });

    if (!broken.size) totals.soundRuns++;
    if (!broken.size && failed.length) totals.falseReds++;
    totals.brokenTests += broken.size;
    for (const { id, retry } of failed) if (broken.has(Number(id))) totals.attempts += retry + 1;
  }
  fs.rmSync(dir, { recursive: true });
}

/** The share of runs that fail though nothing is broken, once 20 runs are on record. */
function browserFalseReds({ analyzer, retries, history }, seeds, dataOf) {
  let [runs, reds] = [0, 0];
  for (const seed of seeds) {
    const random = dice(seed);
    const dir = fs.mkdtempSync(path.join(os.tmpdir(), 'world-'));
    for (let number = 0; number < runCount; number++) {
      const tests = browserRates.map((rate, test) => {
        const [draw, values] = [0, 1].map(() => dice(Math.floor(random() * 2 ** 32)));
        const again = rate > 0.9 ? 0.1 : Math.max(0.1, rate);
        const fail = (retry) => draw() < (retry ? again : rate) && `flake${dataOf(values)}`;
        return { name: `${test}`, statement: `statement ${test}`, fail };
      });
      const time = Date.UTC(2030, 0, 1, number);
      const { failed } = simulateRun({ tests, time, retries, analyzer: analyzer?.(), history: history && { dir } });
      if (number >= 20) [runs, reds] = [runs + 1, reds + Number(failed.length > 0)];
    }
    fs.rmSync(dir, { recursive: true });
  }
  return `${((100 * reds) / runs).toFixed(2)}%`;
}

/** Of a test that is broken for 50 runs, from the third on. */
function attemptsWhileBroken(dataOf) {
  const random = dice(1);
  const dir = fs.mkdtempSync(path.join(os.tmpdir(), 'world-'));
  const tests = [{ name: 'broken', statement: 'statement', fail: () => `break${dataOf(random)}` }];
  const attempts = Array.from({ length: 50 }, (_, number) => {
    const time = Date.UTC(2030, 0, 1, number);
    return simulateRun({ tests, time, analyzer: smartRetry(), history: { dir } }).failed[0].retry + 1;
  }).slice(2);
  fs.rmSync(dir, { recursive: true });
  return (attempts.reduce((sum, count) => sum + count) / attempts.length).toFixed(2);
}

function measure(policy, seeds, stickiness) {
  const totals = { soundRuns: 0, falseReds: 0, brokenTests: 0, attempts: 0 };
  for (const seed of seeds) replay(policy, seed, stickiness, totals);
  const falseReds = `${((100 * totals.falseReds) / totals.soundRuns).toFixed(2)}%`;
  return { falseReds, attempts: (totals.attempts / totals.brokenTests).toFixed(2) };
}

const policies = {
  ...Object.fromEntries([0, 1, 2, 3, 4, 5].map((retries) => [`retries: ${retries}`, { retries }])),
  'smartRetry(), no history': { analyzer: smartRetry },
  'smartRetry(), history always empty': { analyzer: smartRetry, history: { record: false } },
  'smartRetry(), history': { analyzer: smartRetry, history: { record: true } },
};

export function world(firstSeed, seedCount) {
  const seeds = Array.from({ length: seedCount }, (_, index) => firstSeed + index);
  console.log(`${testCount} tests, ${runCount} runs, seeds ${seeds[0]} to ${seeds.at(-1)}`);
  for (const [name, policy] of Object.entries(policies)) {
    const [plain, sticky] = [0, 0.3].map((stickiness) => measure(policy, seeds, stickiness));
    console.log(
      `${name}: false reds ${plain.falseReds}, sticky ${sticky.falseReds}; ${plain.attempts} attempts per broken test`,
    );
  }
  console.log('Targets with history: false reds 0.3%, sticky 2.5%; 1.45 attempts per broken test');
}

export function browserWorld(firstSeed, seedCount) {
  const seeds = Array.from({ length: seedCount }, (_, index) => firstSeed + index);
  console.log(`${browserRates.length} flaky tests, ${runCount} runs, seeds ${seeds[0]} to ${seeds.at(-1)}`);
  for (const [message, dataOf] of Object.entries(data)) {
    const reds = ['retries: 2', 'retries: 5', 'smartRetry(), history'].map(
      (name) => `${name} ${browserFalseReds(policies[name], seeds, dataOf)}`,
    );
    console.log(
      `Messages with ${message}: false reds ${reds.join('; ')}; ${attemptsWhileBroken(dataOf)} attempts per broken test`,
    );
  }
  console.log('Targets with history: false reds 0.5%; 1.3 attempts per broken test');
}
