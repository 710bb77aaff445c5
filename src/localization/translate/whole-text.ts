import { didYouMean } from '../../input/nearest';
import { groupBy } from '../../model/collections';
import { normalizeWhiteSpace } from '../../playwright/text-query';
import { quoteText, withKey } from './notes';
import type { Translator } from './translator';
import { HOLE } from './variants';

/** For `messages.translate`: the one translation of a whole original. */
export function translateWhole(text: string, translator: Translator): string {
  const { original, translated } = translator.dictionary;
  const all = translator.wholeMessages(text);
  // "Delete all" is that message, although "Delete {name}" could have written it too.
  const fixedLength = (one: (typeof all)[number]): number => one.original.replaceAll(HOLE, '').length;
  const best = all.filter((one) => fixedLength(one) === Math.max(...all.map(fixedLength)));
  const choices = [...groupBy(best, ({ translation }) => translation).values()].map(([first]) => first!);
  if (choices.length === 1) return choices[0]!.translation;
  const call = `messages.translate(${quoteText(text)})`;
  if (choices.length) {
    const list = choices.map((one) => withKey(one.translation, one)).join(', ');
    throw new Error(
      `${call} has several translations in ${translated.locale}: ${list}. Use messages.text() with a key.`,
    );
  }
  const hint = didYouMean(
    normalizeWhiteSpace(text),
    translator.dictionary.originalsNear('', false).map(({ variant }) => variant.text),
  );
  throw new Error(`${call} is no whole message in ${original.locale}. Give it one message, with its arguments.${hint}`);
}
