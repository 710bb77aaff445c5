// A secret may be escaped, and more than once: a URL inside JSON inside markup. So each rule is tried on each way of
// reading the text, and what it finds is traced back to the original.

/** Reports a range of a text, without its end. */
export type Found = (start: number, end: number) => void;

export interface Decoding {
  text: string;
  /** The encodings that were undone, outermost first. */
  undone: Encoding[];
  /** Where an offset of this decoding is in the original. */
  origin(offset: number): number;
}

const mostLayers = 3;
const controls: Record<string, string> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' };
let entities: typeof import('entities/decode') | undefined;

const encodings = {
  url: {
    escape:
      /%(?:[cd][\da-f]%[89ab]|e[\da-f](?:%[89ab][\da-f])%[89ab]|f[0-4](?:%[89ab][\da-f]){2}%[89ab]|[\da-f])[\da-f]/gi,
    decode: (escape: string): string =>
      escape.length === 3 ? fromHex(escape.slice(1)) : Buffer.from(escape.replaceAll('%', ''), 'hex').toString(),
  },
  backslash: {
    escape: /\\(?:u[\da-fA-F]{4}|x[\da-fA-F]{2}|[bfnrtv\W])/g,
    decode: (escape: string): string =>
      escape.length > 2 ? fromHex(escape.slice(2)) : (controls[escape.charAt(1)] ?? escape.charAt(1)),
  },
  markup: {
    escape: /&#?\w{1,31};/g,
    decode: (escape: string): string =>
      (entities ??= require('entities/decode') as typeof import('entities/decode')).decodeHTMLStrict(escape),
  },
  // A failed assertion colours the part of a string that differs.
  // eslint-disable-next-line no-control-regex -- ANSI codes start with the escape character
  colour: { escape: /\x1b\[[\d;]{0,20}m/g, decode: (): string => '' },
};

export type Encoding = keyof typeof encodings;

/** The text as it is, and each different text that undoing up to three encodings gives. */
export function decodingsOf(text: string): Decoding[] {
  const decodings = [asItIs(text)];
  // The loop also visits the decodings that it adds.
  for (const decoding of decodings) {
    if (decoding.undone.length === mostLayers) break;
    for (const encoding of Object.keys(encodings) as Encoding[]) {
      if (decoding.text.search(encodings[encoding].escape) === -1) continue;
      const next = undo(decoding, encoding);
      if (!decodings.some((known) => known.text === next.text)) decodings.push(next);
    }
  }
  return decodings;
}

/** The text of the decoding that has these encodings undone. */
export function decodeAs(text: string, undone: Encoding[]): string {
  return undone.reduce(undo, asItIs(text)).text;
}

function asItIs(text: string): Decoding {
  return { text, undone: [], origin: (offset) => offset };
}

function undo(outer: Decoding, encoding: Encoding): Decoding {
  const { escape, decode } = encodings[encoding];
  // Where each decoded escape ends, and how much shorter the text has become up to there.
  const ends = [0];
  const losses = [0];
  const text = outer.text.replace(escape, (found: string, at: number) => {
    const decoded = decode(found);
    const loss = losses.at(-1)! + found.length - decoded.length;
    ends.push(at + found.length - loss);
    losses.push(loss);
    return decoded;
  });
  const origin = (offset: number): number => outer.origin(offset + losses[lastUpTo(ends, offset)]!);
  return { text, undone: [...outer.undone, encoding], origin };
}

/** The index of the last of the sorted numbers that is not above the limit. */
function lastUpTo(sorted: number[], limit: number): number {
  let [low, high] = [0, sorted.length - 1];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (sorted[middle]! <= limit) low = middle;
    else high = middle - 1;
  }
  return low;
}

function fromHex(digits: string): string {
  return String.fromCharCode(parseInt(digits, 16));
}
