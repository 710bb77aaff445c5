import { obtain } from '../../model/collections';
import type { Bundle, Entry } from '../bundles/bundle';
import { isPlain, keyOf, type Catalog } from '../look-up/catalog';
import { assertNoStandIn } from '../bundles/chain';
import { attempt, reasonOf } from '../base/errors';
import { fold } from '../match/comparison';
import { openHole, type Part } from '../match/template';
import { byCloseness, formsOf, matchForm, type Form, type Match } from './form';
import { FormIndex } from './form-index';
import { languageOf, originalLanguage, ownLocales, readsAs } from './languages';
import { PLACEHOLDER } from './placeholders';

/** Where a script has no spaces, each character is a word. */
const WORD =
  /[\u0e00-\u0eff\u3040-\u30ff\u3400-\u9fff\uac00-\ud7af]|[^\P{L}\u0e00-\u0eff\u3040-\u30ff\u3400-\u9fff\uac00-\ud7af]+/gu;

/** Tells which messages, in any language, a text can be. Texts are folded as `visible`. */
export class Lexicon {
  /** One for each file of a third language that cannot be read. */
  readonly warnings: string[] = [];
  /** Entries by their text as it is stored. */
  private readonly ownTexts = new Map<string, Entry>();
  private readonly foreignTexts = new Map<string, Entry>();
  private readonly sources = new Map<string, Entry>();
  /** Entries by each spelling of their key, and by the path above it. This locale's come first. */
  readonly keys = new Map<string, Entry>();
  readonly keyPaths = new Set<string>();
  private readonly translations = new Map<string, Entry[]>();
  private readonly numbering = new Map<Bundle, boolean>();
  private readonly index = new FormIndex();
  /** Compiling every language would take many seconds, so a foreign entry waits until a text has one of its words. */
  private readonly waiting = new Map<string, Entry[]>();
  private readonly compiled = new Set<Entry>();

  constructor(private readonly catalog: Catalog) {
    const onUnreadable = (error: unknown, locale: string, bundle: Bundle): void => {
      if (readsAs(locale, catalog.locale) || readsAs(locale, originalLanguage(bundle))) throw error;
      this.warnings.push(`toBeLocalized() cannot recognize texts in ${locale}. ${reasonOf(error)}`);
    };
    const stored = catalog.everyEntry(onUnreadable).filter(({ text, fault }) => text && !fault);
    const entries = stored.concat(keysAsTexts(stored));
    const locales = new Map<Bundle, string[]>();
    const ownIn = (bundle: Bundle): string[] => obtain(locales, bundle, () => ownLocales(bundle, catalog.locale));
    const isOwn = (entry: Entry): boolean =>
      entry.detached ? this.isRegional(entry) : ownIn(entry.bundle).includes(languageOf(entry));
    for (const entry of stored)
      if (!ownIn(entry.bundle).length && isOriginal(entry)) assertNoStandIn(entry, catalog.locale);
    for (const entry of entries) if (isOwn(entry)) this.addOwn(entry);
    for (const entry of entries) if (!isOwn(entry)) this.addForeign(entry);
  }

  /** The best first. Where a message of this locale is the very text, the search ends with it. */
  matches(text: string): Match[] {
    const plain = (entry: Entry, own: boolean): Form => ({ entry, own, tags: [], showsMarkup: false });
    const [own, foreign] = [this.ownTexts.get(text), this.foreignTexts.get(text)];
    if (own) return [matchForm(plain(own, true), text)!];
    for (const word of text.match(WORD) ?? []) {
      for (const entry of this.waiting.get(word) ?? []) this.compile(entry, false);
      this.waiting.delete(word);
    }
    const forms = [...(foreign ? [plain(foreign, false)] : []), ...this.index.candidates(text)];
    return forms.flatMap((form) => attempt(() => matchForm(form, text)) ?? []).sort(byCloseness);
  }

  /** The entry of which this is the unformatted text. */
  storedAs(text: string): Entry | undefined {
    return this.sources.get(text);
  }

  /** What this locale has for an entry's key, in each plural form. */
  translationsOf(entry: Entry): Entry[] {
    return this.translations.get(qualifiedKey(entry)) ?? [];
  }

  /** Whether an entry that is not this locale's is that of another region of its language. */
  isRegional(entry: Entry): boolean {
    return readsAs(languageOf(entry), this.catalog.locale);
  }

