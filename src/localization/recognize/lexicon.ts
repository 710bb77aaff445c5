import { obtain } from '../../model/collections';
import { attempt } from '../../messages/base/errors';
import type { Bundle, Entry } from '../../messages/bundles/bundle';
import { chainOf } from '../../messages/bundles/chain';
import { isPlain, type Catalog } from '../../messages/look-up/catalog';
import { fold } from '../../messages/match/comparison';
import { AnchorIndex, anchorsOf } from './anchor-index';
import { bestMatchFirst, formsOf, matchForm, type Form, type Match } from './form';
import { isOriginal, languageOf, readsAs } from './languages';
import { PLACEHOLDER } from './placeholders';
import { bareKey, qualifiedKey } from './bundle-files';
import { paragraphsOf, templatesOf } from './templates';
import { Vocabulary } from './vocabulary';

/** Tells which of some messages a text can be. Texts are folded as `visible`. */
export class Lexicon {
  readonly vocabulary: Vocabulary;
  /** This locale's entries that only repeat the original, by their qualified key. They count as foreign. */
  readonly copies: Map<string, Entry>;
  /** The entries for which a `syntax` function gives no text, and which therefore cannot be recognized. */
  readonly unrecognized: Entry[] = [];
  /** Entries by each spelling of their key, and by the path above it. This locale's come first. */
  readonly keys = new Map<string, Entry>();
  readonly keyPaths = new Set<string>();
  /** The entries that a page shows as they are stored, by their text in lower case. */
  private readonly plain = new Map<string, [text: string, entry: Entry, own: boolean][]>();
  private readonly byStoredText = new Map<string, Entry>();
  private readonly translations = new Map<string, Entry[]>();
  /** The original's entries by their qualified key, and this locale's by their text. */
  private readonly originals = new Map<string, Entry[]>();
  private readonly byText = new Map<string, Entry[]>();
  private readonly numbering = new Map<Bundle, boolean>();
  private readonly index = new AnchorIndex<Form>();
  /** Compiling takes time, so an entry is compiled only once a page's text has some of its words. */
  private readonly uncompiled = new AnchorIndex<[entry: Entry, own: boolean]>();
  private readonly compiled = new Set<Entry>();

  /** Where `foreign` entries have the same text, a finding names the first. */
  constructor(
    private readonly catalog: Catalog,
    own: Entry[],
    foreign: Entry[],
  ) {
    const originals = foreign.filter(isOriginal);
    this.vocabulary = new Vocabulary(own, originals, catalog.locale);
    const copies = new Set(this.vocabulary.copiedSentences());
    this.copies = new Map([...copies].map((entry) => [qualifiedKey(entry), entry]));
    for (const entry of own) {
      if (copies.has(entry)) continue;
      obtain(this.translations, qualifiedKey(entry), () => []).push(entry);
      obtain(this.byText, entry.text, () => []).push(entry);
      this.add(entry, true);
    }
    for (const entry of originals) obtain(this.originals, qualifiedKey(entry), () => []).push(entry);
    for (const entry of foreign) this.add(entry, false);
  }

  /** The messages that fit a text, the best first. If a message of this locale is exactly the text, it is the only one. */
  matches(text: string): Match[] {
    const plain = (this.plain.get(text.toLowerCase()) ?? []).flatMap(([stored, entry, own]): Form[] =>
      stored === text ? [{ entry, own, tags: [], showsMarkup: false }] : [],
    );
    if (plain[0]?.own) return [matchForm(plain[0], text)!];
    for (const [entry, own] of this.uncompiled.candidates(text)) this.compile(entry, own);
    return [...plain, ...this.index.candidates(text)]
      .flatMap((form) => attempt(() => matchForm(form, text)) ?? [])
      .sort((a, b) => bestMatchFirst(a, b) || this.rank(a.entry) - this.rank(b.entry));
  }

  /** Whether a message with no arguments is this text, in any case. */
  hasPlain(text: string): boolean {
    return this.plain.has(text.toLowerCase());
  }

  /** The text in other capitals, as a message may have it: a page shows "Username" for "username". */
  recasings(text: string): string[] {
    const stored = (this.plain.get(text.toLowerCase()) ?? []).map(([spelling]) => spelling);
    const lowered = text.charAt(0).toLowerCase() + text.slice(1);
    return [...new Set([...stored, lowered, text.charAt(0) + text.slice(1).toLowerCase()])].filter(
      (one) => one !== text,
    );
  }

  /** The entry that has this text with all its placeholders, as a page shows it if nothing formats it. */
  storedAs(text: string): Entry | undefined {
    return this.byStoredText.get(text);
  }

  /** What this locale has for an entry's key, in each plural form. */
  translationsOf(entry: Entry): Entry[] {
    return this.translations.get(qualifiedKey(entry)) ?? [];
  }

