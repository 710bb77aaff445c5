import { obtain } from '../../model/collections';
import type { AllureResult } from './types';

/**
 * Allure takes results with the same id and parameters for retries of one test, and shows only the last. Two tests
 * that share an Allure id could so hide a failure. `owners` has the first test seen with each identity.
 */
export function keepApart(result: AllureResult, testId: string, owners: Map<string, string>): void {
  const allureId = result.labels.find(({ name }) => name === 'ALLURE_ID')?.value;
  const parameters = result.parameters.filter(({ excluded }) => !excluded);
  const identity = JSON.stringify([allureId ?? result.testCaseId, parameters]);
  if (obtain(owners, identity, () => testId) !== testId) result.parameters.push({ name: 'Test id', value: testId });
}
