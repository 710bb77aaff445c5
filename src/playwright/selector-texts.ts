// How each kind of locator spells its text in a selector, and how Playwright compares that text.
import { isTextAttribute, replaceInCss } from './css-texts';
import { quoted, regExpOf, splitSelector, union, unquoted, type SelectorPart } from './selector-parts';
import type { Replace, TextQuery } from './text-query';
import { unsupported } from './unsupported';

const NESTING = /^(internal:(has|has-not|and|or|chain)|left-of|right-of|above|below|near)$/;
const WITHOUT_TEXT = /^internal:(control|describe|testid)$/;
const STRING = String.raw`"(?:\\[^]|[^"\\])*"|'(?:\\[^]|[^'\\])*'`;
const REG_EXP = String.raw`/(?:\\[^]|\[(?:\\[^]|[^\]\\])*\]|[^/\\[])*/[a-z]*`;
const PROPERTY = new RegExp(
  String.raw`\[\s*([\w-]+)\s*([*^$]?=)\s*(?:(${REG_EXP})|(${STRING})\s*([iIsS]?)|([^\]\s]+))\s*\]`,
  'g',
);
const PARTS = { '*=': 'any', '^=': 'start', '$=': 'end', '=': 'whole' } as const;

/** `negated` says that the test passes if the selector finds nothing. Gives the same string if no text is replaced. */
export function replaceInSelector(selector: string, replace: Replace, negated: boolean): string {
  const parts = splitSelector(selector);
  // An inner locator repeats the way to its frame, and Playwright wants both spelt alike.
  const lastFrame = parts.findLastIndex(({ engine }) => engine === 'internal:control');
  const sources = parts.map((part, at) => {
    const isFirst = at === 0 || parts[at - 1]!.engine === 'internal:control';
    const replaced = replaceInPart(part, replace, negated && at > lastFrame, isFirst && !part.capture);
    return replaced === undefined ? part.source : part.capture + replaced;
  });
  return sources.some((source, at) => source !== parts[at]!.source) ? sources.join(' >> ') : selector;
}

function replaceInPart(part: SelectorPart, replace: Replace, negated: boolean, isFirst: boolean): string | undefined {
  const { engine, body } = part;
  if (NESTING.test(engine)) {
    const [inner, ...distance] = JSON.parse(`[${body}]`) as [string, ...number[]];
    const replaced = replaceInSelector(inner, replace, negated !== (engine === 'internal:has-not'));
    return replaced === inner ? undefined : `${engine}=${JSON.stringify([replaced, ...distance]).slice(1, -1)}`;
  }
  switch (engine) {
    case 'internal:text':
    case 'internal:label': {
      const replacement = replace({
        ...textOf(body),
        target: engine === 'internal:text' ? 'element' : 'name',
        negated,
      });
      return replacement && `${engine}=${replacement.regExp}`;
    }
    case 'internal:has-text':
    case 'internal:has-not-text':
      return replaceInFilter(part, replace, negated);
    case 'internal:role':
    case 'internal:attr':
    case 'role':
      return replaceInProperties(part, replace, negated);
    case 'text':
    case 'text:light':
      return replaceInTextEngine(part, replace, negated, isFirst);
    case 'css':
    case 'css:light':
      return replaceInCss(part, replace, negated, isFirst);
  }
  if (!engine.startsWith('internal:') || WITHOUT_TEXT.test(engine)) return undefined;
  throw unsupported(`localization.writtenIn cannot translate a locator of the kind "${engine}"`);
}

function textOf(body: string): Pick<TextQuery, 'text' | 'part' | 'ignoreCase'> {
  if (body.startsWith('/')) return { text: regExpOf(body), part: 'any', ignoreCase: false };
  const ignoreCase = body.endsWith('i');
  return { text: JSON.parse(body.replace(/[is]$/, '')) as string, part: ignoreCase ? 'any' : 'whole', ignoreCase };
}

function replaceInFilter({ engine, body }: SelectorPart, replace: Replace, negated: boolean): string | undefined {
  const [query, isNot] = [textOf(body), engine === 'internal:has-not-text'];
  const isString = typeof query.text === 'string';
  const { regExp } = replace({ ...query, target: isString ? 'element' : 'contents', negated: negated !== isNot }) ?? {};
  if (!regExp || !isString) return regExp && `${engine}=${regExp}`;
  // Each element inside is asked on its own, so that a word at its end does not run into the next element's text.
  const inner = union([`internal:text=${regExp}`, `internal:has-text=${regExp}`], true);
  return `internal:has${isNot ? '-not' : ''}=${JSON.stringify(inner)}`;
}

function replaceInProperties({ engine, body }: SelectorPart, replace: Replace, negated: boolean): string | undefined {
  type Groups = [
    name: string,
    operator: keyof typeof PARTS,
    regExp?: string,
    string?: string,
    flag?: string,
    bare?: string,
  ];
  const replaced = body.replace(PROPERTY, (all, ...[name, operator, regExp, string, flag = '', bare]: Groups) => {
    const isAttribute = engine === 'internal:attr';
    if (!(isAttribute ? isTextAttribute(name) : name === 'name' || name === 'description')) return all;
    const ignoreCase = flag.toLowerCase() === 'i';
    const replacement = replace({
      text: regExp ? regExpOf(regExp) : string ? unquoted(string) : bare!,
      part: ignoreCase && engine !== 'role' ? 'any' : PARTS[operator],
      ignoreCase,
      target: isAttribute ? 'attribute' : 'name',
      negated,
    });
    return replacement ? `[${name}=${replacement.regExp}]` : all;
  });
  return replaced === body ? undefined : `${engine}=${replaced}`;
}

function replaceInTextEngine(
  part: SelectorPart,
  replace: Replace,
  negated: boolean,
  isFirst: boolean,
): string | undefined {
  const { engine, body } = part;
  if (/^(["'])[^]*\1$/.test(body)) {
    // In quotes it asks for one of an element's own text nodes, which no RegExp can.
    const replacement = replace({ text: unquoted(body), part: 'whole', ignoreCase: false, target: 'element', negated });
    return (
      replacement &&
      union(
        replacement.texts().map((text) => `${engine}=${quoted(text)}`),
        isFirst,
      )
    );
  }
  const text = /^\/[^]*\//.test(body) ? regExpOf(body) : body;
  const replacement = replace({ text, part: 'any', ignoreCase: true, target: 'element', negated });
  return replacement && `${engine}=${replacement.regExp}`;
}

/** The texts of a selector that are never replaced: those in XPath, and a `[value]`, which may be what was typed. */
export function untranslatedTexts(selector: string): string[] {
  return splitSelector(selector).flatMap(({ engine, body }) => {
    if (NESTING.test(engine)) return untranslatedTexts((JSON.parse(`[${body}]`) as string[])[0]!);
    if (engine === 'css') return [...body.matchAll(/\[value[*^$]?=["']?([^"'\]]+)/g)].map(([, text]) => text!);
    if (!engine.startsWith('xpath')) return [];
    const compared = /(?:@(?!aria-label|title|placeholder|alt|value)[\w-]+\)?\s*[=,]\s*)?("[^"]*"|'[^']*')/g;
    return [...body.matchAll(compared)].flatMap(([all, literal]) => (all === literal ? literal.slice(1, -1) : []));
  });
}
