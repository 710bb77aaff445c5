import type { Affix, DecimalPattern } from './decimal-pattern';
import { roundToDecimals, roundToSignificant } from './digits';
import { stylePattern } from './number-styles';
import { currencyOf, localizeDigits, numberSymbols, type NumberSymbols } from './number-symbols';
import type { NumberStyle } from './parse';

export type NumberFormatter = (value: number | bigint) => string;

/** Formats like `java.text.DecimalFormat`. Whole numbers count as Long, the others as Double. */
export function numberFormatter(style: NumberStyle | DecimalPattern, locale: string): NumberFormatter {
  const pattern = typeof style === 'string' ? stylePattern(style, locale) : style;
  const plain = numberSymbols(locale);
  const { decimal, group } = pattern.monetary ? currencyOf(locale) : plain;
  const symbols = { ...plain, decimal, group };
  const [positive, negative] = [pattern.positive, pattern.negative].map(({ prefix, suffix }) => {
    const [before, after] = [spell(prefix, locale), spell(suffix, locale)];
    return (digits: string) => before + digits + after;
  });
  const write = pattern.minExponent ? writeScientific : writeFixed;
  return (value) => {
    if (Number.isNaN(value)) return symbols.nan;
    const size = scale(value < 0 ? -value : value, pattern.multiplier);
    return (value < 0 ? negative : positive)!(size === Infinity ? '∞' : write(size, pattern, symbols));
  };
}

function spell(affix: Affix, locale: string): string {
  const { minus, percent, perMille } = numberSymbols(locale);
  const spelled = affix.map((part) => {
    if (typeof part === 'string') return part;
    if (part.symbol === '¤') return currencyOf(locale).symbol;
    if (part.symbol === '¤¤') return currencyOf(locale).code;
    return { '-': minus, '%': percent, '‰': perMille }[part.symbol];
  });
  return spelled.join('');
}

function scale(size: number | bigint, multiplier: number): number | bigint {
  if (typeof size === 'number' && !Number.isSafeInteger(size)) return size * multiplier;
  return BigInt(size) * BigInt(multiplier);
}

function writeFixed(size: number | bigint, pattern: DecimalPattern, symbols: NumberSymbols): string {
  const { digits, point } = roundToDecimals(size, pattern.maxFraction);
  const whole = Math.max(point, 0);
  const fraction = ('0'.repeat(whole - point) + digits.slice(whole)).padEnd(pattern.minFraction, '0');
  const integer = digits.slice(0, whole).padEnd(whole, '0').padStart(pattern.minInteger, '0') || (fraction ? '' : '0');
  const separator = fraction || pattern.alwaysShowPoint ? symbols.decimal : '';
  return localizeDigits(grouped(integer, pattern.groupSize, symbols.group) + separator + fraction, symbols);
}

function grouped(integer: string, size: number, separator: string): string {
  if (!size) return integer;
  let text = integer.slice(0, integer.length % size || size);
  for (let at = integer.length % size || size; at < integer.length; at += size) {
    text += separator + integer.slice(at, at + size);
  }
  return text;
}

function writeScientific(size: number | bigint, pattern: DecimalPattern, symbols: NumberSymbols): string {
  const { minInteger, maxInteger, minFraction, maxFraction } = pattern;
  const { digits, point } = roundToSignificant(size, maxInteger + maxFraction);
  // As in ##0.0E0, where the exponent is a multiple of three.
  const engineering = maxInteger > 1 && maxInteger > minInteger;
  const shift = engineering ? Math.floor((point - 1) / maxInteger) * maxInteger : point - minInteger;
  const exponent = digits ? shift : 0;
  const whole = digits ? point - exponent : engineering ? 1 : minInteger;
  const mantissa = digits.padEnd(Math.max(whole, minInteger + minFraction), '0');
  const separator = mantissa.length > whole || pattern.alwaysShowPoint ? symbols.decimal : '';
  const power = (exponent < 0 ? symbols.minus : '') + String(Math.abs(exponent)).padStart(pattern.minExponent, '0');
  const number = mantissa.slice(0, whole) + separator + mantissa.slice(whole);
  return localizeDigits(number, symbols) + symbols.exponent + localizeDigits(power, symbols);
}
