// The way from a text that a test names to the RegExp that Playwright is given in its place:
//
//   query      `getByText('Delete Ann')`, with how Playwright compares it          playwright/text-query
//   atoms      its characters, or the steps of a RegExp, for each alternative      atoms
//   matches    the originals that account for a stretch of it: "Delete {name}"     dictionary, align, matches
//   filled     their translations, with the query's arguments: "Ann löschen"       message-pattern, counts
//   pattern    each stretch as it is written or as one of those, and never         query-pattern, exclusions,
//              inside another message                                              as-written
import type { Catalog } from '../../messages/look-up/catalog';
import { obtain } from '../../model/collections';
import { normalizeWhiteSpace, untranslatable, type Replacement, type TextQuery } from '../../playwright/text-query';
import { isWhole } from './align';
import { alternativesOf } from './atoms';
import { Dictionary } from './dictionary';
import { acceptedPairs, matchesOf } from './matches';
import type { Alternative } from './message-pattern';
import { describeMatches, lookalikesOf, nameOf, namedMatches, type NamedMessage } from './named-messages';
import { anyOf, PatternTooLong, sequence, wildcard, type Pattern } from './pattern';
import { queryPattern } from './query-pattern';
import { finish } from './text-source';

export interface Translation {
  /** Missing if the query accepts the right texts as it is written. */
  replacement?: Replacement;
  /** The messages that it does not accept, although their translation has the query as it is written. */
  excluded: NamedMessage[];
}

const translators = new WeakMap<Catalog, Map<Catalog, Translator>>();

/** Reads both languages on first use, and keeps them for the life of the process. */
export function translatorFor(original: Catalog, translated: Catalog): Translator {
  const byTarget = obtain(translators, original, () => new Map());
  return obtain(byTarget, translated, () => new Translator(new Dictionary(original, translated)));
}

/** What is known of a query, whatever it is compared with. */
interface Known {
  alternatives: Omit<Alternative, 'query'>[];
  named?: NamedMessage[];
  translations: Map<string, Translation>;
}

/** Test data makes ever new queries. */
const MOST_REMEMBERED = 200;

/** Turns what a test asks of a text in one language into what it must ask in another. */
export class Translator {
  private readonly known = new Map<string, Known>();

  constructor(readonly dictionary: Dictionary) {}

  /** With `keepsOthers`, the text as it is written is accepted even where it is another message. */
  translate(query: TextQuery, keepsOthers = false): Translation {
    return obtain(this.knownOf(query).translations, `${query.target} ${keepsOthers}`, () => {
      try {
        return translationOf(this.alternativesOf(query), keepsOthers);
      } catch (error) {
        if (!(error instanceof PatternTooLong)) throw error;
        const fix = 'Name more of the text, or use exact: true. For any text, use /\\S/.';
        throw untranslatable(query.text, `it accepts too many messages. ${fix}`);
      }
    });
  }

  /** The few messages that a query most likely means, the nearest first. */
  named(query: TextQuery): NamedMessage[] {
    return (this.knownOf(query).named ??= this.alternativesOf(query).flatMap((one) =>
      describeMatches(one, namedMatches(one)),
    ));
  }

  /** Each message that a query accepts, beside one that it does not accept but that has the same translation. */
  lookalikes(query: TextQuery): [accepted: NamedMessage, other: NamedMessage][] {
    return lookalikesOf(this.alternativesOf(query));
  }

  /** Each plural form of the translations of the messages that a query spells out. */
  pluralForms(query: TextQuery): string[] {
    const pairs = this.alternativesOf(query).flatMap(({ matches }) =>
      matches.flatMap((one) => (one.isInside ? one.pair : [])),
    );
    return pairs.flatMap(({ translations }) =>
      translations.flatMap(({ text, choices }) => (choices.length ? text : [])),
    );
  }

  /** The messages that can be this very text. */
  wholeMessages(text: string): NamedMessage[] {
    const [only] = this.alternativesOf({ text, part: 'whole', ignoreCase: false, target: 'name', negated: false });
    if (!only) return [];
    return describeMatches(
      only,
      only.matches.filter((match) => isWhole(only.atoms, match) && !match.variant.element),
    );
  }

  private alternativesOf(query: TextQuery): Alternative[] {
    return this.knownOf(query).alternatives.map((alternative) => ({ ...alternative, query }));
  }

  private knownOf(query: TextQuery): Known {
    const { dictionary, known } = this;
    const { text, part, ignoreCase, target } = query;
    if (known.size > MOST_REMEMBERED) known.clear();
    return obtain(
      known,
      [typeof text, part, ignoreCase, target === 'attribute', target === 'innerText', query.negated, text].join(' '),
      () => {
        const flags = typeof text === 'string' ? '' : text.flags.replace(/[^muv]/g, '');
        const isBlank = typeof text === 'string' && !normalizeWhiteSpace(text);
        const alternatives = (isBlank ? [] : alternativesOf(query)).map((atoms) => {
          const matches = matchesOf(atoms, query, dictionary);
          return { atoms, flags, dictionary, matches, accepted: acceptedPairs(atoms, matches) };
        });
        return { alternatives, translations: new Map() };
      },
    );
  }
}

function translationOf(alternatives: Alternative[], keepsOthers: boolean): Translation {
  const results = alternatives.map((alternative) => queryPattern(alternative, keepsOthers));
  const excluded = results.flatMap((result) => result.excluded).map(({ pair, variant }) => nameOf(pair, variant.text));
  if (results.every(({ pattern }) => !pattern)) return { excluded };
  const asWritten = ({ atoms }: Alternative): Pattern => sequence(atoms.map(({ source }) => wildcard(source)));
  const pattern = anyOf(results.map((result, at) => result.pattern ?? asWritten(alternatives[at]!)));
  const regExp = new RegExp(finish(pattern.source), alternatives[0]!.flags);
  return { replacement: { regExp, texts: () => pattern.texts().filter((text) => regExp.test(text)) }, excluded };
}
