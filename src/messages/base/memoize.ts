import { obtain } from '../../model/collections';

/** Remembers what `create` returned for each list of arguments. */
export function memoize<Args extends (string | number | boolean | undefined)[], Value>(
  create: (...args: Args) => Value,
): (...args: Args) => Value {
  const known = new Map<string, Value>();
  return (...args) => {
    const key = args.join('\0');
    if (!known.has(key)) known.set(key, create(...args));
    return known.get(key) as Value;
  };
}

const ids = new WeakMap<object, number>();
let idCount = 0;

/** A text that is equal for equal options. A function equals only itself, as do i18next's, which can hold anything. */
export function fingerprint(options: unknown): string {
  return JSON.stringify(options, (name, value: unknown) =>
    typeof value === 'function' || (name === 'i18next' && value) ? [obtain(ids, value, () => idCount++)] : value,
  );
}
