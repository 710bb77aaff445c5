import { isUtf8 } from 'node:buffer';

export interface Decoded {
  text: string;
  /** Nothing marked the file's encoding and it is not UTF-8, so it was read as ISO-8859-1, as Java does. */
  guessed: boolean;
  /** The file is UTF-16 or UTF-32, or begins with a byte-order mark. */
  marked?: boolean;
}

// UTF-32LE comes first because its mark begins with that of UTF-16LE.
const MARKS = { fffe0000: 'utf-32le', '0000feff': 'utf-32be', fffe: 'utf-16le', feff: 'utf-16be' };

/**
 * Decodes a bundle. `encoding` is for files that are not Unicode, so that one folder may hold both kinds.
 * `declaration` finds the one that such a file names itself.
 */
export function decode(bytes: Buffer, encoding?: string, declaration?: RegExp): Decoded {
  const wide = wideEncoding(bytes);
  if (wide) return { text: convert(bytes, wide), guessed: false, marked: true };
  const body = bytes.toString('hex', 0, 3) === 'efbbbf' ? bytes.subarray(3) : bytes;
  const text = body.toString('utf8');
  if (!text.includes('\ufffd') || isUtf8(body)) return { text, guessed: false, marked: body !== bytes };
  const declared = declaration?.exec(body.toString('latin1', 0, 10_000))?.[1];
  const codePage = declared && !/^(utf|(us-)?ascii)/i.test(declared) ? declared : encoding;
  if (!codePage) return { text: body.toString('latin1'), guessed: true };
  return { text: convert(body, codePage), guessed: false };
}

/** What a Western text does not hold: controls, UTF-8 sequences, four accents in a row, signs in a word or a row. */
const MISREAD =
  /[\x80-\x9f]|[Â-ÅÐÑ][\xa0-\xbf]|[à-ï][\xa0-\xbf]{2}|[À-ÿ]{4}|[a-z][¡-©¬¯-³¶¸¹¼-¿×÷][a-z]|[¢-¨¬¯-³¶¸¹¼-¾×÷]{2}/;

/** The first line that shows a text not to be ISO-8859-1, if one does. */
export function findMisreading(text: string): number | undefined {
  // In Cyrillic or Greek, no word has a letter of ASCII.
  const words = text.match(/[A-Za-zÀ-ÿ]{2,}/g)?.filter((word) => /[À-ÿ]/.test(word)) ?? [];
  const foreign = words.filter((word) => !/[a-z]/i.test(word));
  const at = MISREAD.exec(text)?.index ?? (foreign.length > words.length / 2 ? text.indexOf(foreign[0]!) : undefined);
  return at === undefined ? undefined : text.slice(0, at).split('\n').length;
}

function wideEncoding(bytes: Buffer): string | undefined {
  const start = bytes.toString('hex', 0, 4);
  const marked = Object.entries(MARKS).find(([mark]) => start.startsWith(mark));
  if (marked) return marked[1];
  // Without a mark, UTF-16 shows in the zero half of each ASCII character.
  const sample = bytes.subarray(0, 1000);
  const zerosAt = (parity: number): number => sample.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  if (bytes.length % 2 || Math.max(even, odd) < Math.max(2, sample.length / 20)) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

// Node 20's own TextDecoder reads windows-1252 as ISO-8859-1, and so loses the euro sign.
function convert(bytes: Buffer, encoding: string): string {
  return (require('iconv-lite') as typeof import('iconv-lite')).decode(bytes, encoding);
}
