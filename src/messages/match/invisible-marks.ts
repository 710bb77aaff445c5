/**
 * Characters that a reader cannot see: soft hyphens, zero-width characters, marks of the writing direction, and an
 * emoji's choice of style. Libraries put them around arguments, and in-context editors spell a message's key with them.
 *
 * This is the inside of a character class. It follows each letter of a pattern, so it is not escaped, to keep patterns
 * short. The two U+202C end the changes of direction that the range before them would start in a terminal.
 */
export const MARKS = '\ufe0e-\ufe0f\u00ad\u061c\u200b-\u200f\u202a-\u202e\u202c\u202c\u2060-\u206f\ufeff';

/** The source of a RegExp for any number of invisible marks. */
export const ANY_MARKS = `[${MARKS}]*`;

const MARK_RUN = new RegExp(`[${MARKS}]+`, 'g');

/** Arabic, the scripts of India and their neighbours, in which a joiner changes how a word is spelt. */
const JOINING = String.raw`(?=[\p{L}\p{M}])[\u0600-\u0dff\u1000-\u109f\u1780-\u18af]`;
const EMOJI_END = String.raw`[\p{Extended_Pictographic}\p{Emoji_Modifier}]`;
const MALAYALAM_VIRAMA = '\u0d4d';
const IN_WORD = new RegExp(`${JOINING}\0${JOINING}`, 'u');
const IN_EMOJI = new RegExp(String.raw`${EMOJI_END}\0\p{Extended_Pictographic}`, 'u');

/** Whether a joiner between these two texts is a part of a word, as in Persian, or of an emoji, as in a family. */
export function isMeaningfulJoiner(before: string, joiner: string, after: string): boolean {
  const place = `${before}\0${after}`;
  if (joiner === '\u200d') return IN_WORD.test(place) || IN_EMOJI.test(place) || before.endsWith(MALAYALAM_VIRAMA);
  return joiner === '\u200c' && IN_WORD.test(place);
}

/** A text without its invisible marks. Two texts are the same text if this is equal for both. */
export function withoutMarks(text: string): string {
  return text.replace(MARK_RUN, (run, at: number) => {
    // Several joiners in a row are an editor's marker, and so are not one meaningful joiner.
    const joiners = run.replace(/[^\u200c-\u200d]/g, '');
    if (joiners.length !== 1) return '';
    const end = at + run.length;
    return isMeaningfulJoiner(text.slice(Math.max(0, at - 2), at), joiners, text.slice(end, end + 2)) ? joiners : '';
  });
}

export function isJoiner(char: string | undefined): boolean {
  return char === '\u200c' || char === '\u200d';
}
