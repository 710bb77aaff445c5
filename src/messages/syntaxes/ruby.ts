import { contentOf, localeOf, type Entry } from '../bundles/bundle';
import { intlLocale, type Setting } from '../base/locales';
import type { Message } from './compiled';
import { CATEGORIES, categoryOf } from './plural-keys';
import { polyglotMessage, polyglotPhrase } from './polyglot';
import { CONVERSION, conversionFormat } from './printf';
import { messageOf, placeholder, plural, replacing, type Writer } from './writer';

const MARK = new RegExp(`%\\{([^{}]+)\\}|%<(\\w+)>${CONVERSION.source}|%%`, 'g');

/** `%{name}`, with Rails' plural keys, of which `entry` is then one. A text with `||||` is Polyglot's. */
export function rubyMessage(entry: Entry, setting: Setting, key: string): Message {
  if (key !== entry.key) return messageOf(entry, () => railsPlural(entry, key));
  const isPolyglot = /\|{4}|%\{smart_count\}/.test(entry.text);
  return isPolyglot ? polyglotMessage(entry, setting) : messageOf(entry, () => phrase(entry.text, entry));
}

function phrase(text: string, { file }: Entry): Writer {
  // Polyglot, whose files are JSON, has no escape. Rails leaves a text alone when it has nothing to fill in.
  if (file.format.name === 'json' || !/%[{<]/.test(text)) return polyglotPhrase(text);
  return replacing(text, MARK, ([source, name, formatted, ...conversion]) => {
    if (formatted) return placeholder([formatted], conversionFormat(conversion, true));
    return name ? placeholder([name], {}, source) : '%';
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
