import type { Entry } from '../../messages/bundles/bundle';
import type { Markup } from '../../messages/markup/readings';
import { openParts } from '../../messages/match/template';
import { letters, wordsOf, type Match } from './form';
import type { Lexicon } from './lexicon';
import { nameOf, PLACEHOLDER, placeholdersIn } from './placeholders';

export type Fault = 'untranslated' | 'key' | 'placeholder' | 'markup' | 'hardCoded';

/** What a text is. Without a fault, it is right. */
export interface Verdict {
  fault?: Fault;
  /** The message that it is, or should have been. */
  entry?: Entry;
  /** The message has no translation, so the application has a reason to show it. */
  isFallback?: boolean;
  /** Of an untranslated text: every message that it may be. */
  entries?: Entry[];
  match?: Match;
}

/** A message that has only these tags speaks of HTML, as in "Put it between <head> and </head>". */
const DOCUMENT_TAG = /^(html|head|body|title|meta|script|noscript|style|iframe|)$/;

/** What applications put around a message: "Name:", "Email *", "Inbox (3)", "» Users", "(optional)", "Save [alt-s]", an icon. */
const ICON = /[\p{So}\p{Sm}\p{Sk}\p{Co}\p{Extended_Pictographic}\p{Join_Control}]/u.source;
const BEFORE = new RegExp(String.raw`^(?:[\s*•·‹«›»–—/,.:()[-]|${ICON}|\d+ )+`, 'u');
const SHORTCUT = /[[(](?:(?:alt|ctrl|shift|cmd|option|⌘)[-+])+\w+[\])]/.source;
const AFTER = new RegExp(String.raw`(?:[:：*•·›»…–—/.。,()\]-]|\.\.\.|\(\d+\)|${SHORTCUT}|(?:${ICON}){1,20})$`, 'iu');
const MAX_MARKS = 4;

/** The text, and what is left of it as its marks go one by one. A message may have some of them itself. */
function undecorated(text: string): string[] {
  const texts = [text];
  while (texts.length <= MAX_MARKS && AFTER.test(texts.at(-1)!)) texts.push(texts.at(-1)!.replace(AFTER, '').trimEnd());
  return [...new Set([...texts, ...texts.map((one) => one.replace(BEFORE, ''))])].filter(Boolean);
}

/** How Thymeleaf and JSF, Rails and i18n-js show a key that they cannot find. */
const MISSING = /^\?{2,3}[\w.-]+\?{2,3}$|^translation missing: [\w.-]+|^\[missing ".+" translation\]$/i;
const FILE_OR_HOST =
  /^(com|org|net|io|dev|app|[a-z]{2}|json|html?|css|[jt]sx|xml|ya?ml|csv|txt|log|pdf|png|jpe?g|svg|gif|zip|docx?|xlsx?|php|exe|mp\d)$/i;

/** Whether a message of this locale says enough of a text to vouch for it. */
function vouches({ args, fixed, free }: Match): boolean {
  if (args.includes('') && free === 0) return false;
  return free === 0 ? fixed > 0 || args.length === 0 : fixed >= 4 || fixed * 4 >= free;
}

/** One that says less still explains a text that is nothing else, if its arguments are empty or look like names. */
function suggests({ args, fixed }: Match): boolean {
  return fixed >= 2 && !args.some((arg) => /(^|\s)\p{Ll}/u.test(arg));
}

/**
 * Whether a foreign message says enough to rule out chance. "{0} de {1}" fits "Rio de Janeiro", and "Delete {0}" a
 * user's "Delete the old accounts". One that has a translation is not fallen back to, and so must say more.
 */
function proves({ args, fixed, free }: Match, isTranslated: boolean): boolean {
  if (free === 0) return fixed >= (args.includes('') ? 8 : 2);
  const isProse = (arg: string): boolean => wordsOf(arg).length > 2 || / \p{Ll}|^\p{Ll}.* /u.test(arg);
  if (isTranslated && fixed < free && args.some(isProse)) return false;
  return fixed > 3 * args.filter(letters).length && (fixed * 4 >= free || fixed >= 20);
}

/** A foreign message with no words in its arguments. */
function isForeign(verdict: Verdict | undefined): boolean {
  return verdict?.fault === 'untranslated' && !verdict.match?.free;
}

/** Such a message that is too long to be a name, or to be a part of another text by chance. */
export function isForeignPhrase(text: string, verdict: Verdict | undefined): boolean {
  return isForeign(verdict) && wordsOf(text).length > 2 && letters(text) >= 10;
}

/** So that a worker's memory stays level, however many pages it reads. */
const MAX_KNOWN = 100_000;

/** Judges single texts. One that is right in this locale has no fault, whatever else it equals. */
export class Judge {
  private readonly known = new Map<string, Verdict | undefined>();

  constructor(
    private readonly lexicon: Lexicon,
    private readonly markup?: Markup,
  ) {}

  /** `undefined` if the bundles say nothing about the text. */
  verdictOn(text: string): Verdict | undefined {
    if (!this.known.has(text)) {
      if (this.known.size >= MAX_KNOWN) this.known.clear();
      this.known.set(text, this.judgeSpellings(text));
    }
    return this.known.get(text);
  }

