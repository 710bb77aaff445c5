import { expect, test } from '@playwright/test';
import fc from 'fast-check';
import { checkScenario } from '../../support/runs/check';
import { inProcess } from '../../support/runs/in-process';
import { scenarios } from '../../support/runs/scenario';

/** A chain of three tests behind a beforeAll that fails in these attempts. */
function chain(beforeAll, first, more) {
  const padded = (script, filler) => Array.from({ length: 7 }, (_, index) => script[index] ?? filler);
  const tests = [first, [], []].map((script, at) => ({ title: `t0${at}`, hasIssue: true, script: padded(script, {}) }));
  const files = [{ kind: 'chain', name: 'f0.spec.js', beforeAll: padded(beforeAll), tests }];
  return [{ files, projects: ['desktop'], shards: 1, ...more }];
}

// Too rare to turn up in a few hundred runs.
const examples = [
  chain([undefined, 'real'], [{ body: 'real' }], { retries: 1, rerun: 'last-failed' }),
  chain(['known', 'real'], [], { retries: 2, rerun: 'list' }),
];

test('the verdict, every report and the rerun list agree with a model, on generated runs', async ({}, testInfo) => {
  const [seed, numRuns] = [Number(process.env.SEED ?? 1), Number(process.env.RUNS ?? 300)];
  test.setTimeout(testInfo.timeout + numRuns * 200);
  const endings = new Set();
  const agrees = fc.asyncProperty(scenarios, async (scenario) => {
    endings.add(await checkScenario(scenario, inProcess(scenario, testInfo.outputPath())));
  });
  await fc.assert(agrees, { seed, numRuns, examples, includeErrorInReport: true });
  expect([...endings].sort()).toEqual(['mended', 'no rerun', 'passed', 'refused', 'still red']);
});
