import { memoize } from '../../base/memoize';
import { parseDecimalPattern, type Affix, type Affixes, type DecimalPattern } from './decimal-pattern';
import { currencyOf } from './number-symbols';
import type { NumberStyle } from './parse';

const NUMERIC_PARTS = ['integer', 'group', 'decimal', 'fraction'];

/** The pattern behind a named style. Only its affixes come from Intl: Java always groups in threes. */
export const stylePattern = memoize((style: NumberStyle, locale: string): DecimalPattern => {
  if (style === 'default') return parseDecimalPattern('#,##0.###');
  if (style === 'integer') return parseDecimalPattern('#,##0');
  if (style === 'percent') return { ...parseDecimalPattern('#,##0%'), ...affixesOf(locale, { style }) };
  const { decimals } = currencyOf(locale);
  return {
    ...parseDecimalPattern('¤#,##0'),
    // Asked with "$", because Intl puts a space after a symbol made of letters and Java does not.
    ...affixesOf(locale, { style, currency: 'USD', currencyDisplay: 'narrowSymbol' }),
    minFraction: decimals,
    maxFraction: decimals,
  };
});

function affixesOf(locale: string, options: Intl.NumberFormatOptions): { positive: Affixes; negative: Affixes } {
  const format = new Intl.NumberFormat(locale, options);
  const around = (value: number): Affixes => {
    const parts = format.formatToParts(value);
    const isNumeric = ({ type }: Intl.NumberFormatPart): boolean => NUMERIC_PARTS.includes(type);
    return {
      prefix: toAffix(parts.slice(0, parts.findIndex(isNumeric))),
      suffix: toAffix(parts.slice(parts.findLastIndex(isNumeric) + 1)),
    };
  };
  return { positive: around(1), negative: around(-1) };
}

function toAffix(parts: Intl.NumberFormatPart[]): Affix {
  return parts.map(({ type, value }) => (type === 'currency' ? { symbol: '¤' } : value));
}
