import { toArray } from '../model/collections';
import { findCredentials } from './credentials';
import { findLiterals, findWords, literalsOf } from './literals';
import { type Found, decodingsOf } from './decodings';
import { endOf, matches } from './search';
import { type IsMessage, isPlainWord } from './values';

export type RedactOption = boolean | string | RegExp | readonly (string | RegExp)[];

export type Mask = (text: string) => string;

/** The file and the line of a stack frame. A script's URL is none, since its query can hold a secret. */
const frameFile = /^( {4}at (?:[^\n(]{1,200} \(|async )?)((?:file:|[a-z]:)?[\\/].{1,1000}:\d+:\d+)(?=\)?$)/gim;

/** `passwords` are the secrets that the run has found out, such as the values of password fields. */
export function createMask(
  option: RedactOption | undefined,
  passwords: readonly string[],
  isMessage: IsMessage = () => false,
): Mask {
  if (option === false) return (text) => text;
  const listed = option === true ? [] : toArray(option);
  const literals = literalsOf(
    listed.filter((item) => typeof item === 'string'),
    passwords.filter((password) => !isPlainWord(password)),
  );
  const words = passwords.filter(isPlainWord);
  const patterns = listed
    .filter((item) => typeof item !== 'string')
    .map((pattern) => new RegExp(pattern, `${pattern.flags.replace(/[gy]/g, '')}g`));

  // Nothing is replaced until every rule has searched, since one rule's mask would cut up what another looks for.
  return (original) => {
    let isSecret: Uint8Array | undefined;
    for (const decoding of decodingsOf(original)) {
      const { text } = decoding;
      const found: Found = (start, end) =>
        (isSecret ??= new Uint8Array(original.length)).fill(1, decoding.origin(start), decoding.origin(end));
      findCredentials(text, found, isMessage);
      findLiterals(text, literals, found);
      findWords(text, words, found);
      for (const pattern of patterns) {
        for (const match of text.matchAll(pattern)) found(match.index, match.index + match[0].length);
      }
    }
    if (!isSecret) return original;
    for (const frame of matches(original, frameFile)) isSecret.fill(0, frame.index + frame[1]!.length, endOf(frame));
    return replaceRuns(original, isSecret);
  };
}

function replaceRuns(text: string, isSecret: Uint8Array): string {
  const kept: string[] = [];
  let from = 0;
  for (let start = isSecret.indexOf(1); start !== -1; start = isSecret.indexOf(1, from)) {
    kept.push(text.slice(from, start));
    const end = isSecret.indexOf(0, start);
    from = end === -1 ? text.length : end;
  }
  return [...kept, text.slice(from)].join('***');
}
