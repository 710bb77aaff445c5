import type { Entry } from '../bundles/bundle';
import type { Markup } from '../markup/readings';
import { openParts } from '../match/template';
import { letters, type Match } from './form';
import type { Lexicon } from './lexicon';
import { nameOf, PLACEHOLDER, placeholdersIn } from './placeholders';

export type Fault = 'untranslated' | 'key' | 'placeholder' | 'markup' | 'hardCoded';

/** What a text is. Without a fault, it is right. */
export interface Verdict {
  fault?: Fault;
  /** The message that it is, or should have been. */
  entry?: Entry;
  match?: Match;
}

/** A message that has only these tags speaks of HTML, as in "Put it between <head> and </head>". */
const DOCUMENT_TAG = /^(html|head|body|title|meta|script|noscript|style|iframe|)$/;

/** What applications put around a message: "Name:", "Email *", "Inbox (3)". */
const DECORATION = /^[\s*•·|‹«←+–—-]+|(?<![\s:：*•·|›»→…–—-])(?:[\s:：*•·|›»→…–—-]|\(\d+\))+$/g;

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

/** Whether a foreign message says enough to rule out chance. "{0} de {1}" fits "Rio de Janeiro". */
function proves({ args, fixed, free }: Match): boolean {
  if (free === 0) return fixed >= (args.includes('') ? 12 : 2);
  return fixed > 3 * args.filter(letters).length && (fixed * 4 >= free || fixed >= 20);
}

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
      const whole = this.judge(text);
      const bare =
        whole && whole.fault !== 'untranslated' && whole.fault !== 'key' ? text : text.replace(DECORATION, '');
      const inner = bare && bare !== text ? this.judge(bare) : undefined;
      this.known.set(text, inner && !inner.fault ? inner : (whole ?? inner));
    }
    return this.known.get(text);
  }

  /** A fault that shows in a text which is no known message. */
  faultByLooks(text: string): Fault | undefined {
    const dot = text.lastIndexOf('.');
    const isKeyLike =
      /^[\w:-]+(\.[\w-]+)+$/.test(text) && letters(text.slice(dot)) && !FILE_OR_HOST.test(text.slice(dot + 1));
    if (MISSING.test(text) || (isKeyLike && this.lexicon.keyPaths.has(text.slice(0, dot)))) return 'key';
    if (/\{\{\s*[\w.]+\s*\}\}|%\{\w+\}/.test(text)) return 'placeholder';
    return /<(\d+)>.*<\/\1>|<\d+\/>/.test(text) ? 'markup' : undefined;
  }

  private judge(text: string): Verdict | undefined {
    const { lexicon } = this;
    const matches = lexicon.matches(text);
    const own = matches.find((match) => match.own && vouches(match));
    const others = matches.filter((match) => !match.own && proves(match) && this.differsHere(match, matches));
    const foreign = others.find(({ entry }) => !lexicon.isRegional(entry));
    const match = own ?? foreign ?? others[0] ?? matches.find((one) => one.own && suggests(one));
    const unfilled = this.findUnfilled(text, match);
    if (unfilled) return { fault: 'placeholder', entry: unfilled, match };
    if (!own && foreign) return { fault: 'untranslated', entry: foreign.entry, match };
    const named = !own && letters(text) > 2 ? lexicon.keys.get(text) : undefined;
    if (named) return { fault: 'key', entry: named };
    return match && { fault: this.isWronglyShown(match) ? 'markup' : undefined, entry: match.entry, match };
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
