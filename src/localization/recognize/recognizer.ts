import type { Entry } from '../../messages/bundles/bundle';
import type { Markup } from '../../messages/markup/readings';
import { openParts } from '../../messages/match/template';
import { letters, wordsOf, type Match } from './form';
import type { Lexicon } from './lexicon';
import { nameOf, PLACEHOLDER, placeholdersIn } from './placeholders';

/** Which message a text is, and how the page shows it. */
export interface Recognition {
  /** Only `translation` is right. `foreign` is another language, and `unfilled` has a placeholder for an argument. */
  shownAs: 'translation' | 'foreign' | 'key' | 'unfilled' | 'markup';
  entry: Entry;
  /** The message has no translation, so the application has a reason to show a foreign text. */
  isFallback?: boolean;
  /** The page has other capitals than the message. */
  isRecased?: boolean;
  /** Of a foreign text: every message that it may be. */
  entries?: Entry[];
  match?: Match;
}

/** Whether a text is a message, but not its right translation. */
export function isWrong({ shownAs }: Partial<Recognition>): boolean {
  return shownAs !== undefined && shownAs !== 'translation';
}

/** A message that has only these tags speaks of HTML, as in "Put it between <head> and </head>". */
const DOCUMENT_TAG = /^(html|head|body|title|meta|script|noscript|style|iframe|)$/;

/** What applications put around a message: "Name:", "Email *", "Inbox (3)", "» Users", "(optional)", "Save [alt-s]", an icon. */
const ICON = /[\p{So}\p{Sm}\p{Sk}\p{Co}\p{Extended_Pictographic}\p{Join_Control}]/u.source;
const BEFORE = new RegExp(String.raw`^(?:[\s*•·‹«›»–—/,.:()[-]|${ICON}|\d+ )+`, 'u');
const SHORTCUT = /[[(](?:(?:alt|ctrl|shift|cmd|option|⌘)[-+])+\w+[\])]/.source;
const AFTER = new RegExp(String.raw`(?:[:：*•·›»…–—/.。,()\]-]|\.\.\.|\(\d+\)|${SHORTCUT}|(?:${ICON}){1,20})$`, 'iu');
const MAX_MARKS = 4;

/** The text with all, some and none of the marks around it, since a message may have some of those marks itself. */
export function undecorated(text: string): string[] {
  const texts = [text];
  while (texts.length <= MAX_MARKS && AFTER.test(texts.at(-1)!)) texts.push(texts.at(-1)!.replace(AFTER, '').trimEnd());
  return [...new Set([...texts, ...texts.map((one) => one.replace(BEFORE, ''))])].filter(Boolean);
}

/** Whether a message of this locale explains a text: "Hallo {name}" does, but "{a}: {b}" would fit any text. */
function hasEnoughFixedText({ args, fixedLetters, argumentLetters }: Match): boolean {
  if (args.includes('') && argumentLetters === 0) return false;
  return argumentLetters === 0
    ? fixedLetters > 0 || args.length === 0
    : fixedLetters >= 4 || fixedLetters * 4 >= argumentLetters;
}

/** A message with little fixed text, such as "Am {0}", explains a text only if its arguments are empty or capitalized. */
function hasOnlyNamesAsArguments({ args, fixedLetters }: Match): boolean {
  return fixedLetters >= 2 && !args.some((arg) => /(^|\s)\p{Ll}/u.test(arg));
}

/**
 * Whether a foreign message says enough to rule out chance. "{0} de {1}" fits "Rio de Janeiro", and "Delete {0}" a
 * user's "Delete the old accounts". A message that has a translation is seldom shown in another language,
 * so it needs more fixed text.
 */
