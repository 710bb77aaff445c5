import { COMMON_NUMBERS } from '../match/template';
import { memoize } from '../memoize';
import { oldSuffixesOf } from '../syntaxes/i18next/old-plurals';
import { at, warning, type Finding } from './finding';
import type { Analysed } from './patterns';

/** Those of everyday counts. French has one more for millions, which few bundles define. */
const pluralCategories = memoize((locale: string): string[] => {
  const rules = new Intl.PluralRules(locale);
  const counts = COMMON_NUMBERS.filter((count) => Number.isInteger(count) && count <= 1000);
  return [...new Set(counts.map((count) => rules.select(count)))];
});

/** For the plurals that have a key for each form. */
export function missingPluralForms(key: string, forms: Analysed[], locale: string): Finding[] {
  const keys = forms.map(({ entry }) => entry.key);
  const countsIt = forms.some(({ entry }) => entry.text.includes('count'));
  const [, mark, last] =
    keys.map((one) => /^([\W_]+)(other|plural|0)$/.exec(one.slice(key.length))).find(Boolean) ?? [];
  // A lone "reason_other" is more likely a name than a plural, and so is a "label_plural" that shows no count.
  if (!last || (last === 'other' ? keys.includes(key) || (keys.length === 1 && !countsIt) : !countsIt)) return [];
  const suffixes = last === 'other' ? pluralCategories(locale) : oldSuffixesOf(locale);
  const missing = suffixes.map((suffix) => key + (suffix && mark + suffix)).filter((form) => !keys.includes(form));
  if (!missing.length || suffixes.length === 1) return [];
  const message = `${locale} needs more plural forms. Add ${missing.join(', ')}.`;
  return [at(forms[0]!.entry, warning('missing-translation', message))];
}
