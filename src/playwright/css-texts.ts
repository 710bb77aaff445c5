// The texts in a CSS selector: Playwright's own pseudo-classes, and the attributes that a reader sees.
import { quoted, union, type SelectorPart } from './selector-parts';
import { untranslatable, type Replace, type TextQuery } from './text-query';

export function isTextAttribute(name: string): boolean {
  return /^(aria-label|title|placeholder|alt)$/i.test(name);
}

const STRING = String.raw`"(?:\\[^]|[^"\\])*"|'(?:\\[^]|[^'\\])*'`;
const TOKEN = new RegExp(
  [
    String.raw`\[\s*(?<attribute>[\w-]+)\s*(?<operator>[*^$~|]?=)\s*(?<value>${STRING}|(?:\\[^]|[^\]\s])+)\s*(?<flag>[iIsS]?)\s*\]`,
    String.raw`:(?<pseudo>has-text|text-is|text-matches|text)\(\s*(?<text>${STRING})\s*(?:,\s*(?<flags>${STRING})\s*)?\)`,
    String.raw`${STRING}|\\[^]|:not\(|\s*[,>+~]\s*|\s+|[^]`,
  ].join('|'),
  'g',
);
const PARTS: Record<string, TextQuery['part']> = { '=': 'whole', '^=': 'start', '$=': 'end' };

type Groups = Partial<Record<'attribute' | 'operator' | 'value' | 'flag' | 'pseudo' | 'text' | 'flags', string>>;

export function replaceInCss(
  part: SelectorPart,
  replace: Replace,
  negated: boolean,
  isFirst: boolean,
): string | undefined {
  /** The selectors of a list, each as a chain: CSS cannot hold a RegExp for an attribute, so that is a part of its own. */
  const chains = [''];
  /** For each open parenthesis, whether it is that of `:not`. */
  const nesting: boolean[] = [];
  let filters = '';
  let [isChanged, isChained] = [false, false];
  const append = (text: string): void => void (chains[chains.length - 1] += text);

  for (const { 0: token, groups } of part.body.trim().matchAll(TOKEN)) {
    const { attribute, pseudo } = groups as Groups;
    const isNegated = nesting.reduce((odd, isNot) => odd !== isNot, negated);
    if (pseudo || (attribute && isTextAttribute(attribute))) {
      const replaced = pseudo
        ? replaceInPseudoClass(groups as Groups, replace, isNegated)
        : replaceInAttribute(groups as Groups, replace, isNegated, nesting.length > 0 || part.capture !== '');
      isChanged ||= replaced !== undefined;
      if (replaced instanceof RegExp) {
        filters += ` >> internal:and=${JSON.stringify(`internal:attr=[${attribute}=${replaced}]`)}`;
        isChained = true;
      }
      append(replaced instanceof RegExp ? `[${attribute}]` : (replaced ?? token));
    } else if (nesting.length || !/^[\s,>+~]+$/.test(token)) {
      if (token === '(' || token === ':not(') nesting.push(token !== '(');
      if (token === ')') nesting.pop();
      append(token);
    } else {
      const endsChain = token.includes(',');
      append(endsChain ? filters : filters ? `${filters} >> :scope${token}` : token);
      if (endsChain) chains.push('');
      filters = '';
    }
  }
  append(filters);
  if (!isChanged) return undefined;
  const withEngine = (chain: string): string => `${part.engine}=${chain}`;
  return isChained ? union(chains.map(withEngine), isFirst) : withEngine(chains.join(', '));
}

function replaceInPseudoClass({ pseudo, text, flags }: Groups, replace: Replace, negated: boolean): string | undefined {
  const [written, isWhole] = [valueOf(text!), pseudo === 'text-is'];
  const replacement = replace({
    text: pseudo === 'text-matches' ? new RegExp(written, flags && valueOf(flags)) : written,
    part: isWhole ? 'whole' : 'any',
    ignoreCase: !isWhole,
    target: 'element',
    negated,
  });
  if (!replacement) return undefined;
  if (isWhole) return anyOf(replacement.texts().map((one) => `:text-is(${quoted(one)})`));
  const matches = `:text-matches(${quoted(replacement.regExp.source)}, ${quoted(replacement.regExp.flags)})`;
  return pseudo === 'has-text' ? anyOf([matches, `:has(${matches})`]) : matches;
}

function replaceInAttribute(
  groups: Groups,
  replace: Replace,
  negated: boolean,
  isNested: boolean,
): string | RegExp | undefined {
  const { attribute, operator = '', value = '', flag = '' } = groups;
  const [text, ignoreCase] = [valueOf(value), flag.toLowerCase() === 'i'];
  const replacement = replace({ text, part: PARTS[operator] ?? 'any', ignoreCase, target: 'attribute', negated });
  if (!replacement) return undefined;
  if (operator === '=')
    return anyOf(replacement.texts().map((one) => `[${attribute}=${quoted(one)}${ignoreCase ? ' i' : ''}]`));
  if (!isNested && /[*^$]/.test(operator)) return replacement.regExp;
  throw untranslatable(
    text,
    `CSS cannot express that with ${operator} in this place. Write [${attribute}="…"] with the whole text, or use a getBy… locator.`,
  );
}

function anyOf(selectors: string[]): string {
  return selectors.length ? `:is(${selectors.join(', ')})` : ':not(*)';
}

function valueOf(literal: string): string {
  return literal
    .replace(/^(["'])([^]*)\1$/, '$2')
    .replace(
      /\\(?:([\da-f]{1,6})\s?|([^]))/gi,
      (_, hex?: string, char?: string) => char ?? String.fromCodePoint(parseInt(hex!, 16)),
    );
}
