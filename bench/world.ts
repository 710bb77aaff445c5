// A model of a team's test runs, which docs/history.md describes.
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
