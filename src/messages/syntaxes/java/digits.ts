/** The value 0.`digits` × 10^`point`. `digits` has no zero at either end, and is empty for zero. */
interface Digits {
  digits: string;
  point: number;
}

type Numeric = number | bigint;

function toDigits(digits: string, point: number): Digits {
  const trimmed = digits.replace(/(?<!0)0+$/, '');
  return { digits: trimmed, point: trimmed ? point : 0 };
}

function shortestDigits(value: Numeric): Digits {
  if (typeof value === 'bigint') return toDigits(String(value), String(value).length);
  const [mantissa = '', exponent] = value.toExponential().split('e');
  return toDigits(mantissa.replace('.', ''), Number(exponent) + 1);
}

/** Rounds a value of zero or more to a number of decimals. */
export function roundToDecimals(value: Numeric, decimals: number): Digits {
  const shortest = shortestDigits(value);
  const keep = shortest.point + decimals;
  // Java writes a value below 0.001 as "5.0E-4", and takes the padded 5 for an exact half.
  if (keep === 0 && shortest.digits === '5' && value < 0.001) return toDigits('', 0);
  return round(value, shortest, keep);
}

/** Rounds a value of zero or more to a number of significant digits. */
export function roundToSignificant(value: Numeric, count: number): Digits {
  return round(value, shortestDigits(value), count);
}

function round(value: Numeric, shortest: Digits, keep: number): Digits {
  const { digits, point } = shortest;
  if (keep >= digits.length) return shortest;
  if (keep < 0) return toDigits('', 0);
  const kept = digits.slice(0, keep);
  if (!roundsUp(value, digits, keep)) return toDigits(kept, point);
  const raised = String(BigInt(kept) + 1n);
  return toDigits(raised, point + raised.length - kept.length);
}

/** Half-even on the binary value: 0.15 is a little less than it looks, and 0.45 a little more. */
function roundsUp(value: Numeric, digits: string, keep: number): boolean {
  const dropped = digits.slice(keep);
  if (dropped !== '5') return dropped > '5';
  // Java does not know that a whole Double is exact, and so never takes it for a tie.
  if (Number.isSafeInteger(value)) return true;
  const exact =
    typeof value === 'bigint' ? digits : toDigits(value.toExponential(100).replace(/\.|e.*/g, ''), 0).digits;
  return exact === digits ? Number(digits[keep - 1] ?? 0) % 2 === 1 : exact > digits;
}
