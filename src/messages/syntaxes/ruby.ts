import { contentOf, localeOf, type Entry } from '../bundles/bundle';
import { intlLocale, type Setting } from '../base/locales';
import type { Message } from './compiled';
import { CATEGORIES, categoryOf } from './plural-keys';
import { CONVERSION, conversionFormat } from './printf';
import { firstGiven, messageOf, placeholder, plural, replacing, type Writer } from './writer';

interface Polyglot {
  transformPhrase(phrase: string, values: object, locale: string): string;
}

const RAILS = new RegExp(`%\\{([^{}]+)\\}|%<(\\w+)>${CONVERSION.source}|%%`, 'g');
const POLYGLOT = /%\{([^{}]+)\}/g;
const COUNTS = ['smart_count', 'count'];

/** `%{name}`, with Rails' plural keys and Polyglot's `||||`. For the former, `entry` is one of the forms of `key`. */
export function rubyMessage(entry: Entry, setting: Setting, key: string): Message {
  return messageOf(entry, () => {
    if (key !== entry.key) return railsPlural(entry, key);
    return entry.text.includes('||||') ? polyglotPlural(entry, setting) : phrase(entry.text, entry);
  });
}

function phrase(text: string, { file }: Entry): Writer {
  // Polyglot, whose files are JSON, has no escape. Rails leaves a text alone when it has nothing to fill in.
  const marks = file.format.name === 'json' || !/%[{<]/.test(text) ? POLYGLOT : RAILS;
  return replacing(text, marks, ([source, name, formatted, ...conversion]) => {
    if (formatted) return placeholder([formatted], conversionFormat(conversion, true));
    if (!name) return '%';
    return placeholder(name === 'smart_count' && !text.includes('%{count}') ? COUNTS : [name], {}, source);
  });
}

function railsPlural(entry: Entry, key: string): Writer {
  const { file, bundle } = entry;
  const { definitions } = contentOf(file, bundle);
  const locale = intlLocale(localeOf(file, bundle));
  const labels = CATEGORIES.filter((category) => definitions.has(`${key}.${category}`));
  const select = (count: number): number => {
    const category = categoryOf(count, locale, bundle.source.pluralRule, labels.length);
    const label = [count === 0 ? 'zero' : '', category, 'other'].find((one) => labels.includes(one));
    return labels.indexOf(label ?? '');
  };
  const forms = labels.map((label) => phrase(definitions.get(`${key}.${label}`)!.text, entry));
  return plural({ forms, select, names: ['count'], nameIn: () => 'count' });
}

function polyglotPlural(entry: Entry, { locale }: Setting): Writer {
  const polyglot = require('node-polyglot') as Polyglot;
  const texts = entry.text.split('||||');
  // Polyglot knows "pt-br" and "hi-IN", each in that spelling alone. The application's is that of its file.
  const spelt = intlLocale(entry.file.label);
  const own = spelt.toLowerCase() === locale.toLowerCase() ? spelt : locale;
  const indexes = texts.map((text, index) => (text ? index : 0)).join('||||');
  const select = (count: number): number =>
    Number(
      entry.bundle.source.pluralRule?.(count, texts.length, own) ??
        polyglot.transformPhrase(indexes, { smart_count: count }, own),
    );
  const forms = texts.map((text) => phrase(text.trim(), entry));
  return plural({ forms, select, names: COUNTS, nameIn: (values) => firstGiven(COUNTS, values) ?? COUNTS[0]! });
}