  /** Whether a bundle numbers its arguments so steadily that a rare `{path}` must be meant for the reader. */
  numbersArguments(bundle: Bundle): boolean {
    return obtain(this.numbering, bundle, () => {
      const own = [...this.translations.values()].flat().filter((entry) => entry.bundle === bundle);
      const count = (pattern: RegExp): number => own.filter(({ text }) => pattern.test(text)).length;
      return count(/\{\d/) >= 10 * Math.max(count(/\{[a-z]/i), 1);
    });
  }

  private addOwn(entry: Entry): void {
    obtain(this.translations, qualifiedKey(entry), () => []).push(entry);
    if (!this.addText(entry, this.ownTexts)) this.compile(entry, true);
  }

  private addForeign(entry: Entry): void {
    if (this.addText(entry, this.foreignTexts)) return;
    const text = entry.details?.plural?.forms.join('|') ?? entry.text;
    for (const word of tellingWords(text)) obtain(this.waiting, word, () => []).push(entry);
  }

  /** Says whether the stored text is the entry's only form. */
  private addText(entry: Entry, plainTexts: Map<string, Entry>): boolean {
    if (!this.keys.has(entry.key)) this.addKey(entry);
    const plain = isPlain(entry) && !entry.details?.plural && !/[<&]/.test(entry.text);
    const [texts, text] = [plain ? plainTexts : this.sources, fold(entry.text, 'visible')];
    const known = texts.get(text);
    if (!known || (texts === this.foreignTexts && this.rank(entry) > this.rank(known))) texts.set(text, entry);
    return plain;
  }

  /** Which of the languages that share a text to name. */
  private rank(entry: Entry): number {
    return isOriginal(entry) ? 2 : this.isRegional(entry) ? 0 : 1;
  }

  private addKey(entry: Entry): void {
    for (const key of [entry.key, keyOf(entry), qualifiedKey(entry)]) {
      if (!this.keys.has(key)) this.keys.set(key, entry);
      if (key.includes('.')) this.keyPaths.add(key.slice(0, key.lastIndexOf('.')));
    }
  }

  private compile(entry: Entry, own: boolean): void {
    if (this.compiled.has(entry)) return;
    this.compiled.add(entry);
    const parts = attempt(() => this.catalog.partsOf(entry)) ?? guessParts(entry.text);
    for (const form of formsOf(entry, own, parts)) this.index.add(form);
  }
}

/** The longest word of each stretch between marks. Whatever the syntax, each form of a text has some such stretch. */
function tellingWords(text: string): Set<string> {
  // The names of arguments are the same in all languages. In a plural, though, a word in braces may be a branch.
  const prose = /,\s*(plural|select)/.test(text) ? text : text.replace(PLACEHOLDER, '|');
  const stretches = fold(prose.replaceAll('\n', '|'), 'visible').split(/[^\p{L}\p{M} ]+/u);
  const longest = (words: string[]): string =>
    words.reduce((best, word) => (word.length > best.length ? word : best), '');
  return new Set(stretches.map((stretch) => longest(stretch.match(WORD) ?? [])).filter(Boolean));
}

/** With `fallbackToKey`, a key that the original language has no text for is that text. */
function keysAsTexts(entries: Entry[]): Entry[] {
  const keyed = entries.filter(({ bundle }) => bundle.source.fallbackToKey);
  const known = new Set(keyed.filter(isOriginal).map(qualifiedKey));
  return keyed.flatMap((entry) => {
    if (known.has(qualifiedKey(entry))) return [];
    known.add(qualifiedKey(entry));
    const file = { ...entry.file, locale: originalLanguage(entry.bundle) };
    return { ...entry, key: keyOf(entry), text: keyOf(entry), file, detached: true };
  });
}

function isOriginal(entry: Entry): boolean {
  return readsAs(languageOf(entry), originalLanguage(entry.bundle));
}

function qualifiedKey(entry: Entry): string {
  return `${entry.bundle.name}:${keyOf(entry)}`;
}

/** For a text that cannot be compiled. The application may show it all the same. */
function guessParts(text: string): Part[] {
  const hole = (at: number): Part => openHole(String(at), undefined, { kind: 'any', style: '', write: String });
  return text.split(PLACEHOLDER).flatMap((piece, at) => (at ? [hole(at), piece] : piece));
}
