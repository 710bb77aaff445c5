import { obtain } from '../../model/collections';
import type { Entry } from '../../messages/bundles/bundle';
import { originalLanguage, readsAs, scriptOf } from './languages';
import { PLACEHOLDER } from './placeholders';
import { qualifiedKey } from './sources';

/** Words of prose, and so not "JSON", "GitHub", "msg.topic" or "dd/mm/yyyy". */
function proseOf(text: string): string[] {
  const bare = text.replace(PLACEHOLDER, ' ').replace(/<(code|kbd|pre)\b.*?<\/\1>|<[^<>]*>/g, ' ');
  return bare.match(/(?<=^|[\s(-])\p{Lu}?\p{Ll}+(?=-|(?:['’]s)?[.,:;!?)]*(?:\s|$))/gu) ?? [];
}

/**
 * The translations that only repeat their original, and should not. Many rightly do: "Status" in German, "Facebook"
 * anywhere. So it takes words that the original writes in lower case, and that no real translation has borrowed.
 */
export function copiesAmong(own: Entry[], originals: Entry[], locale: string): Set<Entry> {
  const byKey = new Map<string, string[]>();
  for (const entry of originals) obtain(byKey, qualifiedKey(entry), () => []).push(entry.text);
  const repeats = (entry: Entry): boolean =>
    !!byKey.get(qualifiedKey(entry))?.includes(entry.text) && !readsAs(locale, originalLanguage(entry.bundle));
  const suspects = new Set(own.filter(repeats));
  if (!suspects.size) return suspects;
  const ordinary = new Set(originals.flatMap(({ text }) => proseOf(text)));
  const translated = own.flatMap((entry) => (suspects.has(entry) ? [] : entry.text.replace(PLACEHOLDER, ' ')));
  const borrowed = new Set(
    translated
      .join(' ')
      .toLowerCase()
      .match(/\p{Ll}+/gu),
  );
  const isCopy = ({ text, bundle }: Entry): boolean => {
    const words = proseOf(text);
    // A word or two with no capital are rather a name from the program, such as "http request".
    if (words.length < 3 && /^\p{Ll}/u.test(text)) return false;
    const common = words.map((word) => word.toLowerCase()).filter((word) => ordinary.has(word));
    const isForeign = common.some((word) => word.length > 2 && !borrowed.has(word));
    const isPhrase = words.slice(1).some((word) => word === word.toLowerCase());
    const isSameScript = scriptOf(locale) === scriptOf(originalLanguage(bundle));
    if (!isPhrase) return !isSameScript && isForeign && common.length === words.length;
    // A sentence is four words. A foreign word and another script each stand for one of them.
    return words.length + Number(isForeign) + Number(!isSameScript) >= 4;
  };
  return new Set([...suspects].filter(isCopy));
}
