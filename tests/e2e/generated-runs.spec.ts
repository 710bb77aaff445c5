import fc from 'fast-check';
import { expect, test } from '../support/project';
import { checkScenario } from '../support/runs/check';
import { inProcess } from '../support/runs/in-process';
import { withPlaywright } from '../support/runs/real';
import { scenarios } from '../support/runs/scenario';

const [seed, numRuns] = [Number(process.env.SEED ?? 1), Number(process.env.REAL_RUNS ?? 4)];

for (const [index, scenario] of fc.sample(scenarios, { seed, numRuns }).entries()) {
  test(`generated run ${index} agrees with the model in Playwright too`, async ({}, testInfo) => {
    const ending = await checkScenario(scenario, withPlaywright(scenario));
    // Playwright shards in its own way, so it matters which tests a lost job had, but not to the verdict.
    expect(ending).toBe(await checkScenario(scenario, inProcess(scenario, testInfo.outputPath())));
  });
}
