import { isUtf8 } from 'node:buffer';

/** What Windows-1252 shows for the bytes 0x80 to 0x9F. ISO-8859-1 shows control characters. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

const NEXT_BYTE = `[\x80-\xbf${WINDOWS_1252}]`;
/** Characters of UTF-8, each read as two, three or four characters of those code pages. */
const MISREAD = new RegExp(`(?:[Â-ß]${NEXT_BYTE}|[à-ï]${NEXT_BYTE}{2}|[ð-ô]${NEXT_BYTE}{3})+`, 'g');

/** The part of a text that was UTF-8 and was read in a Western code page, such as "Ã„" in "Ã„nderungen". */
export function encodedTwiceIn(text: string): string | undefined {
  for (const { 0: part, index } of text.matchAll(MISREAD)) {
    const bytes = Buffer.from(Array.from(part, byteOf));
    if (isUtf8(bytes) && cannotBeRight(part, [...bytes.toString()], text.charAt(index - 1))) return part;
  }
  return undefined;
}

function byteOf(char: string): number {
  return WINDOWS_1252.includes(char) ? 0x80 + WINDOWS_1252.indexOf(char) : char.charCodeAt(0);
}

/** A right text can be valid UTF-8 by chance, as "ß“" is at the end of a German quotation, so this asks for more. */
function cannotBeRight(part: string, decoded: string[], before: string): boolean {
  const [first = 0, second] = decoded.map((char) => char.codePointAt(0)!);
  const isWordOfOneScript = second !== undefined && (first >= 0x800 || Math.abs(first - second) < 0x100);
  const isCapitalInWord = /\p{Ll}/u.test(before) && /^\p{Lu}/u.test(part);
  // Portuguese has "AMANHÃ…" and “Ã”.
  const endsWordInCapitals = /[\p{Lu}“„«]/u.test(before) && /^.[…”“»\xa0]$/.test(part);
  // These begin the accented letters, the punctuation, the emoji and the byte-order mark.
  const hasUsualStart = /^(?:[ÂÃ]|â[^\xa0]|ð[Ÿ\x9f]|ï[»¼¿])/.test(part);
  return isWordOfOneScript || isCapitalInWord || (hasUsualStart && !endsWordInCapitals);
}
