import { sprintf } from 'sprintf-js';
import { preview } from '../../input/rules';
import type { Entry } from '../bundles/bundle';
import type { ValueFormat } from '../match/template';
import type { Message } from './compiled';
import { messageOf, placeholder, replacing, shownText } from './writer';

/** Flags, width and precision, then C's length, then the type. */
export const CONVERSION = /([-+0]*)(\d{1,3})?(\.\d{1,2})?(?:hh?|ll?|[zjt])?([sdiufeExXobc@])/;

/** Those of other dialects, such as `%,d`, `%g` and `%r`. They are not formatted here, but take their argument. */
const FOREIGN = /(?:'[^\p{L}\s]|[-+#,'])?\d{0,3}(?:\.\d{1,2})?(?:ll?|L)?[sdifFegGxXorjv](?!\p{Script=Latin})/u;

const ARGUMENT = /([1-9]\d{0,3})\$|\(([^()]+)\)/;
const MARK = new RegExp(`%%|%(?:${ARGUMENT.source})?(?:${CONVERSION.source}|(${FOREIGN.source}))`, 'gu');

/** `%s`, `%2$s` and `%(name)s`. A percent sign that starts none of them is text. */
export function printfMessage(entry: Entry): Message {
  return messageOf(entry, () => {
    let next = 0;
    return replacing(entry.text, MARK, ([source, position, name, ...conversion]) => {
      if (source === '%%') return '%';
      const format = conversion.at(-1)
        ? asShown(source)
        : conversionFormat(conversion, entry.file.format.name !== 'json');
      return placeholder([name ?? String(position ? Number(position) - 1 : next++)], format);
    });
  });
}

function asShown(source: string): Partial<ValueFormat> {
  return { write: (value) => shownText(source, value) };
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
