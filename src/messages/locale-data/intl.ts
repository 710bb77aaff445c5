import { memoize } from '../base/memoize';
import type { IntlFormat } from '../base/locales';

export interface TextPart {
  type: string;
  value: string;
}

interface Formatter {
  format(value: unknown, unit?: string): string;
  formatToParts(value: unknown, unit?: string): TextPart[];
}

function create({ type, locale, options }: IntlFormat): Formatter {
  return new (Intl[type] as new (locale: string, options: object) => Formatter)(locale, options);
}

const formatterOf = memoize((json: string) => create(JSON.parse(json) as IntlFormat));

/** A value as Node's own locale data write it. */
export function textInNode(format: IntlFormat, value: unknown): string {
  return formatterOf(JSON.stringify(format)).format(value, format.unit);
}

export function partsInNode(format: IntlFormat, value: unknown): TextPart[] {
  return formatterOf(JSON.stringify(format)).formatToParts(value, format.unit);
}

/** The options that a type of format has, learnt from what its constructor looks for. */
export const optionNamesOf = memoize((type: IntlFormat['type']): string[] => {
  const names = new Set<string>();
  create({ type, locale: 'en', options: new Proxy({}, { get: (_, name) => void names.add(String(name)) }) });
  return [...names];
});
