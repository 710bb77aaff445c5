import { withoutMarks } from './invisible-marks';
import { Search, type FoundArguments } from './search';
import { acceptsAnything, isFork, isGap, mapParts, openHole, type Hole, type Part } from './template';

/**
 * How closely a text must agree with a message. Invisible marks never count. `collapsed` also takes any white space
 * for one space, `contained` allows any text before and after that, and `visible` lets accents be composed or not.
 */
export type Comparison = 'exact' | 'collapsed' | 'contained' | 'visible';

const collapse = (text: string): string => withoutMarks(text).replace(/\s+/g, ' ');

/** What each comparison does to both sides. */
const FOLDS = {
  exact: withoutMarks,
  collapsed: collapse,
  contained: collapse,
  visible: (text: string) => collapse(text.replace(/(?!\s)\p{Cc}/gu, '')).normalize(),
};

export function fold(text: string, comparison: Comparison): string {
  return comparison === 'exact' ? withoutMarks(text) : FOLDS[comparison](text).trim();
}

/** The parts with their texts folded, but not trimmed. */
export function foldParts(parts: Part[], comparison: Comparison): Part[] {
  return mapParts(parts, FOLDS[comparison]);
}

const IN_NUMBER = /(?<=\p{Nd})[.,]?\p{Nd}|(?<=\p{Nd}[.,])\p{Nd}/uy;
const IN_NUMBER_OR_WORD = new RegExp(String.raw`${IN_NUMBER.source}|(?<=\p{Ll})\p{Ll}`, 'uy');

function amidAnyText(parts: Part[]): Part[] {
  const anyText = (name: string): Hole => openHole(name, undefined, { kind: 'any', style: '', write: String });
  const trimmed = foldParts(parts, 'contained').map((part, at, { length }) => {
    if (typeof part !== 'string') return part;
    const started = at === 0 ? part.trimStart() : part;
    return at === length - 1 ? started.trimEnd() : started;
  });
  // An open argument at the message's edge stands for a whole number, and an open plural for whole words.
  const edge = (name: string, part: Part | undefined): Part[] => {
    if (typeof part !== 'object' || (!isFork(part) && part.kind === 'any' && !part.constraint)) return [];
    return [{ ...anyText(name), notAt: isFork(part) ? IN_NUMBER_OR_WORD : IN_NUMBER }];
  };
  const filled = trimmed.filter((part) => part !== '' && !isGap(part));
  return [
    anyText('text before'),
    ...edge('start', filled[0]),
    ...trimmed,
    ...edge('end', filled.at(-1)),
    anyText('text after'),
  ];
}

/** What the text shows of each open argument, or `undefined` if the template cannot have written it. */
export function compare(parts: Part[], text: string, comparison: Comparison): FoundArguments | undefined {
  if (comparison === 'exact') return new Search(foldParts(parts, comparison), withoutMarks(text), false).run();
  // With a space at each end of both, trimming is one more case of neighbouring spaces.
  const whole = comparison === 'contained' ? amidAnyText(parts) : [' ', ...parts, ' '];
  return new Search(foldParts(whole, comparison), FOLDS[comparison](` ${text} `), true).run();
}

export function matchesEveryText(parts: Part[], comparison: Comparison): boolean {
  const whole = comparison === 'contained' ? amidAnyText(parts) : parts;
  return acceptsAnything(whole, (text) => fold(text, comparison) === '');
}
