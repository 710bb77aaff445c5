/** The value of a digit of any script. Unicode keeps each script's ten digits together, in order. */
export function digitValue(digit: string): number {
  let distance = 0;
  while (/\p{Nd}/u.test(String.fromCodePoint(digit.codePointAt(0)! - distance - 1))) distance++;
  return distance % 10;
}

export function asciiDigits(text: string): string {
  return text.replace(/(?!\d)\p{Nd}/gu, (digit) => String(digitValue(digit)));
}
