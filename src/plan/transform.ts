import { isObject, isThenable } from '../input/rules';
import type { TestOptions } from './options';

/** The test whose options a transformer is given. */
export interface TransformedTest {
  title: string;
  /** The spec file relative to the test folder, the titles of the enclosing `describe`s, and `title`. */
  titlePath: string[];
  file: string;
  row: unknown;
}

/**
 * Rewrites a test's options as it is declared; TestNG's IAnnotationTransformer. It runs in the runner and again in
 * each worker, and must do the same every time.
 *
 * @example
 * const repeatSuspects: Transformer = (options, { title }) => {
 *   if (title.includes('@suspect')) options.invocationCount = 5;
 * };
 */
export type Transformer = (options: TestOptions, test: TransformedTest) => void;

/** Applies the transformers to a copy, since rows and the tests of a `describe` share their options. */
export function transform(options: TestOptions, test: TransformedTest, transformers: Transformer[]): TestOptions {
  const copy = Object.fromEntries(Object.entries(options).map(([name, value]) => [name, copyOf(value)]));
  for (const [index, transformer] of transformers.entries()) {
    const returned: unknown = transformer(copy, test);
    if (isThenable(returned)) {
      throw new TypeError(
        `transformers[${index}] returned a promise. Tests are declared at once, so make it synchronous.`,
      );
    }
    // An arrow function that only assigns returns the assigned value, which is harmless.
    if (isObject(returned) && returned !== copy && !Object.values(copy).includes(returned)) {
      throw new TypeError(
        `transformers[${index}] returned an object, which would be ignored. Change options in place.`,
      );
    }
  }
  return copy;
}

function copyOf(value: unknown): unknown {
  if (Array.isArray(value)) return value.map((item: unknown) => (isObject(item) ? { ...item } : item));
  return isObject(value) ? { ...value } : value;
}
