import type { Suite } from '@playwright/test/reporter';
import { checkTestOptions, splitOptions } from '../../plan/options';
import { callAt } from '../../playwright/call-site';
import { currentSuite } from '../../playwright/test-type';
import { arrange } from './arrange';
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
  // A mistake that is found here spoils only this file's loading. A default may name a test that is yet to come.
  if (!isOutermost || defaults.dependsOn !== undefined) return;
  resolveDependencies(suite);
  arrange(suite);
}
