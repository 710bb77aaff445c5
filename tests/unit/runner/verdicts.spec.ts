import { expect, test } from '@playwright/test';
import fc from 'fast-check';
import { checkScenario } from '../../support/runs/check';
import { inProcess } from '../../support/runs/in-process';
import { scenarios } from '../../support/runs/scenario';

test('the verdict, every report and the rerun list agree with a model, on generated runs', async ({}, testInfo) => {
  const [seed, numRuns] = [Number(process.env.SEED ?? 1), Number(process.env.RUNS ?? 300)];
  test.setTimeout(testInfo.timeout + numRuns * 200);
  const endings = new Set();
  const agrees = fc.asyncProperty(scenarios, async (scenario) => {
    endings.add(await checkScenario(scenario, inProcess(scenario, testInfo.outputPath())));
  });
  await fc.assert(agrees, { seed, numRuns, includeErrorInReport: true });
  expect([...endings].sort()).toEqual(['mended', 'no rerun', 'passed', 'still red']);
});
