import { UnclearSyntax } from '../base/errors';
import { contentOf, type Entry } from '../bundles/bundle';
import type { Setting } from '../base/locales';
import type { Message } from './compiled';
import { messageOf, placeholder, replacing, shownText } from './writer';

const PLAIN = /\{([\p{L}\p{N}_][\p{L}\p{N}_.-]*)\}/gu;
const COMPOSITE = /\{\{|\}\}|\{([\p{L}\p{N}_.]*)(?: *, *(-?\d{1,4}))?([:!][^{}]*)?\}/gu;

/** `{name}` and `{0}` are replaced, and nothing else is special. */
export function plainMessage(entry: Entry): Message {
  return messageOf(entry, () => {
    // Paraglide's files look plain, but name a schema, and have markup and escapes.
    const [foreign] = /\{[#/]\w+\}|\\[{}]/.exec(entry.text) ?? [];
    if (foreign && contentOf(entry.file, entry.bundle).definitions.has('$schema'))
      throw new UnclearSyntax(`${foreign} means something in the file's $schema. Give "syntax" a function.`);
    return replacing(entry.text, PLAIN, ([source, name]) => placeholder([name!], {}, source));
  });
}

/** The same as .NET and Python have it: `{{` is a brace, `{}` counts, and `{0,5:N2}` has a width and a format. */
export function compositeMessage(entry: Entry, { locale }: Setting): Message {
  return messageOf(entry, () => {
    let next = 0;
    return replacing(entry.text, COMPOSITE, ([source, name, width = '0', format]) => {
      if (name === undefined) return source[0]!;
      const write = (value: unknown): string => {
        // Neither writes a date or a boolean as JavaScript does.
        const isNumber = !format && (typeof value === 'number' || typeof value === 'bigint');
        const mark = isNumber && entry.bundle.source.localDecimals ? decimalMark(locale) : '.';
        const text = isNumber ? String(value).replace('.', mark) : shownText(source, value);
        return width[0] === '-' ? text.padEnd(-Number(width)) : text.padStart(Number(width));
      };
      const style = `composite ${entry.bundle.source.localDecimals} ${locale} ${width}`;
      return placeholder([name || String(next++)], { write, style }, source);
    });
  });
}

function decimalMark(locale: string): string {
  return (0.5).toLocaleString(locale, { numberingSystem: 'latn' }).charAt(1);
}
