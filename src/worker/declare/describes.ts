import type { Suite } from '@playwright/test/reporter';
import { checkTestOptions, splitOptions } from '../../plan/options';
import { callAt } from '../../playwright/call-site';
import { currentSuite } from '../../playwright/test-type';
import { arrange, arrangeFileLater } from './arrange';
import { resolveDependencies } from './dependencies';
import { memberOf } from './raw-test';
import { isInOurDescribe, scopeOf } from './scope';
import type { Call } from './tests';

export interface DescribeRequest {
  title: unknown;
  options: unknown;
  body: unknown;
  row?: { value: unknown };
}

export function declareDescribe({ test, path, site }: Call, { title, options = {}, body, row }: DescribeRequest): void {
  const label = `describe "${String(title)}"`;
  checkTestOptions(options, `${label}: options`);
  const [details, defaults] = splitOptions(options);
  const isOutermost = !isInOurDescribe(currentSuite(test, 'test.describe()'));

  let suite!: Suite;
  callAt(site, memberOf(test, path), title, details, () => {
    suite = currentSuite(test, 'test.describe()');
    Object.assign(scopeOf(suite), { defaults, row });
    (body as () => unknown)();
  });
  if (!isOutermost) return;
  // Playwright goes on to the other files after an error here, but not after one at the file's end. Only a default
  // must wait for that, as it may name a test that is yet to come.
  if (defaults.dependsOn === undefined) {
    resolveDependencies(suite);
    arrange(suite);
  }
  arrangeFileLater(suite, defaults, site);
}