  /** What the original language has for an entry's key, in each plural form. None if this locale is the original. */
  originalsOf(entry: Entry): Entry[] {
    return this.originals.get(qualifiedKey(entry)) ?? [];
  }

  /** This locale's entries that have an entry's text. A page does not tell which of them it shows. */
  withTextOf(entry: Entry): Entry[] {
    return this.byText.get(entry.text) ?? [];
  }

  /** Whether only this locale has a translation's text: "Speichern" shows that a page is German, but "OK" does not. */
  isOnlyOwn({ entry, fixedLetters }: Match): boolean {
    const text = fold(entry.text, 'visible').toLowerCase();
    const isShared =
      this.plain.get(text)?.some(([, , own]) => !own) ||
      this.originalsOf(entry).some((original) => fold(original.text, 'visible').toLowerCase() === text);
    return fixedLetters > 1 && !isShared;
  }

  isTranslated(entry: Entry): boolean {
    return this.translations.has(qualifiedKey(entry));
  }

  /** Whether the application shows this foreign entry for want of a translation. */
  fallsBackTo(entry: Entry): boolean {
    return this.rank(entry) === 0;
  }

  /** Whether an entry that is not this locale's is that of another region of its language. */
  isRegional(entry: Entry): boolean {
    return readsAs(languageOf(entry), this.catalog.locale);
  }

  /** Whether nearly all arguments of a bundle are numbers, as in `{0}`. A rare `{path}` is then text for the reader. */
  numbersArguments(bundle: Bundle): boolean {
    return obtain(this.numbering, bundle, () => {
      const own = [...this.translations.values()].flat().filter((entry) => entry.bundle === bundle);
      const count = (pattern: RegExp): number => own.filter(({ text }) => pattern.test(text)).length;
      return count(/\{\d/) >= 10 * Math.max(count(/\{[a-z]/i), 1);
    });
  }

  /** Lower is likelier. Where keys share a foreign text, the page most likely shows the one that has no translation. */
  private rank(entry: Entry): number {
    const isFallback = isOriginal(entry) || chainOf(entry.bundle, this.catalog.locale).includes(entry.file);
    return (this.isTranslated(entry) ? 2 : 0) + (isFallback ? 0 : 1);
  }

  private add(entry: Entry, own: boolean): void {
    if (!this.keys.has(entry.key)) this.addKey(entry);
    for (const one of [entry, ...paragraphsOf(entry)]) {
      const text = fold(one.text, 'visible');
      if (isPlain(one) && !one.details?.plural && !/[<&]/.test(text)) {
        obtain(this.plain, text.toLowerCase(), () => []).push([text, one, own]);
        continue;
      }
      if (!this.byStoredText.has(text)) this.byStoredText.set(text, one);
      const stretches = stretchesOf(one.details?.plural?.forms.join('|') ?? one.text);
      // Without a phrase, a message may be nothing but arguments and references to others.
      const hasNoPhrase = own && !stretches.some((stretch) => stretch.includes(' '));
      if (hasNoPhrase || typeof one.bundle.source.syntax === 'function') this.compile(one, own);
      else this.uncompiled.add([one, own], stretches);
    }
  }

  private addKey(entry: Entry): void {
    for (const key of new Set([entry.key, bareKey(entry), qualifiedKey(entry)])) {
      if (!this.keys.has(key)) this.keys.set(key, entry);
      if (key.includes('.')) this.keyPaths.add(key.slice(0, key.lastIndexOf('.')));
    }
  }

  private compile(entry: Entry, own: boolean): void {
    if (this.compiled.has(entry)) return;
    this.compiled.add(entry);
    const templates = templatesOf(entry, this.catalog);
    if (!templates.length) this.unrecognized.push(entry);
    for (const form of templates.flatMap((parts) => formsOf(entry, own, parts)))
      this.index.add(form, anchorsOf(form.parts!));
  }
}

/** The stretches of a message: its runs of letters and spaces. In any syntax, a page's text has at least one of them. */
function stretchesOf(text: string): string[] {
  // The names of arguments are the same in all languages. In a plural, though, a word in braces may be a branch.
  const prose = /,\s*(plural|select)/.test(text) ? text : text.replace(PLACEHOLDER, '.');
  const folded = fold(prose.replace(/\\?\n|\\.|<\/?\w+>/g, '.'), 'visible');
  const all: string[] = folded.match(/[\p{L}\p{M}]+(?: [\p{L}\p{M}]+)*/gu) ?? [];
  const isAllShown = /^[\p{L}\p{M}\p{N} .,!?]*$/u.test(folded);
  return isAllShown ? all.sort((a, b) => b.length - a.length).slice(0, 1) : all;
}
