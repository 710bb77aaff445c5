// A locator is sent as one string of parts such as `internal:role=button[name="Save"i] >> nth=0`.

export interface SelectorPart {
  /** As it is written, without the white space around it. */
  source: string;
  engine: string;
  body: string;
  /** `*`, if the part's element is the result. */
  capture: string;
}

export function splitSelector(selector: string): SelectorPart[] {
  const sources: string[] = [];
  let [start, quote] = [0, ''];
  for (const { 0: token, index } of selector.matchAll(/\\[^]|["'`]|>>/g)) {
    if (quote) quote = token === quote ? '' : quote;
    else if (token === '>>') {
      sources.push(selector.slice(start, index));
      start = index + 2;
    } else if (token.length === 1 && !/^\s*text\s*=./.test(selector.slice(start, index))) quote = token;
  }
  return [...sources, selector.slice(start)].map((source) => toPart(source.trim()));
}

function toPart(source: string): SelectorPart {
  const [, capture = '', engine, body] = /^(\*?)([\w+:-]+)\s*=([^]*)$/.exec(source) ?? [];
  if (engine) return { source, capture, engine, body: body! };
  if (/^(["'])[^]*\1$/.test(source)) return { source, capture, engine: 'text', body: source };
  return { source, capture, engine: /^(\(*\/\/|\.\.)/.test(source) ? 'xpath' : 'css', body: source };
}

/** As `first()`, `last()` and `nth()` do. */
export function picksByIndex(selector: string): boolean {
  return splitSelector(selector).some(({ engine }) => engine === 'nth');
}

/** One part, or several where nothing is before them, for the elements of any of some selectors. */
export function union(selectors: string[], isFirst: boolean): string {
  const [head = ':not(*)', ...others] = selectors;
  const joined = [head, ...others.map((one) => `internal:or=${JSON.stringify(one)}`)].join(' >> ');
  return isFirst || !others.length ? joined : `internal:chain=${JSON.stringify(joined)}`;
}

export function quoted(text: string): string {
  return `"${text.replace(/["\\]/g, '\\$&')}"`;
}

export function unquoted(literal: string): string {
  return literal.slice(1, -1).replace(/\\([^])/g, '$1');
}

/** The RegExp of a literal such as `/save/i`, which may have quotes escaped that need not be. */
export function regExpOf(literal: string): RegExp {
  const end = literal.lastIndexOf('/');
  return new RegExp(literal.slice(1, end), literal.slice(end + 1));
}
