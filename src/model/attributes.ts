import { aString, check } from '../input/rules';
import { findNonJson } from './json';
import type { Store } from './store';

/**
 * Named values on a result, a context or the suite. Those of a context and of the suite are shared by the runner and
 * all workers, and must be JSON.
 *
 * @example
 * testContext.attributes.set('orderId', 42);
 * const orderId = testContext.attributes.get<number>('orderId');
 */
export interface Attributes {
  get<T = unknown>(key: string): T | undefined;
  set(key: string, value: unknown): void;
  has(key: string): boolean;
  /** Returns whether the key was there. */
  delete(key: string): boolean;
  keys(): Iterable<string>;
}

/** Attributes that live in this process and take any value. */
export function localAttributes(entries?: Iterable<[string, unknown]>): Attributes {
  return new Map(entries) as Attributes;
}

export function attributeEntries(attributes: Attributes): [string, unknown][] {
  return [...attributes.keys()].map((key) => [key, attributes.get(key)]);
}

/** The attributes of the named project's context, or without a name those of the suite. */
export function sharedAttributes(store: Store, project?: string): Attributes {
  const topic = project === undefined ? 'suite-attributes' : `attributes of ${project}`;
  const checked = (key: string): string => {
    check(key, aString, "An attribute's key");
    return key;
  };
  return {
    get: (key) => store.get(topic, checked(key)),
    has: (key) => store.get(topic, checked(key)) !== undefined,
    delete: (key) => store.delete(topic, checked(key)),
    keys: () => store.keys(topic),
    set(key, value) {
      const problem = findNonJson(value);
      if (problem) {
        throw new TypeError(
          `Cannot share the attribute "${key}": ${problem}, which is not JSON. Context and suite attributes cross ` +
            `processes, so convert the value first, or keep it in result.attributes.`,
        );
      }
      store.set(topic, checked(key), value);
    },
  };
}
