import type { Entry } from '../../messages/bundles/bundle';
import { keyOf } from '../../messages/look-up/catalog';
import { renderedReadings } from '../../messages/markup/readings';
import { findTags } from '../../messages/markup/tags';
import { compare, foldParts } from '../../messages/match/comparison';
import { describeParts, inferNumbers, isFork, mapParts, type Hole, type Part } from '../../messages/match/template';

/** One way in which an entry can appear on a page. */
export interface Form {
  entry: Entry;
  /** Whether it is in the language that the page should have. */
  own: boolean;
  /** Missing for a plain text, which has no arguments and no markup. */
  parts?: Part[];
  /** The names of the entry's tags. */
  tags: string[];
  /** Whether the entry has tags or entities, and this form shows them as text. */
  showsMarkup: boolean;
}

/** A form that fits a text. */
export interface Match extends Form {
  text: string;
  /** What the text has in place of each argument, by the argument's name. */
  values: Map<string, string>;
  /** What the text has in place of the arguments. */
  args: string[];
  /** How many letters of the text belong to the message itself, and how many to its arguments. */
  fixedLetters: number;
  argumentLetters: number;
}

export function formsOf(entry: Entry, own: boolean, template: Part[]): Form[] {
  // A right text may have "many" for its count, but "{count} group" must not fit "Remove from group".
  const counts = !own || keyOf(entry) !== entry.key;
  const typed = (hole: Hole): Hole => (counts && hole.name === 'count' ? { ...hole, kind: 'number' } : hole);
  const written = acceptAnyFigure(inferNumbers(mapParts(template, String, typed)));
  const rendered = renderedReadings(written);
  const tags = rendered.length ? findTags(describeParts(written)).map(({ name }) => name) : [];
  return [...rendered, written].map((parts) => ({
    entry,
    own,
    tags,
    parts: foldParts(parts, 'visible'),
    showsMarkup: parts === written && rendered.length > 0,
  }));
}

const FIGURE = { label: 'a figure', accepts: (text: string) => text.length <= 40 && /\p{Nd}/u.test(text) };

/** Only the text's language matters here. So a count need not fit its plural form, and a number may have any format. */
function acceptAnyFigure(parts: Part[]): Part[] {
  return parts.map((part) => {
    if (typeof part === 'string') return part;
    if (!isFork(part)) return part.kind === 'any' ? part : { ...part, kind: 'any', constraint: FIGURE };
    const branches = part.branches.map((branch) => ({ parts: acceptAnyFigure(branch.parts), holds: () => true }));
    return { ...part, numeric: false, samples: [0], branches };
  });
}

export function matchForm(form: Form, text: string): Match | undefined {
  const found = form.parts ? compare(form.parts, text, 'collapsed') : new Map<string, never>();
  if (!found) return undefined;
  const args = [...found.values()].flatMap(({ printed }) => printed.map((hole) => hole.text.trim()));
  const argumentLetters = letters(args.join(''));
  const values = new Map([...found].map(([name, { printed }]) => [name, printed[0]?.text ?? '']));
  return { ...form, text, values, args, argumentLetters, fixedLetters: letters(text) - argumentLetters };
}

/** Counts letters. A Chinese, Japanese or Korean character counts as two, since it stands for a syllable or a word. */
export function letters(text: string): number {
  const count = (pattern: RegExp): number => text.length - text.replace(pattern, '').length;
  return count(/[\p{L}\p{M}]+/gu) + count(/[\u3040-\u30ff\u3400-\u9fff\uac00-\ud7af]+/g);
}

/** Where a script has no spaces, each character is a word. */
const WORD =
  /[\u0e00-\u0eff\u3040-\u30ff\u3400-\u9fff\uac00-\ud7af]|[^\P{L}\u0e00-\u0eff\u3040-\u30ff\u3400-\u9fff\uac00-\ud7af]+/gu;

export function wordsOf(text: string): string[] {
  return text.match(WORD) ?? [];
}

export function bestMatchFirst(a: Match, b: Match): number {
  const argumentLength = ({ args }: Match): number => args.join('').length;
  return (
    b.fixedLetters - a.fixedLetters ||
    argumentLength(a) - argumentLength(b) ||
    +b.own - +a.own ||
    +a.showsMarkup - +b.showsMarkup
  );
}
