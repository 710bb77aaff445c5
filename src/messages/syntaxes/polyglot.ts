import { intlLocale, isSameLanguage, type Setting } from '../base/locales';
import type { Entry } from '../bundles/bundle';
import { chainOf } from '../bundles/chain';
import { parsePluralForms } from '../formats/plural-expression';
import type { Message } from './compiled';
import { firstGiven, messageOf, placeholder, plural, replacing, type Writer } from './writer';

const COUNTS = ['smart_count', 'count'];

/** The form for `n` in Polyglot 2.6, which knows each locale in this spelling alone. Any other has English's rule. */
const RULES = {
  'id ja ko lo ms th zh': '0',
  'fr tl pt-br': 'n >= 2',
  'is mk': 'n%10 != 1 || n%100 == 11',
  'hr ru ua uk bs-Latn-BA bs-Cyrl-BA sr-RS srl-RS':
    'n%10 == 1 && n%100 != 11 ? 0 : n%10 >= 2 && n%10 <= 4 && (n%100 < 12 || n%100 > 14) ? 1 : 2',
  pl: 'n == 1 ? 0 : n%10 >= 2 && n%10 <= 4 && n%100/10 != 1 ? 1 : 2',
  'cs sk': 'n == 1 ? 0 : n >= 2 && n <= 4 ? 1 : 2',
  lt: 'n%10 == 1 && n%100 != 11 ? 0 : n%10 >= 2 && n%10 <= 9 && n%100/10 != 1 ? 1 : 2',
  ro: 'n == 1 ? 0 : !n || n%100 >= 2 && n%100 <= 19 ? 1 : 2',
  'sl-SL': 'n%100 == 1 ? 0 : n%100 == 2 ? 1 : n%100 == 3 || n%100 == 4 ? 2 : 3',
  ar: 'n < 3 ? n : n%100 >= 3 && n%100 <= 10 ? 3 : n%100 >= 11 ? 4 : 5',
};

function ruleOf(locale: string): (count: number) => number {
  const find = (wanted?: string): string | undefined =>
    Object.entries(RULES).find(([locales]) => locales.split(' ').includes(wanted!))?.[1];
  return parsePluralForms(find(locale) ?? find(locale.split('-')[0]) ?? 'n != 1');
}

/** `%{name}`, and plural forms between `||||`. */
export function polyglotMessage(entry: Entry, { locale }: Setting): Message {
  return messageOf(entry, () => {
    const { text, bundle } = entry;
    if (!text.includes('||||')) return polyglotPhrase(text.includes('%{smart_count}') ? text.trim() : text);
    // The application spells its locale as the name of its file does.
    const label = intlLocale(chainOf(bundle, locale)[0]?.label ?? '');
    const own = isSameLanguage(label, locale) ? label : locale;
    const [texts, rule] = [text.split('||||'), ruleOf(own)];
    const select = (count: number): number =>
      Number(bundle.source.pluralRule?.(count, texts.length, own) ?? (texts[rule(count)] ? rule(count) : 0));
    const forms = texts.map((form) => polyglotPhrase(form.trim()));
    return plural({ forms, select, names: COUNTS, nameIn: (values) => firstGiven(COUNTS, values) ?? COUNTS[0]! });
  });
}

export function polyglotPhrase(text: string): Writer {
  return replacing(text, /%\{([^{}]+)\}/g, ([source, name]) =>
    placeholder(name === 'smart_count' && !text.includes('%{count}') ? COUNTS : [name!], {}, source),
  );
}
