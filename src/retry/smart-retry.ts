import { anInteger, check, either, oneOf, shape } from '../input/rules';
import type { RetryAnalyzer } from '../model/analyzer';
import { backoffRules } from './backoff';
import { kindsRule } from './retry-on';
import type { SmartRetryOptions } from './smart-policy';

const optionsRule = shape<SmartRetryOptions>({
  ...backoffRules,
  transientKinds: kindsRule,
  max: anInteger(0),
  otherRetries: anInteger(0),
  outageAfter: either(anInteger(1), oneOf(false)),
});

/**
 * The recommended analyzer. Network errors and crashes get up to 3 retries, 250 ms apart and doubling, until 3 tests
 * have ended on the same one. With `history`, a failure that the test has recovered from before gets up to 8, one that
 * it is still failing on gets none, and a new one 2. Without, each gets one, and more only while the failure changes.
 *
 * @example
 * export default withTestNG(config, { history: true, retry: { analyzer: smartRetry() } });
 */
export function smartRetry(options: SmartRetryOptions = {}): () => RetryAnalyzer {
  check(options, optionsRule, 'smartRetry: options');

  let createAnalyzer: (() => RetryAnalyzer) | undefined;
  return () => {
    // Every worker runs the config, but only the runner needs the policy and the reader of errors behind it.
    const { smartPolicy } = require('./smart-policy') as typeof import('./smart-policy');
    return (createAnalyzer ??= smartPolicy(options))();
  };
}
