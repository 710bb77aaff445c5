// Tells ordinary words of the original language from names, by how the bundles themselves use each word.
import type { Entry } from '../../messages/bundles/bundle';
import { groupBy } from '../../model/collections';
import { originalLanguage, readsAs, scriptOf } from './languages';
import { PLACEHOLDER } from './placeholders';
import { qualifiedKey } from './bundle-files';

/** Words of prose, and so not "JSON", "GitHub", "msg.topic" or "dd/mm/yyyy". */
function proseOf(text: string): string[] {
  const bare = text.replace(PLACEHOLDER, ' ').replace(/<(code|kbd|pre)\b.*?<\/\1>|<[^<>]*>/g, ' ');
  return bare.match(/(?<=^|[\s(-])\p{Lu}?\p{Ll}+(?=-|(?:['’]s)?[.,:;!?)]*(?:\s|$))/gu) ?? [];
}

/** Every word, also names and abbreviations. */
function wordsIn(text: string): string[] {
  return text
    .replace(PLACEHOLDER, ' ')
    .split(/\s+/)
    .filter((word) => /\p{L}/u.test(word) && !word.includes('_'));
}

const lower = (word: string): string => word.toLowerCase();

interface Words {
  /** The words of the originals, as they are written there. */
  original: Set<string>;
  /** Those of the originals that have a real translation. */
  replaced: Set<string>;
  /** The words of the translations that differ from their originals, in lower case. */
  translated: Set<string>;
  /** The original is written in a script without capitals, such as Japanese. */
  isCaseless: boolean;
}

export class Vocabulary {
  /** This locale's entries whose text is that of their original. Many rightly are: "Status" in German, "Facebook" anywhere. */
  private readonly repeats: Set<Entry>;
  private knownWords?: Words;

  constructor(
    private readonly own: Entry[],
    private readonly originals: Entry[],
    private readonly locale: string,
  ) {
    const byKey = groupBy(originals, qualifiedKey);
    const repeats = (entry: Entry): boolean =>
      !!byKey.get(qualifiedKey(entry))?.some(({ text }) => text === entry.text) &&
      !readsAs(locale, originalLanguage(entry.bundle));
    this.repeats = new Set(own.filter(repeats));
  }

  /** The translations that repeat a sentence of the original, or in another script an ordinary word. */
  copiedSentences(): Entry[] {
    return [...this.repeats].filter(({ text, bundle }) => {
      const words = proseOf(text);
      // A word or two with no capital are rather a name from the program, such as "http request".
      if (words.length < 3 && /^\p{Ll}/u.test(text)) return false;
      const common = words.filter((word) => this.isOrdinary(word));
      const isForeign = common.some((word) => this.isForeign(word));
      const isPhrase = words.slice(1).some((word) => word === lower(word));
      const isSameScript = scriptOf(this.locale) === scriptOf(originalLanguage(bundle));
      if (!isPhrase) return !isSameScript && isForeign && common.length === words.length;
      // A sentence is four words. A foreign word and another script each stand for one of them.
      return words.length + Number(isForeign) + Number(!isSameScript) >= 4;
    });
  }

  /** Whether a translation repeats several words of the original, of which one is no word of this language. */
  isCopiedLabel(entry: Entry): boolean {
    if (!this.repeats.has(entry) || /^\p{Ll}/u.test(entry.text)) return false;
    const text = entry.details?.plural?.forms.at(-1) ?? entry.text;
    return wordsIn(text).length > 1 && proseOf(text).some((word) => this.isTranslatable(word) && this.isForeign(word));
  }

  /**
   * Whether a text has words that need a translation, and so is not a name such as "Font Awesome". Where a name is
   * unlikely, as on a button, a word that the bundles do not have is taken for an ordinary one.
   */
  isProse(text: string, isNameUnlikely: boolean): boolean {
    // A script without capitals has no sign of a name. If it is not the original's, the text is translated already.
    if (/\p{Lo}/u.test(text)) return this.words.isCaseless;
    // An abbreviation, as in "Show ID", stands in names and in prose alike.
    const all = wordsIn(text).filter((word) => /\p{Ll}/u.test(word));
    const words = all.flatMap((word) => /^\P{L}*(\p{Lu}?\p{Ll}+)(?:[-'’]\p{L}+)*\P{L}*$/u.exec(word)?.[1] ?? []);
    const startsSentence = /^\P{L}*\p{Lu}\p{Ll}*[,:]? \p{Ll}/u.test(text);
    const isUnknown = (word: string): boolean => !this.words.original.has(word) && this.isForeign(word);
    const ordinary = words.filter(
      (word, at) =>
        word === lower(word) ||
        (startsSentence && at === 0) ||
        this.isTranslatable(word) ||
        (isNameUnlikely && isUnknown(word)),
    );
    const hasSmallWord = words.some((word) => word === lower(word));
    return ordinary.length > 0 && ordinary.length >= all.length / (hasSmallWord || isNameUnlikely ? 2 : 1);
  }

  /** An ordinary word, or one that the original has with a capital and that every translation replaces. */
  private isTranslatable(word: string): boolean {
    return this.isOrdinary(word) || (this.words.replaced.has(word) && this.isForeign(word));
  }

  /** The original writes an ordinary word in lower case somewhere, and a name never. */
  private isOrdinary(word: string): boolean {
    return this.words.original.has(lower(word));
  }

  /** No real translation has borrowed the word. */
  private isForeign(word: string): boolean {
    return word.length > 2 && !this.words.translated.has(lower(word));
  }

  private get words(): Words {
    return (this.knownWords ??= this.gatherWords());
  }

  private gatherWords(): Words {
    const real = this.own.filter((entry) => !this.repeats.has(entry));
    const translations = real.map(({ text }) => text.replace(PLACEHOLDER, ' '));
    const translatedKeys = new Set(real.map(qualifiedKey));
    const originals = this.originals.length ? this.originals : this.own;
    return {
      isCaseless: originals.filter(({ text }) => /\p{Lo}/u.test(text)).length > originals.length / 2,
      replaced: new Set(
        this.originals.flatMap((entry) => (translatedKeys.has(qualifiedKey(entry)) ? proseOf(entry.text) : [])),
      ),
      original: new Set(originals.flatMap(({ text }) => proseOf(text))),
      translated: new Set(lower(translations.join(' ')).match(/\p{Ll}+/gu)),
    };
  }
}
