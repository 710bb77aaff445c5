import type { Library } from './facts';
import { withLinguiQuotes } from './lingui';

export const ngxTranslate: Library = {
  signs: { packages: /^@ngx-translate\/core$/, formats: /json/ },
  syntax: 'double-braces',
  parentLocales: false,
  pluralsAreIcu: true,
  // It compiles each language as it loads it, so ICU takes the quotes from '{{name}}' before that is filled in.
  formatsInTextLocale: true,
  toIcu: (text) => withSingleBraces(text.replace(/(?<!')'(\{\{\s*\w+\s*\}\})'(?!')/g, '$1')),
};

/** Beside an ICU plural, `{{name}}` is still an argument. In `other {{name}}`, the outer braces are the branch's. */
export function withSingleBraces(text: string): string {
  let depth = 0;
  const masked = text.replace(/\{\{\s*(\w+)\s*\}\}|[{}]/g, (found, name?: string) => {
    if (!name) depth += found === '{' ? 1 : -1;
    return name && depth % 2 === 0 ? `\uf8f1${name}\uf8f2` : found;
  });
  // The plugins have the same parser as Lingui.
  return withLinguiQuotes(masked).replace(/\uf8f1(\w+)\uf8f2/g, '{$1}');
}
