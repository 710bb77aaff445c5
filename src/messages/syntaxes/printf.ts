import { sprintf } from 'sprintf-js';
import { preview } from '../../input/rules';
import type { Entry } from '../bundle';
import type { ValueFormat } from '../match/template';
import type { Message } from '../message';
import { messageOf, placeholder, replacing } from './writer';

/** Flags, width and precision, then C's length, then the type. */
export const CONVERSION = /([-+0]*)(\d{1,3})?(\.\d{1,2})?(?:hh?|ll?|[zjt])?([sdiufeExXobc@])/;

const MARK = new RegExp(`%%|%(?:([1-9]\\d{0,3})\\$|\\(([^()]+)\\))?${CONVERSION.source}`, 'g');

/** `%s`, `%2$s` and `%(name)s`. A percent sign that starts none of them is text. */
export function printfMessage(entry: Entry): Message {
  return messageOf(entry, () => {
    let next = 0;
    return replacing(entry.text, MARK, ([source, position, name, ...conversion]) => {
      if (source === '%%') return '%';
      const format = conversionFormat(conversion, entry.file.format.name !== 'json');
      return placeholder([name ?? String(position ? Number(position) - 1 : next++)], format);
    });
  });
}

/** Takes the groups of `CONVERSION`. `%f` has six decimals in C, Python and Ruby, and as many as needed in JavaScript. */
export function conversionFormat(
  [flags = '', width = '', given, type = '']: (string | undefined)[],
  likeC: boolean,
): ValueFormat {
  const precision = given ?? (likeC && type === 'f' ? '.6' : '');
  const ordered = ['+', flags.includes('-') ? '-' : '0'].filter((flag) => flags.includes(flag)).join('');
  const spec = `%${ordered}${width}${precision}${{ '@': 's', E: 'e' }[type] ?? type}`;
  const isNumber = 'diuf'.includes(type);
  const write = (value: unknown): string => {
    if (isNumber && Number.isNaN(Number(value))) throw new Error(`${spec} takes a number, but got ${preview(value)}.`);
    const text = sprintf(spec, typeof value === 'bigint' ? String(value) : value);
    return type === 'E' ? text.toUpperCase() : text;
  };
  return { kind: isNumber ? 'number' : 'any', style: `printf ${spec}`, write };
}
