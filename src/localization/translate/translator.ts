import type { Catalog } from '../../messages/look-up/catalog';
import { obtain } from '../../model/collections';
import { normalizeWhiteSpace, untranslatable, type Replacement, type TextQuery } from '../../playwright/text-query';
import { isWhole } from './align';
import { alternativesOf } from './atoms';
import { Dictionary } from './dictionary';
import { acceptedPairs, matchesOf, type Match } from './matches';
import { describeFilled, fillIn, type Task } from './message-pattern';
import { anyOf, check, PatternTooLong, sequence, wildcard } from './pattern';
import { queryPattern } from './query-pattern';
import { finish } from './text-source';

/** A message as the page shows it. */
export interface Shown {
  key: string;
  original: string;
  translation: string;
}

export interface Translation {
  /** Missing if the query accepts the right texts as it is written. */
  replacement?: Replacement;
  /** The messages that the query names, the nearest first. */
  named: Shown[];
  /** Messages that the query does not accept, with the accepted one whose translation they have too. */
  lookalikes: [accepted: Shown, other: Shown][];
  /** Messages that it does not accept, although their translation has the query as it is written. */
  excluded: Shown[];
}

const translators = new WeakMap<Catalog, Map<Catalog, Translator>>();

/** Reads both languages on first use, and keeps them for the life of the process. */
export function translatorFor(original: Catalog, translated: Catalog): Translator {
  const byTarget = obtain(translators, original, () => new Map());
  return obtain(byTarget, translated, () => new Translator(new Dictionary(original, translated)));
}

/** Test data makes ever new queries. */
const MOST_REMEMBERED = 2000;

/** Turns what a test asks of a text in one language into what it must ask in another. */
export class Translator {
  private readonly known = new Map<string, Translation>();

  constructor(readonly dictionary: Dictionary) {}

  /** With `keepsOthers`, the text as it is written is accepted even where it is another message. */
  translate(query: TextQuery, keepsOthers = false): Translation {
    const { text, part, ignoreCase, target, negated } = query;
    if (this.known.size > MOST_REMEMBERED) this.known.clear();
    return obtain(this.known, [typeof text, part, ignoreCase, target, negated, keepsOthers, text].join(' '), () => {
      try {
        return this.build(query, keepsOthers);
      } catch (error) {
        if (!(error instanceof PatternTooLong)) throw error;
        const reason =
          'it accepts too many messages. Name more of the text, or use exact: true. For any text, use /\\S/.';
        throw untranslatable(text, reason);
      }
    });
  }

  /** The messages that can be this very text. */
  wholeMessages(text: string): Shown[] {
    const [task, matches] = this.tasksOf({
      text,
      part: 'whole',
      ignoreCase: false,
      target: 'name',
      negated: false,
    })[0]!;
    return namedIn(
      task,
      matches.filter((match) => isWhole(task.atoms, match) && !match.variant.element),
    );
  }

  private tasksOf(query: TextQuery): [Task, Match[]][] {
    const { dictionary } = this;
    const flags = typeof query.text === 'string' ? '' : query.text.flags.replace(/[^muv]/g, '');
    return alternativesOf(query).map((atoms) => {
      const matches = matchesOf(atoms, query, dictionary);
      return [{ query, atoms, flags, dictionary, accepted: acceptedPairs(atoms, matches) }, matches];
    });
  }

  private build(query: TextQuery, keepsOthers: boolean): Translation {
    const { dictionary } = this;
    if (typeof query.text === 'string' && !normalizeWhiteSpace(query.text))
      return { named: [], lookalikes: [], excluded: [] };
    const tasks = this.tasksOf(query);
    const results = tasks.map(([task, matches]) => queryPattern(task, matches, keepsOthers));
    const isAsWritten = results.every(({ pattern }) => !pattern);
    const named = isAsWritten ? [] : tasks.flatMap(([task, matches]) => namedIn(task, matches));
    const keys = new Set(
      tasks.flatMap(([task, matches]) => matches.flatMap((one) => (isWhole(task.atoms, one) ? one.pair.key : []))),
    );
    const show = (key: string, original = '', translation: string): Shown => ({ key, original, translation });
    const lookalikes = named.flatMap((own) =>
      dictionary
        .withTranslation(own.translation)
        .filter(({ pair }) => !keys.has(pair.key) && pair.originals[0]?.text !== own.original)
        .map(({ pair }): [Shown, Shown] => [own, show(pair.key, pair.originals[0]?.text, own.translation)]),
    );
    const excluded = results
      .flatMap((result) => result.excluded)
      .map(({ pair, variant }) => show(pair.key, pair.originals[0]?.text, variant.text));
    if (isAsWritten) return { named, lookalikes, excluded };

    const patterns = results.map(
      ({ pattern }, at) => pattern ?? sequence(tasks[at]![0].atoms.map(({ source }) => wildcard(source))),
    );
    const pattern = anyOf(patterns);
    const regExp = new RegExp(finish(pattern.source), tasks[0]![0].flags);
    const texts = (): string[] => pattern.texts().filter((text) => regExp.test(text));
    return { replacement: { regExp, texts }, named, lookalikes, excluded };
  }
}

/** The messages that a query accepts, with the least other text first. Else the longest ones that stand within it. */
function namedIn(task: Task, matches: Match[]): Shown[] {
  const { atoms } = task;
  const whole = matches.filter((match) => isWhole(atoms, match));
  const lengthOf = ({ from, to }: Match): number => Math.min(to, atoms.length - 1) - Math.max(from, 1);
  const within = matches.filter((match) => !match.holes.length && match.variant.text.length === lengthOf(match));
  const isLongest = (match: Match): boolean =>
    !within.some((other) => other.from <= match.from && other.to >= match.to && lengthOf(other) > lengthOf(match));
  const surplus = ({ variant, holes }: Match): number => {
    const inArguments = holes.reduce((sum, { from, to }) => sum + Math.max(to - Math.max(from, 1), 0), 0);
    return variant.text.length - holes.length / 2 + inArguments;
  };
  const chosen = whole.length ? whole.sort((a, b) => surplus(a) - surplus(b)) : within.filter(isLongest);
  return chosen.flatMap((match) => {
    const filled = fillIn({ ...match, casings: match.casings.slice(0, 1) }, task, () => check('…'));
    const { key } = match.pair;
    return filled.map((one) => ({ key, original: match.variant.text, translation: describeFilled(one) }));
  });
}