function rulesOutChance({ args, fixedLetters, argumentLetters }: Match, isTranslated: boolean): boolean {
  if (argumentLetters === 0) return fixedLetters >= (args.includes('') ? 8 : 2);
  const isProse = (arg: string): boolean => wordsOf(arg).length > 2 || / \p{Ll}|^\p{Ll}.* /u.test(arg);
  if (isTranslated && fixedLetters < argumentLetters && args.some(isProse)) return false;
  return fixedLetters > 3 * args.filter(letters).length && (fixedLetters * 4 >= argumentLetters || fixedLetters >= 20);
}

/** Whether a text is a foreign message with no words in its arguments. */
function isForeign(recognition: Recognition | undefined): boolean {
  return recognition?.shownAs === 'foreign' && !recognition.match?.argumentLetters;
}

/** Whether a text is a foreign message that is too long to be a name, or to be a part of another text by chance. */
export function isForeignPhrase(text: string, recognition: Recognition | undefined): boolean {
  return isForeign(recognition) && wordsOf(text).length > 2 && letters(text) >= 10;
}

/** Limits the cache, so that a worker's memory does not grow with each page that it reads. */
const MAX_KNOWN = 100_000;

/** Recognizes single texts. A text that is right in this locale is a translation, whatever else it equals. */
export class Recognizer {
  private readonly known = new Map<string, Recognition | undefined>();

  constructor(
    private readonly lexicon: Lexicon,
    private readonly markup?: Markup,
  ) {}

  /** `undefined` if the bundles say nothing about the text. */
  recognize(text: string): Recognition | undefined {
    if (!this.known.has(text)) {
      if (this.known.size >= MAX_KNOWN) this.known.clear();
      this.known.set(text, this.recognizeSpellings(text));
    }
    return this.known.get(text);
  }

  /** Tries the text without its marks and in other capitals. The first message wins, but a translation wins over a foreign one. */
  private recognizeSpellings(text: string): Recognition | undefined {
    let found: Recognition | undefined;
    const written = undecorated(text);
    for (const isRecased of [false, true]) {
      for (const spelling of isRecased ? written.flatMap((one) => this.lexicon.recasings(one)) : written) {
        const recognition = this.recognizeExactly(spelling);
        if (!recognition || (isRecased && recognition.shownAs === 'key')) continue;
        if (!isWrong(recognition) && (recognition.match?.fixedLetters ?? 0) >= (found?.match?.fixedLetters ?? 0))
          return recognition;
        if (!isWrong(recognition)) continue;
        if (isRecased && !this.countsInOtherCapitals(text, recognition)) continue;
        if (!found || (found.shownAs === 'foreign' && !found.isFallback && recognition.isFallback))
          found = { ...recognition, isRecased };
        if (found.shownAs !== 'foreign' && found.shownAs !== 'key') return found;
      }
      if (found?.shownAs === 'key') break;
    }
    return found;
  }

  /** Frameworks add capitals to a message, but do not remove them. So "admin" is a name, and not the message "Admin". */
  private countsInOtherCapitals(text: string, { isFallback, match }: Recognition): boolean {
    if (match?.argumentLetters) return match.fixedLetters > match.argumentLetters || !!isFallback;
    return wordsOf(text).length > 1 || text !== text.toLowerCase();
  }

  /**
   * The arguments of a message that are raw keys or foreign messages. Most arguments are names, so a message that has a
   * translation counts only as a phrase or as a label's value: "Status: Pending", but not "Hallo Pay".
   */
  untranslatedArguments(whole: string, message: Partial<Recognition>): (Recognition & { text: string })[] {
    return (message.match?.args ?? []).flatMap((text) => {
      const recognition = letters(text) > 1 && text.length < 200 ? this.recognize(text) : undefined;
      if (!recognition || !isWrong(recognition)) return [];
      const isValue = whole.endsWith(text) && /[:：] ?$/.test(whole.slice(0, -text.length));
      const isSure =
        recognition.shownAs === 'key'
          ? /^[\w-]+[.:_][\w.:-]*\w$/.test(text)
          : isForeignPhrase(text, recognition) || (isValue && isForeign(recognition));
      return recognition.isFallback || (isSure && !isWrong(message)) ? { ...recognition, text } : [];
    });
  }

