export type RawFunction = (...args: unknown[]) => unknown;

/** Playwright's `test`, as loosely typed as the wrapper needs it. */
export interface RawTest extends RawFunction {
  describe: RawFunction & { configure: RawFunction };
  use: RawFunction;
  extend: (fixtures: object) => RawTest;
}

/** A function below `test` by its path, such as `['describe', 'serial', 'only']`. */
export function memberOf(test: RawTest, path: readonly string[]): RawFunction {
  return path.reduce<RawFunction>((parent, name) => Reflect.get(parent, name) as RawFunction, test);
}
