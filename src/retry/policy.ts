import type { RetryAnalyzer, RetryAnalyzerSource, RetryDecision } from '../model/analyzer';
import { obtain } from '../model/collections';
import { fromThrown, stackOf } from '../model/error';
import type { TestResult } from '../model/result';
import { ask, createAnalyzer } from './ask';
import { allRetries } from './wording';

/** The ceiling for an analyzer where the user has set no `retries`. */
const defaultCeiling = 10;

export interface RetryQuestion {
  result: TestResult;
  analyzer?: RetryAnalyzerSource;
  /** The user's explicit `retries` for this failure. */
  limit?: number;
}

/** The retry decisions of one run: each test's analyzer, under the ceiling and the budget. */
export class RetryPolicy {
  private readonly analyzers = new Map<string, RetryAnalyzer>();
  private spent = 0;

  constructor(
    private readonly budget: number,
    private readonly onError: (message: string) => void,
  ) {}

  decide({ result, analyzer, limit }: RetryQuestion): Required<RetryDecision> {
    const ceiling = limit ?? (analyzer ? defaultCeiling : 0);
    const remaining = Math.max(0, Math.min(ceiling - result.retry, this.budget - this.spent));
    const proposal = analyzer
      ? this.consult(analyzer, result, remaining)
      : {
          retry: true,
          delay: 0,
          reason: `retry ${result.retry + 1} of the ${ceiling} that Playwright's "retries" allows`,
        };

    if (!proposal.retry) return proposal;
    if (result.retry >= ceiling) {
      const isDefault = limit === undefined && analyzer;
      return declined(
        isDefault
          ? `it has used ${allRetries(ceiling)}, the most unless you set Playwright's "retries"`
          : `Playwright's "retries" is ${ceiling}, which allows no ${ceiling ? 'further ' : ''}retry`,
      );
    }
    if (remaining === 0) return declined(`the run's retry budget of ${this.budget} is spent`);
    this.spent++;
    return proposal;
  }

  private consult(source: RetryAnalyzerSource, result: TestResult, remaining: number): Required<RetryDecision> {
    try {
      return ask(
        obtain(this.analyzers, result.id, () => createAnalyzer(source)),
        result,
        { remaining },
      );
    } catch (thrown) {
      const name = source.name ? ` ${source.name}` : '';
      this.onError(`The retry analyzer${name} failed for "${result.name}", which is not retried: ${stackOf(thrown)}`);
      return declined(`the analyzer failed: ${fromThrown(thrown).message}`);
    }
  }
}

export function declined(reason: string): Required<RetryDecision> {
  return { retry: false, delay: 0, reason };
}
