import { preview } from '../../input/rules';
import { contentOf, localeOf, type Entry } from '../bundles/bundle';
import type { Source } from '../libraries/facts';
import { railsPluralRule } from '../libraries/rails';
import { candidatesOf } from './detect';
import { oldSuffixesOf } from './i18next/old-plurals';

/** The most general first. */
export const CATEGORIES = ['other', 'many', 'few', 'two', 'one', 'zero'];

/** What the syntaxes call the count of a plural. */
export const COUNT_NAMES = ['count', 'n', 'smart_count'];

/** The form that Rails takes for a count. `rule` is the application's, for a message of so many forms. */
export function categoryOf(count: number, locale: string, rule?: Source['pluralRule'], forms = 0): string {
  const category = rule?.(count, forms, locale) ?? railsPluralRule(locale)(count);
  if (typeof category === 'string' && CATEGORIES.includes(category)) return category;
  throw new Error(`For Rails' keys "pluralRule" must name a form, such as 'one', but gave ${preview(category)}.`);
}

const RAILS_SUFFIXES = CATEGORIES.map((category) => `.${category}`);

/** What i18next appends to a key for a plural, the most general form first. */
export function i18nextSuffixes({ i18next = {} }: Source): string[] {
  const { pluralSeparator: mark = '_', compatibilityJSON: version } = i18next;
  const current = version === 'v3' ? [] : [...CATEGORIES, ...CATEGORIES.map((name) => `ordinal${mark}${name}`)];
  const old = version === 'v4' ? [] : ['plural', '5', '4', '3', '2', '1', '0'];
  return [...current, ...old].map((suffix) => mark + suffix);
}

/** The keys under which a message may be stored: its own, or those of its plural forms. */
export function storedKeys(key: string, source: Source): string[] {
  return [key, ...[...i18nextSuffixes(source), ...RAILS_SUFFIXES].map((suffix) => key + suffix)];
}

/** The key by which an entry is looked up in its bundle, which lacks the suffix of a plural form. */
export function keyOf(entry: Entry): string {
  const { key, file, bundle } = entry;
  if (file.format.bilingual || !/(other|many|few|two|one|zero|plural|[^a-zA-Z\d]\d+)$/.test(key)) return key;
  const [syntax] = candidatesOf(entry);
  const suffixes = syntax === 'i18next' ? i18nextSuffixes(bundle.source) : syntax === 'ruby' ? RAILS_SUFFIXES : [];
  const suffix = suffixes.findLast((one) => key.endsWith(one));
  if (!suffix) return key;
  // "step_1" is a plural form only beside "step_0", and in a language whose forms are numbered.
  const isName =
    /\d$/.test(suffix) &&
    !(
      oldSuffixesOf(localeOf(file, bundle)).includes(key.at(-1)!) &&
      contentOf(file, bundle).definitions.has(`${key.slice(0, -1)}0`)
    );
  return isName ? key : key.slice(0, -suffix.length);
}
