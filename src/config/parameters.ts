import { isObject } from '../input/rules';
import type { TestParameters } from '../model/result';

/**
 * As in testng.xml, a project's parameters override the suite's one by one. The config stays as it is, because
 * `use.parameters` may be an option that the user has defined. A value that is not an object is always such an option.
 */
export function parametersOf(
  use: { parameters?: unknown } | undefined,
  inherited: TestParameters = {},
): TestParameters {
  const own = use?.parameters;
  if (!isObject(own)) return inherited;
  return Object.keys(inherited).every((name) => name in own) ? own : { ...inherited, ...own };
}
