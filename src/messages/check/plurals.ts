import { COMMON_NUMBERS } from '../match/template';
import { memoize } from '../base/memoize';
import { candidatesOf } from '../syntaxes/detect';
import { oldSuffixesOf } from '../syntaxes/i18next/old-plurals';
import { categoryOf } from '../syntaxes/plural-keys';
import type { MessageSource } from '../base/types';
import { at, warning, type Finding } from './finding';
import type { Analysed } from './patterns';

/** French has one more form for millions, which few bundles define. */
const EVERYDAY_COUNTS = COMMON_NUMBERS.filter((count) => Number.isInteger(count) && count <= 1000);

function categoriesOf(locale: string, rule?: MessageSource['pluralRule'], forms?: number): string[] {
  return [...new Set(EVERYDAY_COUNTS.map((count) => categoryOf(count, locale, rule, forms)))];
}

const usualCategories = memoize((locale: string) => categoriesOf(locale));

/** For the plurals that have a key for each form. */
export function missingPluralForms(key: string, forms: Analysed[], locale: string): Finding[] {
  const keys = forms.map(({ entry }) => entry.key);
  const countsIt = forms.some(({ entry }) => entry.text.includes('count'));
  const [, mark, last] =
    keys.map((one) => /^([\W_]+)(other|plural|0)$/.exec(one.slice(key.length))).find(Boolean) ?? [];
  // A lone "reason_other" is more likely a name than a plural, and so is a "label_plural" that shows no count.
  if (!last || (last === 'other' ? keys.includes(key) || (keys.length === 1 && !countsIt) : !countsIt)) return [];
  const { entry } = forms[0]!;
  const rule = candidatesOf(entry)[0] === 'ruby' ? entry.bundle.source.pluralRule : undefined;
  const categories = (): string[] => (rule ? categoriesOf(locale, rule, forms.length) : usualCategories(locale));
  const suffixes = last === 'other' ? categories() : oldSuffixesOf(locale);
  const missing = suffixes.map((suffix) => key + (suffix && mark + suffix)).filter((form) => !keys.includes(form));
  if (!missing.length || suffixes.length === 1) return [];
  const message = `${locale} needs more plural forms. Add ${missing.join(', ')}.`;
  return [at(entry, warning('missing-translation', message))];
}
