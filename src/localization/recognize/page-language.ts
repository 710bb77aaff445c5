import { attempt } from '../../messages/base/errors';
import { isSameLanguage } from '../../messages/base/locales';
import { localeOf, type Entry } from '../../messages/bundles/bundle';
import type { Catalog } from '../../messages/look-up/catalog';
import type { Markup } from '../../messages/markup/readings';
import { isFork, type Part } from '../../messages/match/template';
import { obtain } from '../../model/collections';
import type { Piece } from '../page/texts';
import { formsOf } from './form';
import { endonymsOf, originalLanguage } from './languages';
import { Lexicon } from './lexicon';
import { Recognizer } from './recognizer';
import { bareKey, ownAndFallbackEntries, qualifiedKey, filesByRole, type FilesByRole } from './bundle-files';
import { Splitter, type RecognizedText } from './splitter';
import { templatesOf } from './templates';
import { ThirdLanguages } from './third-languages';

export interface RecognizeOptions {
  markup?: Markup;
  /** The third languages to recognize. Default: all. */
  languages?: readonly string[];
  /** Is told of the files that cannot be read. */
  warn: (message: string) => void;
}

const byCatalog = new WeakMap<Catalog, PageLanguage>();

/** What the bundles say about a page that should be in one locale. A worker builds it once. */
export class PageLanguage {
  readonly locale: string;
  /** The language that the developers write in. */
  readonly originalLocale: string;
  readonly lexicon: Lexicon;
  /** The keys that this locale has or falls back to, by their bundle's name. */
  readonly keys = new Map<string, Set<string>>();
  private readonly files: FilesByRole;
  private readonly recognizers = new Map<Markup | undefined, Recognizer>();
  private readonly thirdLanguages = new Map<string | undefined, ThirdLanguages>();
  private endonyms?: Set<string>;

  /** Throws if the bundles cannot be read. */
  static of(catalog: Catalog): PageLanguage {
    return obtain(byCatalog, catalog, () => new PageLanguage(catalog));
  }

  private constructor(readonly catalog: Catalog) {
    this.locale = catalog.locale;
    this.files = filesByRole(catalog.bundles, this.locale);
    const [own, fallbacks] = ownAndFallbackEntries(this.files, this.locale);
    for (const entry of [...own, ...fallbacks])
      obtain(this.keys, entry.bundle.name, () => new Set()).add(bareKey(entry));
    if (!this.keys.size)
      throw new Error(`There are no messages to compare the page with. Check the "messages" option.`);
    this.originalLocale = originalLanguage(catalog.bundles[0]!);
    this.lexicon = new Lexicon(catalog, own, fallbacks);
  }

  /** Gives a function that splits a page into its texts, and tells which message each is. */
  recognizerOfPages({ markup, languages, warn }: RecognizeOptions): (pieces: Piece[]) => RecognizedText[] {
    const recognizer = this.recognizer(markup);
    const thirds = obtain(this.thirdLanguages, languages?.join(), () => this.chooseThirdLanguages(languages));
    return (pieces) => {
      const splitter = new Splitter(recognizer);
      const texts = pieces.flatMap((piece) => splitter.textsIn(piece));
      const inArguments = texts.flatMap((outer) => {
        const { text: whole, element, attribute, exempt = [] } = outer;
        const inner = recognizer.untranslatedArguments(whole, outer).filter(({ text }) => !exempt.includes(text));
        return inner.map((argument) => ({ ...argument, whole, element, attribute }));
      });
      return [...thirds.recognize(pieces, texts, recognizer, warn), ...inArguments];
    };
  }

  recognizer(markup?: Markup): Recognizer {
    return obtain(this.recognizers, markup, () => new Recognizer(this.lexicon, markup));
  }

  /** The key as a user writes it: with its bundle's name only if several bundles have it. */
  keyOf(entry: Entry): string {
    const key = bareKey(entry);
    return [...this.keys.values()].filter((keys) => keys.has(key)).length > 1 ? qualifiedKey(entry) : key;
  }

  /** Whether a text is a language's name in that language, as a language menu shows it. */
  isEndonym(text: string): boolean {
    return (this.endonyms ??= endonymsOf(this.catalog.locales())).has(text.toLowerCase());
  }

  /** This locale's translation of an entry's key, from the file that the application reads it from. */
  translationOf(entry: Entry): Entry | undefined {
    const shown = attempt(() => this.catalog.message(qualifiedKey(entry)).entry.file);
    const forms = this.lexicon.translationsOf(entry).filter(({ file }) => file === shown);
    return forms.find(({ key }) => key === entry.key) ?? forms[0];
  }

  /** The path of the file in which this locale's translation of an entry belongs, if there is such a file. */
  fileFor({ bundle }: Entry): string | undefined {
    const files = this.files.own.flatMap(([one, file]) => (one === bundle ? file : []));
    return (files.find((file) => localeOf(file, bundle) === this.locale) ?? files[0])?.path;
  }

  /** What a page in the original language shows in place of a right translation. The arguments are carried over. */
  originalOf(text: string): string | undefined {
    const { shownAs, entry, match } = this.recognizer().recognize(text) ?? {};
    if (shownAs !== 'translation' || !entry || !match) return undefined;
    const originals = this.lexicon.originalsOf(entry);
    const original = originals.find(({ key }) => key === entry.key) ?? originals.at(-1);
    const [template] = original ? templatesOf(original, this.catalog) : [];
    if (!original || !template) return undefined;
    const write = (parts: Part[]): string => parts.map(writePart).join('');
    // The last branch of a plural is the general one.
    const writePart = (part: Part): string =>
      typeof part === 'string'
        ? part
        : isFork(part)
          ? write(part.branches.at(-1)?.parts ?? [])
          : (match.values.get(part.name) ?? '');
    const written = write(formsOf(original, false, template)[0]!.parts!);
    return text.includes(match.text) ? text.replace(match.text, () => written) : written;
  }

  private chooseThirdLanguages(wanted?: readonly string[]): ThirdLanguages {
    const { own, fallbacks, third } = this.files;
    const all = this.catalog.locales();
    const unknown = wanted?.find((language) => !all.some((one) => isSameLanguage(one, language)));
    if (unknown) {
      throw new Error(`"localization.languages" names ${unknown}, but there are only bundles for ${all.join(', ')}.`);
    }
    const chosen = [...third].filter(([locale]) => wanted?.some((one) => isSameLanguage(one, locale)) ?? true);
    return new ThirdLanguages(this.catalog, new Map(chosen), [...own, ...fallbacks]);
  }
}