  /** The first spelling that is a message decides, unless that is foreign and a later one is right. */
  private judgeSpellings(text: string): Verdict | undefined {
    let found: Verdict | undefined;
    const written = undecorated(text);
    for (const isRecased of [false, true]) {
      for (const spelling of isRecased ? written.flatMap((one) => this.lexicon.recasings(one)) : written) {
        const verdict = this.judge(spelling);
        if (!verdict || (isRecased && verdict.fault === 'key')) continue;
        if (!verdict.fault && (verdict.match?.fixed ?? 0) >= (found?.match?.fixed ?? 0)) return verdict;
        if (!verdict.fault) continue;
        if (isRecased && !this.survivesRecasing(text, verdict)) continue;
        if (!found || (found.fault === 'untranslated' && !found.isFallback && verdict.isFallback)) found = verdict;
        if (found.fault !== 'untranslated' && found.fault !== 'key') return found;
      }
      if (found?.fault === 'key') break;
    }
    return found;
  }

  /** Frameworks give a message capitals. A word that has fewer than its message is rather a name, such as "admin". */
  private survivesRecasing(text: string, { isFallback, match }: Verdict): boolean {
    if (match?.free) return match.fixed > match.free || !!isFallback;
    return wordsOf(text).length > 1 || text !== text.toLowerCase();
  }

  /**
   * The arguments of a message that are raw keys or foreign messages. Most arguments are names, so a message that has a
   * translation counts only as a phrase or as a label's value: "Status: Pending", but not "Hallo Pay".
   */
  untranslatedArguments({ match, fault, text: whole }: Verdict & { text: string }): (Verdict & { text: string })[] {
    return (match?.args ?? []).flatMap((text) => {
      const verdict = letters(text) > 1 && text.length < 200 ? this.verdictOn(text) : undefined;
      if (!verdict?.fault) return [];
      const isValue = whole.endsWith(text) && /[:：] ?$/.test(whole.slice(0, -text.length));
      const isSure =
        verdict.fault === 'key'
          ? /^[\w-]+[.:_][\w.:-]*\w$/.test(text)
          : isForeignPhrase(text, verdict) || (isValue && isForeign(verdict));
      return verdict.isFallback || (isSure && !fault) ? { ...verdict, text } : [];
    });
  }

  /** A fault that shows in a text which is no known message. */
  faultByLooks(text: string): Fault | undefined {
    if (undecorated(text).some((one) => this.looksLikeKey(one))) return 'key';
    if (/\{\{\s*[\w.]+\s*(,\s*[a-z]{3}[^{}]{0,80})?\}\}|%\{\w+\}/.test(text)) return 'placeholder';
    return /<(\d+)>.*<\/\1>|<\d+\/>/.test(text) ? 'markup' : undefined;
  }

  /** Whether a text that is no message has words of its own. "24 Dezember 2026" has only a month's name. */
  isHardCoded(text: string): boolean {
    const isRight = (words: string): boolean => {
      const verdict = this.verdictOn(words.trim());
      return !!verdict && !verdict.fault;
    };
    return letters(text) > 1 && !text.split(/\p{Nd}+/u).every((words) => !letters(words) || isRight(words));
  }

  private looksLikeKey(text: string): boolean {
    const dot = text.lastIndexOf('.');
    const isKeyLike =
      /^[\w:-]+(\.[\w-]+)+$/.test(text) && letters(text.slice(dot)) && !FILE_OR_HOST.test(text.slice(dot + 1));
    return MISSING.test(text) || (!!isKeyLike && this.lexicon.keyPaths.has(text.slice(0, dot)));
  }

  private judge(text: string): Verdict | undefined {
    const { lexicon } = this;
    const matches = lexicon.matches(text);
    const others = matches.filter((match) => !match.own && this.isProven(match) && this.differsHere(match, matches));
    const foreign = others.find(({ entry }) => !lexicon.isRegional(entry));
    // Where the text is all of a message with no translation, one of ours must be more than half of it.
    const isLikely = foreign && !foreign.free && lexicon.fallsBackTo(foreign.entry);
    const own = matches.find((match) => match.own && vouches(match) && !(isLikely && match.free > match.fixed));
    const match = own ?? foreign ?? others[0] ?? matches.find((one) => one.own && suggests(one));
    const unfilled = this.findUnfilled(text, match);
    if (unfilled) return { fault: 'placeholder', entry: unfilled, match };
    if (!own && foreign) {
      const entries = others.flatMap(({ entry, fixed }) => (fixed === foreign.fixed ? entry : []));
      return {
        fault: 'untranslated',
        entry: foreign.entry,
        entries,
        isFallback: lexicon.fallsBackTo(foreign.entry),
        match,
      };
    }
    const named = !own && letters(text) > 2 ? lexicon.keys.get(text) : undefined;
    if (named) return { fault: 'key', entry: named };
    return match && { fault: this.isWronglyShown(match) ? 'markup' : undefined, entry: match.entry, match };
  }

  /** Even "By {0}" says enough if it has no translation and its arguments are messages. */
  private isProven(match: Match): boolean {
    const { lexicon } = this;
    if (proves(match, lexicon.isTranslated(match.entry))) return true;
    return match.fixed > 1 && lexicon.fallsBackTo(match.entry) && match.args.every((arg) => lexicon.hasPlain(arg));
  }

  private differsHere(foreign: Match, matches: Match[]): boolean {
    if (matches.some(({ own, fixed, args }) => own && fixed >= foreign.fixed && !args.includes(''))) return false;
    return this.lexicon.translationsOf(foreign.entry).every(({ text }) => text !== foreign.entry.text);
  }

  private isWronglyShown({ showsMarkup, tags, entry }: Match): boolean {
    if (!showsMarkup) return false;
    const markup = this.markup ?? entry.bundle.source.markup;
    return markup ? markup === 'rendered' : !tags.length || !tags.every((tag) => DOCUMENT_TAG.test(tag));
  }

  /** The message whose own placeholder the text has. One that a message prints on purpose is not in its arguments. */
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
