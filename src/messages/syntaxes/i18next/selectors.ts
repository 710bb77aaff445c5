import { COMMON_NUMBERS } from '../../match/template';
import { memoize } from '../../base/memoize';
import { oldSuffix } from './old-plurals';

/** An open argument that selects a form of a message, with a sample for each form that it can select. */
export interface Selector {
  name: string;
  numeric: boolean;
  cases: { sample: unknown; holds: (value: unknown) => boolean }[];
}

const pluralCases = memoize((...languages: string[]): Selector['cases'] => {
  const [cardinal, ordinal] = (['cardinal', 'ordinal'] as const).map((type) => {
    const rules = languages.map((language) => new Intl.PluralRules(language, { type }));
    return (value: unknown) => rules.map((rule) => rule.select(Number(value))).join();
  });
  const old = (value: unknown): string => languages.map((language) => oldSuffix(language, Number(value))).join();
  // Numbers with the same signature select the same form in every language that i18next may fall back to.
  const signature = (value: unknown): string => [value === 0, cardinal!(value), ordinal!(value), old(value)].join();
  const common = new Map<unknown, string>(COMMON_NUMBERS.map((number) => [number, signature(number)]));
  const samples = new Map([...common].reverse().map(([number, own]) => [own, number]));
  const isLike = (sample: unknown, value: unknown): boolean => {
    const own = common.get(value) ?? signature(value);
    // Only an odd fraction has a signature that no sample has, and fractions are not ordinals.
    return samples.has(own) ? samples.get(own) === sample : cardinal!(value) === cardinal!(sample);
  };
  return [...samples.values()]
    .sort((a, b) => Number(a) - Number(b))
    .map((sample) => ({ sample, holds: (value) => value !== undefined && isLike(sample, value) }));
});

export function pluralSelector(name: string, languages: string[], locale: string): Selector {
  const real = languages.map((language) => (language === 'dev' ? 'en' : language));
  return { name, numeric: true, cases: pluralCases(locale, ...real) };
}

/** With no count, i18next takes the key that has no plural suffix. */
export function orNoCount(selector: Selector): Selector {
  return { ...selector, cases: [...selector.cases, { sample: undefined, holds: (value) => value === undefined }] };
}

export function contextSelector(name: string, contexts: string[]): Selector {
  const cases = [...new Set(contexts)].map((sample) => ({ sample, holds: (value: unknown) => value === sample }));
  const general = { sample: '', holds: (value: unknown) => !contexts.includes(value as string) };
  return { name, numeric: false, cases: [...cases, general] };
}
