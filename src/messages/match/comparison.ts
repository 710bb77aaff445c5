import { Search, type Findings } from './search';
import { acceptsAnything, mapParts, type Part } from './template';

/** How closely a text must agree with a message. */
export type Comparison = 'exact' | 'collapsed' | 'visible';

/** What each lenient comparison does to both sides. */
const FOLDS = {
  /** As `toHaveText` does. */
  collapsed: (text: string) => text.replace(/[\u200b\u00ad]/g, '').replace(/\s+/g, ' '),
  visible: (text: string) =>
    text
      .replace(/\p{Default_Ignorable_Code_Point}|(?!\s)\p{Cc}/gu, '')
      .replace(/\s+/g, ' ')
      .normalize(),
};

export function fold(text: string, comparison: Comparison): string {
  return comparison === 'exact' ? text : FOLDS[comparison](text).trim();
}

/** What the text shows of each open argument, or `undefined` if the template cannot have written it. */
export function compare(parts: Part[], text: string, comparison: Comparison): Findings | undefined {
  if (comparison === 'exact') return new Search(parts, text, false).run();
  // With a space at each end of both, trimming is one more case of neighbouring spaces.
  const apply = FOLDS[comparison];
  return new Search(mapParts([' ', ...parts, ' '], apply), apply(` ${text} `), true).run();
}

export function matchesEveryText(parts: Part[], comparison: Comparison): boolean {
  return acceptsAnything(parts, (text) => fold(text, comparison) === '');
}
