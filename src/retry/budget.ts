import { anInteger, either, type Rule, rule } from '../input/rules';

/** A number of retries, or a percentage of the run's tests such as `'10%'`. */
export type RetryBudget = number | `${number}%`;

export const budgetRule: Rule = either(
  anInteger(0),
  rule("a percentage such as '10%'", (value) => typeof value === 'string' && /^\d+(\.\d+)?%$/.test(value)),
);

/** A percentage is rounded down, since a budget is a cap. */
export function budgetSize(budget: RetryBudget | undefined, testCount: number): number {
  if (typeof budget !== 'string') return budget ?? Infinity;
  return Math.floor((Number.parseFloat(budget) * testCount) / 100 + 1e-9);
}
