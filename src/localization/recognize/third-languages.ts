import { reasonOf } from '../../messages/base/errors';
import type { Catalog } from '../../messages/look-up/catalog';
import { obtain } from '../../model/collections';
import type { Piece } from '../page/texts';
import { letters, wordsOf } from './form';
import { LanguageFilter } from './language-filter';
import { Lexicon } from './lexicon';
import { Recognizer, type Recognition } from './recognizer';
import { entriesIn, type FileOfBundle } from './bundle-files';
import { Splitter, type RecognizedText } from './splitter';

/** Among dozens of languages, some message equals nearly any single word by chance. */
function isPhrase(text: string): boolean {
  return wordsOf(text).length > 1 && letters(text) >= 10;
}

/** The languages that the application cannot fall back to. One is parsed only when a page seems to have a phrase of it. */
export class ThirdLanguages {
  private filter?: LanguageFilter;
  private readonly parsed = new Map<string, { recognizer: Recognizer; warnings: string[] }>();

  constructor(
    private readonly catalog: Catalog,
    private readonly languages: Map<string, FileOfBundle[]>,
    private readonly fallbacks: FileOfBundle[],
  ) {}

  /** The page's texts again, with the phrases that `first` does not know looked up in the third languages. */
  recognize(
    pieces: Piece[],
    texts: RecognizedText[],
    first: Recognizer,
    warn: (message: string) => void,
  ): RecognizedText[] {
    const thirds: Recognizer[] = [];
    const recognize = (text: string): Recognition | undefined =>
      first.recognize(text) ?? thirds.map((third) => phraseOf(third, text)).find(Boolean);
    for (const [language, phrases] of this.likelyLanguagesOf(unknownPhrases(texts))) {
      const open = new Set(unknownPhrases(texts));
      if (!phrases.some((phrase) => open.has(phrase))) continue;
      const { recognizer, warnings } = obtain(this.parsed, language, () => this.parse(language));
      warnings.forEach(warn);
      thirds.push(recognizer);
      const splitter = new Splitter({ recognize });
      texts = pieces.flatMap((piece) => splitter.textsIn(piece));
    }
    return texts;
  }

  /** Each language that may have some of the phrases, with those. The language that has most comes first. */
  private likelyLanguagesOf(phrases: string[]): [language: string, phrases: string[]][] {
    if (!phrases.length || !this.languages.size) return [];
    const likely = new Map<string, string[]>();
    this.filter ??= new LanguageFilter(this.languages, this.fallbacks);
    for (const [at, languages] of this.filter.languagesOf(phrases).entries()) {
      for (const language of languages) obtain(likely, language, () => []).push(phrases[at]!);
    }
    return [...likely].sort(([, a], [, b]) => b.length - a.length);
  }

  private parse(language: string): { recognizer: Recognizer; warnings: string[] } {
    const warnings: string[] = [];
    const entries = this.languages.get(language)!.flatMap((source) => {
      try {
        return entriesIn([source]);
      } catch (error) {
        warnings.push(`toBeLocalized() cannot recognize texts in ${language}. ${reasonOf(error)}`);
        return [];
      }
    });
    return { recognizer: new Recognizer(new Lexicon(this.catalog, [], entries)), warnings };
  }
}

function unknownPhrases(texts: RecognizedText[]): string[] {
  return [...new Set(texts.flatMap(({ entry, text }) => (entry ? [] : text)))].filter(isPhrase);
}

function phraseOf(language: Recognizer, text: string): Recognition | undefined {
  const recognition = language.recognize(text);
  if (recognition?.shownAs !== 'foreign') return undefined;
  const fixedText = recognition.match!.args.reduce((rest, arg) => rest.replace(arg, ''), text);
  return isPhrase(fixedText) ? recognition : undefined;
}