  private recognizeExactly(text: string): Recognition | undefined {
    const { lexicon } = this;
    const matches = lexicon.matches(text);
    const others = matches.filter(
      (match) => !match.own && this.isBeyondChance(match) && this.differsFromTranslation(match, matches),
    );
    const foreign = others.find(({ entry }) => !lexicon.isRegional(entry));
    // If the text is exactly a foreign message with no translation, a translation wins only if most of the text is fixed in it.
    const isLikely = foreign && !foreign.argumentLetters && lexicon.fallsBackTo(foreign.entry);
    const own = matches.find(
      (match) => match.own && hasEnoughFixedText(match) && !(isLikely && match.argumentLetters > match.fixedLetters),
    );
    const match = own ?? foreign ?? others[0] ?? matches.find((one) => one.own && hasOnlyNamesAsArguments(one));
    const unfilled = this.findUnfilled(text, match);
    if (unfilled) return { shownAs: 'unfilled', entry: unfilled, match };
    if (!own && foreign) {
      const entries = others.flatMap(({ entry, fixedLetters }) => (fixedLetters === foreign.fixedLetters ? entry : []));
      return {
        shownAs: 'foreign',
        entry: foreign.entry,
        entries,
        isFallback: lexicon.fallsBackTo(foreign.entry),
        match,
      };
    }
    const named = !own && letters(text) > 2 ? lexicon.keys.get(text) : undefined;
    if (named) return { shownAs: 'key', entry: named };
    return match && { shownAs: this.showsMarkupByMistake(match) ? 'markup' : 'translation', entry: match.entry, match };
  }

  /** A short message such as "By {0}" counts too if it has no translation and its arguments are messages. */
  private isBeyondChance(match: Match): boolean {
    const { lexicon } = this;
    if (rulesOutChance(match, lexicon.isTranslated(match.entry))) return true;
    return (
      match.fixedLetters > 1 && lexicon.fallsBackTo(match.entry) && match.args.every((arg) => lexicon.hasPlain(arg))
    );
  }

  private differsFromTranslation(foreign: Match, matches: Match[]): boolean {
    if (
      matches.some(({ own, fixedLetters, args }) => own && fixedLetters >= foreign.fixedLetters && !args.includes(''))
    )
      return false;
    return this.lexicon.translationsOf(foreign.entry).every(({ text }) => text !== foreign.entry.text);
  }

  private showsMarkupByMistake({ showsMarkup, tags, entry }: Match): boolean {
    if (!showsMarkup) return false;
    const markup = this.markup ?? entry.bundle.source.markup;
    return markup ? markup === 'rendered' : !tags.length || !tags.every((tag) => DOCUMENT_TAG.test(tag));
  }

  /** The message whose placeholder stands in the text in place of an argument. A placeholder in the fixed text is meant. */
  private findUnfilled(text: string, match: Match | undefined): Entry | undefined {
    const placeholders = placeholdersIn(text).filter((one) => !match || match.args.some((arg) => arg.includes(one)));
    if (!placeholders.length) return undefined;
    const isItsOwn = ({ entry, parts = [] }: Match, placeholder: string): boolean =>
      (entry.text.includes(placeholder) || openParts(parts).some(({ name }) => name === nameOf(placeholder))) &&
      !(/^\{[a-z]/i.test(placeholder) && this.lexicon.numbersArguments(entry.bundle));
    const filled = text.replace(PLACEHOLDER, (one) => (placeholders.includes(one) ? '2' : one));
    const found = this.lexicon
      .matches(filled)
      .find((other) => other.args.includes('2') && placeholders.some((one) => isItsOwn(other, one)));
    return found?.entry ?? (match ? undefined : this.lexicon.storedAs(text));
  }
}
