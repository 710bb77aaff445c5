import { obtain } from '../../model/collections';
import { reasonOf } from '../../messages/base/errors';
import type { Catalog } from '../../messages/look-up/catalog';
import { Finder, type Piece, type Sighting } from './find';
import { letters, wordsOf } from './form';
import { Judge } from './judge';
import { languageOf } from './languages';
import { Lexicon } from './lexicon';
import { Sieve } from './sieve';
import { entriesIn, type Source } from './sources';

/** One word may be a third language's by chance. A phrase is not, nor are so many texts on one page. */
const ENOUGH_TEXTS = 3;

function isEvidence(texts: string[]): boolean {
  return new Set(texts).size >= ENOUGH_TEXTS || texts.some((text) => wordsOf(text).length > 1 && letters(text) >= 10);
}

/** The languages that the application cannot fall back to. One is read only when a page seems to have its texts. */
export class ThirdLanguages {
  private sieve?: Sieve;
  private readonly judges = new Map<string, { judge: Judge; warnings: string[] }>();

  constructor(
    private readonly catalog: Catalog,
    private readonly languages: Map<string, Source[]>,
    private readonly near: Source[],
  ) {}

  /** The page again, with the texts that `first` does not know given to the languages that the page proves to have. */
  reconsider(pieces: Piece[], sightings: Sighting[], first: Judge, warn: (message: string) => void): Sighting[] {
    const unknown = sightings.flatMap(({ entry, text }) => (entry || letters(text) < 2 ? [] : text));
    if (!unknown.length || !this.languages.size) return sightings;
    const suspects = new Map<string, string[]>();
    for (const [at, languages] of (this.sieve ??= new Sieve(this.languages, this.near))
      .languagesOf(unknown)
      .entries()) {
      for (const language of languages) obtain(suspects, language, () => []).push(unknown[at]!);
    }
    const judges = [first];
    const look = (...more: Judge[]): Sighting[] => {
      const verdictOn: Judge['verdictOn'] = (text) => {
        for (const judge of [...judges, ...more]) {
          const verdict = judge.verdictOn(text);
          if (verdict && (judge === first || verdict.fault === 'untranslated')) return verdict;
        }
        return undefined;
      };
      const finder = new Finder({ verdictOn });
      return pieces.flatMap((piece) => finder.sightingsIn(piece));
    };
    for (const [language, texts] of [...suspects].sort(([, a], [, b]) => b.length - a.length)) {
      const open = new Set(sightings.flatMap(({ entry, text }) => (entry ? [] : text)));
      if (!isEvidence(texts.filter((text) => open.has(text)))) continue;
      const { judge, warnings } = obtain(this.judges, language, () => this.read(language));
      warnings.forEach(warn);
      const again = look(judge);
      const proof = again.filter(({ entry }) => entry && languageOf(entry) === language);
      if (!isEvidence(proof.map(fixedText))) continue;
      judges.push(judge);
      sightings = again;
    }
    return sightings;
  }

  private read(language: string): { judge: Judge; warnings: string[] } {
    const warnings: string[] = [];
    const entries = this.languages.get(language)!.flatMap((source) => {
      try {
        return entriesIn([source]);
      } catch (error) {
        warnings.push(`toBeLocalized() cannot recognize texts in ${language}. ${reasonOf(error)}`);
        return [];
      }
    });
    return { judge: new Judge(new Lexicon(this.catalog, [], entries)), warnings };
  }
}

function fixedText({ text, match }: Sighting): string {
  return match?.args.reduce((rest, arg) => rest.replace(arg, ''), text) ?? text;
}
