import { toArray } from '../model/collections';
import { findCredentials } from './credentials';
import { findLiterals, literalsOf } from './literals';
import { type Found, readingsOf } from './readings';

export type RedactOption = boolean | string | RegExp | readonly (string | RegExp)[];

export type Mask = (text: string) => string;

/** `passwords` are the live values of password fields, which a page can copy anywhere. */
export function createMask(option: RedactOption | undefined, passwords: readonly string[]): Mask {
  if (option === false) return (text) => text;
  const listed = option === true ? [] : toArray(option);
  const literals = literalsOf(
    listed.filter((item) => typeof item === 'string'),
    passwords,
  );
  const patterns = listed
    .filter((item) => typeof item !== 'string')
    .map((pattern) => new RegExp(pattern, `${pattern.flags.replace(/[gy]/g, '')}g`));

  // Nothing is replaced until every rule has searched, since one rule's mask would cut up what another looks for.
  return (original) => {
    let isSecret: Uint8Array | undefined;
    for (const reading of readingsOf(original)) {
      const { text } = reading;
      const found: Found = (start, end) =>
        (isSecret ??= new Uint8Array(original.length)).fill(1, reading.origin(start), reading.origin(end));
      findCredentials(text, found);
      findLiterals(text, literals, found);
      for (const pattern of patterns) {
        for (const match of text.matchAll(pattern)) found(match.index, match.index + match[0].length);
      }
    }
    return isSecret ? replaceRuns(original, isSecret) : original;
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
