import { compile, createMessageContext } from '@intlify/core-base';
import { assertUsable, findEntry, type Entry } from '../bundles/bundle';
import { chainOf } from '../bundles/chain';
import { BrokenReference, PatternError } from '../base/errors';
import { intlLocale, type LocaleData, type Setting } from '../base/locales';
import { textInNode } from '../locale-data/intl';
import { isOpen } from '../match/constraint';
import { isFork, mapParts, type Part } from '../match/template';
import type { Message } from './compiled';
import { firstGiven, messageOf, placeholder, plural, sequence, type Piece, type Values, type Writer } from './writer';

const MAX_LINKS = 500;
const COUNTS = ['count', 'n'];

const { interpolate: display } = createMessageContext() as unknown as { interpolate: (value: unknown) => string };

const MODIFIERS = new Map<string, (parts: Part[]) => Part[]>([
  ['upper', (parts) => mapParts(parts, (text) => text.toUpperCase())],
  ['lower', (parts) => mapParts(parts, (text) => text.toLowerCase())],
  ['capitalize', capitalize],
]);

/** vue-i18n compiles the message. It then runs in a context of ours, which makes writers of its pieces. */
export function vueMessage(entry: Entry, setting: Setting): Message {
  const textLocale = intlLocale(entry.file.locale) || setting.locale;
  return messageOf(entry, () =>
    toWriter(entry, { wanted: setting.locale, textLocale, localeData: setting.localeData }, [], { links: 0 }),
  );
}

/** A message of a fallback language takes its links and its plural rule from that language, its `textLocale`. */
interface Locales {
  wanted: string;
  textLocale: string;
  localeData?: LocaleData;
}

/** `trail` has the keys whose links led here. */
function toWriter(entry: Entry, locales: Locales, trail: string[], spent: { links: number }): Writer {
  const { text, key, bundle } = entry;
  const { wanted, textLocale, localeData } = locales;
  const printed = COUNTS.filter((name) => new RegExp(`\\{\\s*${name}\\s*\\}`).test(text));
  const follow = (target: string, budget = spent): Writer => {
    const path = [...trail, key];
    if (path.includes(target))
      throw new BrokenReference(`Its links go round in a circle: ${[...path, target].join(' → ')}.`);
    if (++budget.links > MAX_LINKS) throw new BrokenReference(`It has more than ${MAX_LINKS} links. Flatten it.`);
    const linked = findEntry(bundle, chainOf(bundle, textLocale), [target]);
    if (!linked)
      throw new BrokenReference(`@:${target} names no message in ${textLocale}. Add it, or correct the key.`);
    assertUsable(linked, wanted);
    return toWriter(linked, locales, path, budget);
  };
  const context = {
    type: 'text',
    normalize: sequence,
    interpolate: (piece: Piece) => piece,
    list: (index: number) => placeholder([String(index)], { write: display }, ''),
    named(name: string) {
      if (!COUNTS.includes(name)) return placeholder([name], { write: display }, '');
      // t(key, 3) gives the count both names.
      const names = [name, ...COUNTS.filter((other) => !printed.includes(other))];
      // t(key, { n: '1,200' }, 1200) prints the one and selects by the other.
      const format = { type: 'NumberFormat', locale: wanted, options: { maximumFractionDigits: 20 } } as const;
      const preformat = (count: unknown): string => localeData?.write(format, count) ?? textInNode(format, count);
      return placeholder(
        names,
        { write: display, preformat, style: `vue ${wanted} ${localeData?.revision}` },
        text.includes('|') ? undefined : '',
      );
    },
    plural(pieces: Piece[]) {
      const indexes = [...pieces.keys()] as never[];
      const select = (count: number): number =>
        Number(
          bundle.source.pluralRule?.(count, pieces.length, textLocale) ??
            createMessageContext({ pluralIndex: count }).plural(indexes),
        );
      const nameIn = (values: Values): string => firstGiven(COUNTS, values) ?? printed[0] ?? 'count';
      return plural({ forms: pieces.map((piece) => sequence([piece])), names: COUNTS, nameIn, select, assumed: 1 });
    },
    linked(target: Piece, modifier?: string) {
      const linked =
        typeof target === 'string' ? follow(target) : linkedBy(target, (name) => follow(name, { links: 0 }));
      return modifier ? modified(linked, modifier) : linked;
    },
  };
  const onError = ({ message }: Error): never => {
    throw new PatternError(`Not valid for vue-i18n: ${message}. For {, }, @ or | as text, write {'@'}.`);
  };
  const run = compile(text, { key, locale: textLocale, warnHtmlMessage: false, onError });
  return sequence([(run as unknown as (own: typeof context) => Piece)(context)]);
}

/** A link such as `@:{name}`, whose key is an argument. */
function linkedBy(key: Writer, follow: (key: string) => Writer): Writer {
  const target = (values: Values): Writer => {
    if (isOpen(values[key.names[0]!])) throw new Error(`"${key.names[0]}" names a linked key, so it cannot be open.`);
    return follow(key.format(values));
  };
  return {
    names: key.names,
    format: (values) => target(values).format(values),
    parts: (values) => target(values).parts(values),
  };
}

function modified(writer: Writer, modifier: string): Writer {
  const modify = MODIFIERS.get(modifier);
  if (!modify) throw new Error(`The modifier @.${modifier} is the application's own. Give "syntax" a function.`);
  return {
    names: writer.names,
    format: (values) => (modify([writer.format(values)])[0] as string | undefined) ?? '',
    parts: (values) => modify(writer.parts(values)),
  };
}

function capitalize(parts: Part[]): Part[] {
  return mapParts(parts, String).map((part, at) => {
    if (at > 0) return part;
    if (typeof part === 'string') return part.charAt(0).toLocaleUpperCase() + part.slice(1);
    if (!isFork(part)) return part;
    return { ...part, branches: part.branches.map((branch) => ({ ...branch, parts: capitalize(branch.parts) })) };
  });
}
