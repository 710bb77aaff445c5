import { isObject, isThenable, preview } from '../../input/rules';
import { BundleError, reasonOf } from '../base/errors';
import type { MessageReader } from '../base/types';
import { MAX_DEPTH, TOO_DEEP, type Definition, type Format } from './format';

/** Makes a format's reader of a function in the `read` option. */
export function ownReader(read: MessageReader): Format['read'] {
  return (source, { path, separator }) => {
    let texts: unknown;
    try {
      texts = read(source, path);
    } catch (cause) {
      throw new BundleError({ path }, `Its reader in the "read" option failed: ${reasonOf(cause)}`, { cause });
    }
    if (!isObject(texts) || isThenable(texts) || Symbol.iterator in texts) {
      throw new BundleError({ path }, `Its reader must return { key: 'text' } at once, but gave ${preview(texts)}.`);
    }
    const lines = firstWords(source);
    const flatten = (members: object, prefix: string, depth: number): Definition[] => {
      if (depth > MAX_DEPTH) throw new BundleError({ path }, TOO_DEEP);
      return Object.entries(members).flatMap(([name, value]: [string, unknown]) => {
        if (value === undefined || value === null) return [];
        const key = prefix + name;
        if (typeof value === 'object') return flatten(value, key + separator, depth + 1);
        const fault = typeof value === 'function' ? 'Its reader gave a function, not a text.' : undefined;
        return { key, text: `${value as string}`, line: lines.get(key) ?? lines.get(name) ?? 1, depth, fault };
      });
    };
    return flatten(texts, '', 1);
  };
}

/** A reader tells no lines, but most formats start a definition's line with its key. */
function firstWords(source: string): Map<string, number> {
  const words = source.split('\n').map((line, index) => [/[\w.-]+/.exec(line)?.[0] ?? '', index + 1] as const);
  return new Map(words.reverse());
}
