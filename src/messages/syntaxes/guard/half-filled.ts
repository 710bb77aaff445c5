import { obtain } from '../../../model/collections';
import { attempt } from '../../base/errors';
import { quote } from '../../base/quote';
import type { MessageArgs } from '../../base/types';
import { contentOf, type Entry } from '../../bundles/bundle';
import type { BundleFile } from '../../files/bundle-file';
import { describeParts } from '../../match/template';
import type { Message } from '../compiled';
import { ownValues } from '../writer';
import { opened, type LeftPlaceholder } from './dropped';

const SIGNED = /([$%#{])\{\s*([\w.]+)\s*\}\}?/g;
/** If this many messages of a file have the same sign before a placeholder, the sign belongs to their syntax. */
const MIN_MESSAGES_WITH_SIGN = 5;

/** The placeholders of which the syntax fills only the inner part, so that `${name}` gives "$Ada". */
export function findHalfFilled(message: Message, text: string, args: MessageArgs = {}): LeftPlaceholder[] {
  if (!/[$%#{]/.test(text)) return [];
  const { entry } = message;
  return Array.from(entry.text.matchAll(SIGNED)).flatMap(([source, sign = '', name = '']) => {
    if (!text.includes(sign) || (sign === '{' ? !source.endsWith('}}') : !isMark(sign, ownValues(args)[name], entry)))
      return [];
    const shown = attempt(() => describeParts(message.template(opened(args, name)).parts)) ?? '';
    // In {{{0}}}, the outer braces are escaped on purpose.
    const isHalf = shown.includes(`${sign}‹${name}`) && !entry.text.includes(sign + source);
    return isHalf ? { source, names: [name] } : [];
  });
}

export function describeHalfFilled({ source }: LeftPlaceholder): string {
  const advice = source[0] === '{' ? '' : ` If "${source[0]}" is a unit, pass a number or expect.any(Number).`;
  return `Only a part of ${quote(source)} would be filled in.${advice}`;
}

/** "${price}", "#{id}" and the Turkish "%{share}" are right. The value and the other messages tell them apart. */
function isMark(sign: string, value: unknown, entry: Entry): boolean {
  const { [sign]: signed = 0, all = 0 } = signsIn(entry);
  const isUsual = signed > all * 0.75;
  const isWord = sign !== '#' && typeof value === 'string' && /^\p{L}/u.test(value);
  if (entry.bundle.source.library) return isUsual && isWord;
  return isWord || (isUsual && (signed >= MIN_MESSAGES_WITH_SIGN || (sign !== '#' && value === undefined)));
}

const signs = new WeakMap<BundleFile, Record<string, number>>();

/** How many messages of a file have a placeholder in braces, and how many have each sign before their first. */
function signsIn({ file, bundle }: Entry): Record<string, number> {
  return obtain(signs, file, () => {
    const counts: Record<string, number> = {};
    for (const { text } of contentOf(file, bundle).definitions.values()) {
      const sign = /([$%#]?)\{+\s*\w/.exec(text)?.[1];
      if (sign !== undefined) for (const name of [sign, 'all']) counts[name] = (counts[name] ?? 0) + 1;
    }
    return counts;
  });
}
