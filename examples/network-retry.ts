import type { RetryAnalyzer, TestResult } from 'playwright-testng';

/** As in TestNG, the counter is a field: each test gets its own instance, which outlives the workers. */
export class NetworkRetry implements RetryAnalyzer {
  private count = 0;

  retry(result: TestResult) {
    if (result.failureKind !== 'network') return { retry: false, reason: 'only network failures are retried' };
    return { retry: ++this.count <= 2, reason: `network failure ${this.count}` };
  }
}
