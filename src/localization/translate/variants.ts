import type { MessageSource } from '../../messages';
import { renderParts } from '../../messages/markup/render';
import { findTags, type Tag } from '../../messages/markup/tags';
import { withoutMarks } from '../../messages/match/invisible-marks';
import {
  describeParts,
  inferNumbers,
  isFork,
  isGap,
  type Branch,
  type Fork,
  type Hole,
  type Part,
} from '../../messages/match/template';
import { groupBy } from '../../model/collections';

/** Stands in a variant's text for an argument. */
export const HOLE = '\ufffc';

/** One text that a message can show: a branch is chosen of each plural or select, and the markup is rendered. */
export interface Variant {
  /** Without invisible marks, and with collapsed white space. */
  text: string;
  /** The argument at each `HOLE`. */
  holes: Hole[];
  choices: Choice[];
  /** Whether the stored text has invisible marks. */
  hasMarks: boolean;
  /** Which of the message's elements has this text, such as the link in a sentence. Empty for the whole message. */
  element: string;
}

interface Choice {
  fork: Fork;
  branch: Branch;
}

type Flat = Pick<Variant, 'text' | 'holes' | 'choices'>;

/** Plurals within plurals multiply. The texts of further combinations are not found. */
const MOST_COMBINATIONS = 256;

/** Shared, since most messages have neither holes nor choices. */
const NONE: never[] = [];

export function plainVariant(text: string): Variant {
  return toVariant({ text, holes: NONE, choices: NONE }, '');
}

export function holeOf({ holes }: Variant, name: string): Hole | undefined {
  return holes.find((hole) => hole.name === name);
}

export function variantsOf(parts: Part[], markup: MessageSource['markup']): Variant[] {
  return flatten(inferNumbers(parts))
    .flatMap(byLineBreaks)
    .flatMap((flat) => {
      if (markup === 'text' || !/[<&]/.test(flat.text)) return [toVariant(flat, '')];
      return [['', flat] as const, ...elementsOf(flat)].flatMap(([element, one]) =>
        rendered(one).map((reading) => toVariant(reading, element)),
      );
    });
}

/** An application may show a line break as `<br>` or as a new paragraph, and neither is in an element's text. */
function byLineBreaks(flat: Flat): Flat[] {
  return /\S\n+\S/.test(flat.text) ? [flat, { ...flat, text: flat.text.replaceAll('\n', '') }] : [flat];
}

function toVariant({ text, holes, choices }: Flat, element: string): Variant {
  const visible = withoutMarks(text);
  return { text: visible.replace(/\s+/g, ' ').trim(), holes, choices, hasMarks: visible !== text, element };
}

function flatten(parts: Part[]): Flat[] {
  let flats: Flat[] = [{ text: '', holes: [], choices: [] }];
  for (const part of parts) {
    const ends = flattenPart(part);
    flats = flats
      .flatMap((start) =>
        ends.map((end) => ({
          text: start.text + end.text,
          holes: [...start.holes, ...end.holes],
          choices: [...start.choices, ...end.choices],
        })),
      )
      .slice(0, MOST_COMBINATIONS);
  }
  return flats;
}

function flattenPart(part: Part): Flat[] {
  if (typeof part === 'string') return [{ text: part.replaceAll(HOLE, ''), holes: [], choices: [] }];
  if (!isFork(part)) return [{ text: HOLE, holes: [part], choices: [] }];
  return distinctBranches(part).flatMap((branch) =>
    flatten(branch.parts).map((flat) => ({ ...flat, choices: [{ fork: part, branch }, ...flat.choices] })),
  );
}

/** i18next's plurals have a branch for each kind of ordinal too, mostly with the same text. */
function distinctBranches({ branches }: Fork): Branch[] {
  const idOf = (branch: Branch): unknown => (branch.parts.some(isFork) ? branch : describeParts(branch.parts));
  return [...groupBy(branches, idOf).values()].map((same) => ({
    parts: same[0]!.parts,
    holds: (value) => same.some((branch) => branch.holds(value)),
  }));
}

/** A line break, or the edge of a block, is a space in an accessible name and nothing in an element's text. */
function rendered({ text, holes, choices }: Flat): Flat[] {
  const parts = renderParts(text.split(HOLE).flatMap((piece, at) => (at ? [holes[at - 1]!, piece] : piece)));
  const shown = parts.filter((part): part is Hole => typeof part !== 'string' && !isFork(part));
  const texts = ['', ' '].map((space) =>
    parts.map((part) => (typeof part === 'string' ? part : isGap(part) ? space : HOLE)).join(''),
  );
  return [...new Set(texts)].map((one) => ({ text: one, holes: shown, choices }));
}

/** What is inside each pair of tags. Its start tag and its turn among equal ones name it in every language. */
function elementsOf({ text, holes, choices }: Flat): [element: string, Flat][] {
  const open: [Tag, element: string][] = [];
  const starts: string[] = [];
  const holesBefore = (at: number): number => text.slice(0, at).split(HOLE).length - 1;
  return findTags(text).flatMap((tag): [string, Flat][] => {
    if (text[tag.start + 1] !== '/') {
      // Other attributes may be translated themselves.
      const start = tag.name + (/\s(?:href|id)=\S+/.exec(text.slice(tag.start, tag.end - 1))?.[0] ?? '');
      starts.push(start);
      open.push([tag, `${start} ${starts.filter((other) => other === start).length}`]);
      return [];
    }
    const at = open.findLastIndex(([{ name }]) => name === tag.name);
    if (at === -1) return [];
    const [{ end }, element] = open.splice(at)[0]!;
    const inner = holes.slice(holesBefore(end), holesBefore(tag.start));
    return [[element, { text: text.slice(end, tag.start), holes: inner, choices }]];
  });
}
