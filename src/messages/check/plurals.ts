import { COMMON_NUMBERS } from '../match/template';
import { memoize } from '../base/memoize';
import { candidatesOf } from '../syntaxes/detect';
import { oldSuffixesOf } from '../syntaxes/i18next/old-plurals';
import { categoryOf } from '../syntaxes/plural-keys';
import { warning, type Problem } from './finding';
import type { Analysed } from './patterns';

/** French has one more form for millions, which few bundles define. */
const EVERYDAY_COUNTS = COMMON_NUMBERS.filter((count) => Number.isInteger(count) && count <= 1000);

function categoriesOf(select: (count: number) => string): string[] {
  return [...new Set(EVERYDAY_COUNTS.map(select))];
}

const usualCategories = memoize((locale: string, isRails?: boolean) => {
  const rules = new Intl.PluralRules(locale);
  return categoriesOf((count) => (isRails ? categoryOf(count, locale) : rules.select(count)));
});

export function hasOneForm(locale: string): boolean {
  return usualCategories(locale).length === 1;
}

/** For the plurals that have a key for each form. */
export function missingPluralForms(key: string, forms: Analysed[], locale: string, originals = forms): Problem[] {
  const keys = forms.map(({ entry }) => entry.key);
  if (keys.every((one) => one === key)) return [];
  const countsIt = forms.some(({ entry }) => entry.text.includes('count'));
  const endings = keys.map((one) => /^([\W_]+)(?:(plural|0)|zero|one|two|few|many|other)$/.exec(one.slice(key.length)));
  const [, mark, isOld] = endings.find(Boolean) ?? [];
  // A lone "reason_other" is more likely a name than a plural, and so are "step_one", "step_two" and "label_plural".
  const hasForms = (family: Analysed[]): boolean =>
    family.length > 1 && family.some(({ entry }) => entry.key === `${key}${mark}other`);
  if (!mark || !(countsIt || hasForms(forms) || hasForms(originals))) return [];
  // The bare key serves every count that has no form.
  if (isOld ? oldSuffixesOf(locale).length === 1 : keys.includes(key)) return [];
  const { entry } = forms[0]!;
  const isRails = candidatesOf(entry)[0] === 'ruby';
  const rule = isRails && entry.bundle.source.pluralRule;
  const categories = rule
    ? categoriesOf((count) => categoryOf(count, locale, rule, forms.length))
    : usualCategories(locale, isRails);
  const suffixes = isOld ? oldSuffixesOf(locale) : [...new Set([...categories, 'other'])];
  const missing = suffixes.map((suffix) => key + (suffix && mark + suffix)).filter((form) => !keys.includes(form));
  const message = `${locale} needs more plural forms. Add ${missing.join(', ')}.`;
  return missing.length ? [warning('missing-translation', message)] : [];
}
