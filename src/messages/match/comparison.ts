import { Search, type Findings } from './search';
import { acceptsAnything, mapParts, openHole, type Part } from './template';

/** How closely a text must agree with a message. `contained` is `collapsed`, with any text before and after. */
export type Comparison = 'exact' | 'collapsed' | 'contained' | 'visible';

/** As `toHaveText` does. */
const collapse = (text: string): string => text.replace(/[\u200b\u00ad]/g, '').replace(/\s+/g, ' ');

/** What each lenient comparison does to both sides. */
const FOLDS = {
  collapsed: collapse,
  contained: collapse,
  visible: (text: string) =>
    text
      .replace(/\p{Default_Ignorable_Code_Point}|(?!\s)\p{Cc}/gu, '')
      .replace(/\s+/g, ' ')
      .normalize(),
};

export function fold(text: string, comparison: Comparison): string {
  return comparison === 'exact' ? text : FOLDS[comparison](text).trim();
}

/** The parts with their texts folded, but not trimmed. */
export function foldParts(parts: Part[], comparison: keyof typeof FOLDS): Part[] {
  return mapParts(parts, FOLDS[comparison]);
}

function amidAnyText(parts: Part[]): Part[] {
  const anyText = (name: string): Part => openHole(name, undefined, { kind: 'any', style: '', write: String });
  const trimmed = foldParts(parts, 'contained').map((part, at, { length }) => {
    if (typeof part !== 'string') return part;
    const started = at === 0 ? part.trimStart() : part;
    return at === length - 1 ? started.trimEnd() : started;
  });
  return [anyText('text before'), ...trimmed, anyText('text after')];
}

/** What the text shows of each open argument, or `undefined` if the template cannot have written it. */
export function compare(parts: Part[], text: string, comparison: Comparison): Findings | undefined {
  if (comparison === 'exact') return new Search(parts, text, false).run();
  // With a space at each end of both, trimming is one more case of neighbouring spaces.
  const whole = comparison === 'contained' ? amidAnyText(parts) : [' ', ...parts, ' '];
  return new Search(foldParts(whole, comparison), FOLDS[comparison](` ${text} `), true).run();
}

export function matchesEveryText(parts: Part[], comparison: Comparison): boolean {
  const whole = comparison === 'contained' ? amidAnyText(parts) : parts;
  return acceptsAnything(whole, (text) => fold(text, comparison) === '');
}
