import type { Entry } from '../../messages/bundles/bundle';
import { withoutMarks } from '../../messages/match/invisible-marks';
import { PLACEHOLDER } from '../recognize/placeholders';
import { lowerCase } from './characters';
import { HOLE } from './variants';

/** References to other keys and entities, which show words that the stored text does not have. */
const HIDES_WORDS = /\$t\(|@[.\w]*:|\[%key|&#?\w+;/;
const TAG = /<[^<>]*>/g;
const BETWEEN_WORDS = /[^\p{L}\p{M} ]+/gu;

/**
 * The words that a message can show, with a `HOLE` for whatever is between them, found without reading its syntax.
 * It may have more words than are ever shown. Nothing if it could have fewer.
 */
export function outlineOf(entries: Entry[]): string | undefined {
  if (!entries.length || entries.some(hidesWords)) return undefined;
  const outlines = entries.flatMap(({ text }) => {
    // In a plural or a select, a word in braces may be a branch.
    const prose = /,\s*(plural|select)/.test(text) ? text : text.replace(PLACEHOLDER, '.');
    // A tag may be shown as it is, end a text, or leave a space or nothing.
    const readings = prose.includes('<')
      ? [prose, ...['.', ' ', ''].map((trace) => prose.replace(TAG, trace))]
      : [prose];
    return readings.map((one) => withoutMarks(one).replace(/\s+/g, ' ').replace(BETWEEN_WORDS, HOLE));
  });
  return outlines.every((outline) => /\p{L}/u.test(outline)) ? outlines.join(HOLE) : undefined;
}

function hidesWords({ text, details, bundle: { source } }: Entry): boolean {
  const hasOwnReferences = source.referencesInBraces || source.i18next?.interpolation?.nestingPrefix !== undefined;
  return (
    HIDES_WORDS.test(text) || details?.link !== undefined || typeof source.syntax === 'function' || hasOwnReferences
  );
}

/** False if each form of a message has words that the text lacks. Only a text without any other syntax can tell. */
export function mayStandIn(text: string, entries: Entry[]): boolean {
  const lower = lowerCase(text);
  return entries.some((entry) => {
    const prose = lowerCase(withoutMarks(entry.text)).replace(PLACEHOLDER, '.').replace(/\s+/g, ' ');
    if (/[^\p{L}\p{M}\p{N} .,:;!?"“”()-]/u.test(prose)) return true;
    return prose.split(BETWEEN_WORDS).every((run) => lower.includes(run.trim()));
  });
}

/** The longest run of words in a text, which the outline of each message that contains the text has too. */
export function longestWords(text: string): string {
  return text.split(BETWEEN_WORDS).reduce((best, run) => (run.trim().length > best.length ? run.trim() : best), '');
}
