import { regionOf } from '../../base/locales';
import { memoize } from '../../base/memoize';

export interface NumberSymbols {
  /** The locale's 0 to 9. */
  digits: string[];
  decimal: string;
  group: string;
  minus: string;
  percent: string;
  perMille: string;
  exponent: string;
  nan: string;
}

interface Currency {
  code: string;
  symbol: string;
  decimals: number;
  decimal: string;
  group: string;
}

const BIDI_MARKS = '[\u200e\u200f\u061c]*';

function partOf(locale: string, options: Intl.NumberFormatOptions, number: number, type: string): string {
  const parts = new Intl.NumberFormat(locale, options).formatToParts(number);
  const value = parts.find((part) => part.type === type)?.value ?? '';
  // Swiss grouping: the newest locale data has a plain apostrophe where Java has a typographic one.
  return value === "'" ? '’' : value;
}

/** Intl reports the direction marks around a sign as text. In Java they are part of the sign. */
function signOf(locale: string, options: Intl.NumberFormatOptions, value: number, type: string): string {
  const sign = partOf(locale, options, value, type);
  const text = new Intl.NumberFormat(locale, options).format(value);
  return new RegExp(`${BIDI_MARKS}[${sign}]+${BIDI_MARKS}`).exec(text)?.[0] ?? sign;
}

export const numberSymbols = memoize((locale: string): NumberSymbols => {
  const plain = new Intl.NumberFormat(locale);
  const digits = Array.from({ length: 10 }, (_, digit) => plain.format(digit));
  return {
    digits,
    decimal: partOf(locale, {}, 0.5, 'decimal'),
    group: partOf(locale, {}, 1e7, 'group'),
    minus: signOf(locale, {}, -1, 'minusSign'),
    percent: signOf(locale, { style: 'percent' }, 1, 'percentSign'),
    perMille: digits[0] === '٠' || digits[0] === '۰' ? '؉' : '‰',
    exponent: partOf(locale, { notation: 'scientific' }, 1e3, 'exponentSeparator'),
    nan: plain.format(NaN),
  };
});

// Java follows ISO 4217. Intl follows custom, which drops the cents of many more currencies.
const NO_DECIMALS = 'BIF CLP DJF GNF ISK JPY KMF KRW PYG RWF UGX VND VUV XAF XOF XPF';
const THREE_DECIMALS = 'BHD IQD JOD KWD LYD OMR TND';

/** The currency of the locale's country. A locale without a country has Java's placeholder, `¤`. */
export const currencyOf = memoize((locale: string): Currency => {
  const byCountry = require('country-to-currency') as Record<string, string | undefined>;
  const code = byCountry[regionOf(locale) ?? ''] ?? 'XXX';
  const options = { style: 'currency', currency: code, minimumFractionDigits: 2 } as const;
  return {
    code,
    symbol: code === 'XXX' ? '¤' : partOf(locale, options, 1, 'currency'),
    decimals: NO_DECIMALS.includes(code) ? 0 : THREE_DECIMALS.includes(code) ? 3 : 2,
    decimal: partOf(locale, options, 0.5, 'decimal'),
    group: partOf(locale, options, 1e7, 'group'),
  };
});

export function localizeDigits(text: string, { digits }: NumberSymbols): string {
  return digits[0] === '0' ? text : text.replace(/\d/g, (digit) => digits[Number(digit)]!);
}
