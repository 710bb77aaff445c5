import { preview } from '../../input/rules';
import { localeOf, type Entry } from '../bundles/bundle';
import { attempt } from '../base/errors';
import type { Setting } from '../base/locales';
import { isOpen } from '../match/constraint';
import { openHole, openParts, type Part } from '../match/template';
import type { Message } from './compiled';
import type { MessageArgs, MessageFormatter, ParsedArgs } from '../base/types';
import { isIndex, ownValues } from './writer';

/** An open argument travels through the function as its number between two private-use characters. */
const TOKEN = /\uf8f1(\d+)\uf8f2/;

/** Between them, these show a plural, a number format and a change of case. */
const PROBES = [0, 1, 2, 5, 21, 1234.5, 'aZ'];

/** For a function that loops over its arguments, and so asks for none. A mark without a name takes the next of a list. */
const COMMON_MARKS =
  /\{\{-?\s*([\w.]+)[^{}]{0,100}\}\}|%[{<(](\w+)[}>)]|\{\s*([\p{L}\d_.]+)\s*[,:}]|%(\w+)%|\$(\w+)\$|%(?:\d+\$)?[-+0,'#]?\d?(?:\.\d+)?l?[sdf@](?![a-z])/gu;

function namesIn(text: string): string[] {
  let next = 0;
  return Array.from(text.matchAll(COMMON_MARKS), ([, ...names]) => names.find(Boolean) ?? String(next++));
}

/** A message that a user's function formats. What it does with an open argument is learnt by trying it. */
export function ownMessage(
  entry: Entry,
  { locale, timeZone }: Setting,
  key: string,
  formatter: MessageFormatter,
): Message {
  const textLocale = localeOf(entry.file, entry.bundle);
  const format = (args: MessageArgs = []): string => {
    const text: unknown = formatter(entry.text, args as ParsedArgs, { locale, textLocale, key, timeZone });
    if (typeof text === 'string') return text;
    throw new TypeError(`The "syntax" function must return a string at once, but gave ${preview(text)}.`);
  };
  const written = namesIn(entry.text);

  /** Formats with `standIn` for each open argument that the text shows or the function asks for. */
  const run = (args: MessageArgs | undefined, standIn: (name: string) => unknown): string => {
    const isList = args ? Array.isArray(args) : written.every(isIndex);
    const values = Object.assign(isList ? [] : {}, args) as Record<string, unknown>;
    for (const name of new Set([...written, ...Object.keys(values)])) {
      if (!Object.hasOwn(values, name) || isOpen(values[name])) values[name] = standIn(name);
    }
    const get = (_: unknown, name: string | symbol): unknown =>
      typeof name === 'symbol' || name in values ? Reflect.get(values, name) : standIn(name);
    return format(new Proxy(values, { get }));
  };

  const partsFor = (args?: MessageArgs): Part[] => {
    const names: string[] = [];
    const token = (name: string): string =>
      `\uf8f1${names.includes(name) ? names.indexOf(name) : names.push(name) - 1}\uf8f2`;
    const text = attempt(() => run(args, token)) ?? (names.length ? refuse(names.join('", "')) : format(args));
    for (const name of [...names]) {
      const textFor = (probe: unknown): string | undefined =>
        attempt(() => run(args, (other) => (other === name ? probe : token(other))));
      const isPrinted = (probe: unknown): boolean => {
        // Many functions take 0 for a missing value.
        const expected = [undefined, text.replaceAll(token(name), String(probe))];
        return [...expected, probe === 0 ? textFor(undefined) : undefined].includes(textFor(probe));
      };
      if (!PROBES.every(isPrinted)) refuse(name);
    }
    const given = ownValues(args);
    return text.split(TOKEN).map((piece, at) => {
      if (at % 2 === 0) return piece;
      const name = names[Number(piece)]!;
      return openHole(name, given[name] as undefined, { kind: 'any', style: 'as it is', write: String });
    });
  };
  return {
    entry,
    positional: written.length > 0 && written.every(isIndex),
    format,
    template(args) {
      const parts = partsFor(args);
      const asksByName = openParts(parts).some(({ name }) => !isIndex(name));
      const isUnused = (name: string): boolean => (isIndex(name) ? asksByName : !hasEffect(name, args!, run));
      return { entry, parts, unused: Object.keys(args ?? {}).filter(isUnused) };
    },
  };
}

function hasEffect(
  name: string,
  args: MessageArgs,
  run: (args: MessageArgs, standIn: () => string) => string,
): boolean {
  const texts = [(args as Record<string, unknown>)[name], ...PROBES].map((value) =>
    attempt(() => run({ ...args, [name]: value }, () => '')),
  );
  return new Set(texts).size > 1;
}

function refuse(name: string): never {
  throw new Error(
    `The "syntax" function does more with "${name}" than print it, so it cannot be open. Give its value.`,
  );
}
