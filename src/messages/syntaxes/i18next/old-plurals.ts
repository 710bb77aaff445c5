import { normalizeLocale } from '../../base/locales';
import { memoize } from '../../base/memoize';
import { parsePluralForms } from '../../formats/plural-expression';

/** Before version 21, i18next had plural rules of its own: the languages, how many forms, and which one for `n`. */
const RULES: [string, number, string][] = [
  ['ay bo cgg fa ht id ja jbo ka km ko ky lo ms sah su th tt ug vi wo zh', 1, '0'],
  ['ach ak am arn br fil gun ln mfe mg mi oc pt pt-BR tg ti tl tr uz wa', 2, 'n > 1'],
  ['pt-PT', 2, 'n != 1'],
  ['fr', 2, 'n >= 2'],
  ['is mk', 2, 'n%10 != 1 || n%100 == 11'],
  ['be bs cnr dz hr ru sr uk', 3, 'n%10 == 1 && n%100 != 11 ? 0 : n%10 >= 2 && n%10 <= 4 && n%100/10 != 1 ? 1 : 2'],
  ['csb pl', 3, 'n == 1 ? 0 : n%10 >= 2 && n%10 <= 4 && n%100/10 != 1 ? 1 : 2'],
  ['cs sk', 3, 'n == 1 ? 0 : n >= 2 && n <= 4 ? 1 : 2'],
  ['lt', 3, 'n%10 == 1 && n%100 != 11 ? 0 : n%10 >= 2 && n%100/10 != 1 ? 1 : 2'],
  ['lv', 3, 'n%10 == 1 && n%100 != 11 ? 0 : n ? 1 : 2'],
  ['ro', 3, 'n == 1 ? 0 : !n || n%100 > 0 && n%100 < 20 ? 1 : 2'],
  ['cy', 4, 'n == 1 ? 0 : n == 2 ? 1 : n == 8 || n == 11 ? 3 : 2'],
  ['gd', 4, 'n == 1 || n == 11 ? 0 : n == 2 || n == 12 ? 1 : n > 2 && n < 20 ? 2 : 3'],
  ['he', 4, 'n == 1 ? 0 : n == 2 ? 1 : n > 10 && n%10 == 0 ? 2 : 3'],
  ['kw', 4, 'n == 1 ? 0 : n == 2 ? 1 : n == 3 ? 2 : 3'],
  ['mt', 4, 'n == 1 ? 0 : !n || n%100 > 1 && n%100 < 11 ? 1 : n%100 > 10 && n%100 < 20 ? 2 : 3'],
  ['sl', 4, 'n%100 == 1 ? 1 : n%100 == 2 ? 2 : n%100 == 3 || n%100 == 4 ? 3 : 0'],
  ['ga', 5, 'n == 1 ? 0 : n == 2 ? 1 : n < 7 ? 2 : n < 11 ? 3 : 4'],
  ['ar', 6, 'n == 0 || n == 1 || n == 2 ? n : n%100 >= 3 && n%100 <= 10 ? 3 : n%100 >= 11 ? 4 : 5'],
];

const ruleOf = memoize((locale: string) => {
  const tag = normalizeLocale(locale);
  const find = (wanted?: string): (typeof RULES)[number] | undefined =>
    RULES.find(([languages]) => languages.split(' ').includes(wanted!));
  const [, forms, expression] = find(tag) ?? find(tag.split('-')[0]) ?? ['', 2, 'n != 1'];
  const suffixes = forms === 2 ? ['', 'plural'] : Array.from({ length: forms }, (_, index) => String(index));
  return { suffixes, select: parsePluralForms(expression) };
});

/** Those of a language: none and `plural` where it has two forms, else their numbers. */
export function oldSuffixesOf(locale: string): string[] {
  return ruleOf(locale).suffixes;
}

export function oldSuffix(locale: string, count: number): string {
  const { suffixes, select } = ruleOf(locale);
  return suffixes[select(Math.abs(count))]!;
}
