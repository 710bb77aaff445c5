import type { Analysed } from './patterns';

/** Arguments, references, and tags with the code in them. A word in the braces of a plural is text. */
const NO_PROSE = /\{\{.*?\}\}|\{\s*[\w.]+\s*(,\s*\w+\s*(,\s*\w+)?)?|\$t\(.*?\)|<(code|kbd|pre)\b.*?<\/\3>|<[^<>]*>/g;
/** Not "JSON", "GitHub", "msg.topic" or "dd/mm/yyyy", nor the items of a list such as "array, function". */
const WORD = /(?<=^|(?<!,)[\s({])\p{Lu}?\p{Ll}{2,}(?=[.,:;!?)}]*(\s|$))/gu;

/** A message of a file, and the texts that it may have been translated from. */
export interface Pair {
  forms: Analysed[];
  originals: Analysed[][];
}

/**
 * The messages of a file that only repeat their original. Names and borrowed terms rightly do, so it takes a phrase
 * that is not all capitalized, and if it is short, a word that no real translation in the file uses.
 */
export function copiesAmong(pairs: Pair[]): Set<Pair> {
  const repeats = ({ forms, originals }: Pair): boolean =>
    textsOf(forms).every((text) => textsOf(originals.flat()).includes(text));
  const repeating = new Set(pairs.filter(repeats));
  let borrowed: Set<string> | undefined;
  const isBorrowed = (word: string): boolean =>
    (borrowed ??= new Set(
      pairs.flatMap((pair) => (repeating.has(pair) ? [] : textsOf(pair.forms).flatMap(wordsOf).map(lower))),
    )).has(lower(word));
  const isPhrase = (words: string[]): boolean =>
    words.slice(1).some((word) => word === lower(word)) && (words.length > 3 || !words.every(isBorrowed));
  return new Set([...repeating].filter(({ forms }) => textsOf(forms).map(wordsOf).some(isPhrase)));
}

function textsOf(forms: Analysed[]): string[] {
  return forms.flatMap(({ entry }) => entry.details?.plural?.forms ?? entry.text).map((text) => text.trim());
}

function wordsOf(text: string): string[] {
  return [...new Set(text.replace(NO_PROSE, ' ').match(WORD))];
}

function lower(word: string): string {
  return word.toLowerCase();
}
