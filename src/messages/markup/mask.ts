import { types } from 'node:util';
import { isOpen } from '../match/constraint';
import type { MessageArgs } from '../base/types';

const MARKUP = '<>&';
/** Noncharacters, which Unicode sets aside for such use. */
const MASKS = '\ufdd0\ufdd1\ufdd2';
const MAX_DEPTH = 5;

/** The arguments with stand-ins for what could be taken for markup once they are part of a message. */
export function maskArguments(args: MessageArgs | undefined): MessageArgs | undefined {
  if (args === undefined) return undefined;
  if (Array.isArray(args)) return args.map((value) => mask(value, 1));
  // A context is a part of the key.
  return Object.fromEntries(
    Object.entries(args).map(([name, value]) => [name, name === 'context' ? value : mask(value, 1)]),
  );
}

function mask(value: unknown, depth: number): unknown {
  if (typeof value === 'string') return value.replace(/[<>&]/g, (char) => MASKS.charAt(MARKUP.indexOf(char)));
  if (typeof value !== 'object' || !value || isOpen(value) || types.isDate(value) || depth > MAX_DEPTH) return value;
  if (Array.isArray(value)) return value.map((item) => mask(item, depth + 1));
  // An object is printed as a whole, like a URL, or by its fields, as in {{user.name}}. Both are masked as they are read.
  return new Proxy(
    {},
    {
      get(_, name) {
        const member: unknown = Reflect.get(value, name);
        if (typeof member !== 'function') return mask(member, depth + 1);
        return (...given: unknown[]) => mask(member.apply(value, given), depth + 1);
      },
      has: (_, name) => name in value,
      ownKeys: () => Object.keys(value),
      getOwnPropertyDescriptor: (_, name) =>
        Object.hasOwn(value, name) ? { enumerable: true, configurable: true } : undefined,
    },
  );
}

export function unmask(text: string): string {
  return text.replace(/[\ufdd0-\ufdd2]/g, (char) => MARKUP.charAt(MASKS.indexOf(char)));
}
