// Finds the texts in a file of code or a template. One plain reader serves every language: it may take a piece of
// code for a text, which does no harm, since only the texts that a page shows are ever looked up.
import { decodeHTML } from 'entities';
import { fold } from '../../messages/match/comparison';

/** A string literal or a template's text. */
export interface Literal {
  text: string;
  /** Where it starts in the file. */
  offset: number;
  /** It is the start or the end of a text that goes on with a value, as in `Welcome back, {{ name }}`. */
  side?: 'start' | 'end';
}

// An apostrophe inside a word opens no string, but Python's f'…' does.
const STRING = /"(?:[^"\\\n]|\\.)*"|(?<!\w\w|[^\Wfbru])'(?:[^'\\\n]|\\.)*'|`(?:[^`\\]|\\[^]){0,5000}`/.source;
const COMMENTS = [
  /<!--[^]*?-->|(?<![^\s;{(,])\/\*[^]*?\*\/|(?<![^\s;{}),])\/\/.*/,
  // Those of Django, Jinja, Twig and Liquid; of ERB, EJS and JSP; of Handlebars and Blade; of Razor; of Go.
  /\{#(?!if |each |await |key |snippet )[^]*?#\}|\{%-? *comment\b[^]*?endcomment *-?%\}/,
  /<%#[^]*?%>|<%--[^]*?--%>|\{\{!?--[^]*?--\}\}|\{\{![^]*?\}\}|@\*[^]*?\*@/,
].map(({ source }) => source);
const HASH_COMMENTS = /"""[^]*?"""|'''[^]*?'''|^=begin[^]*?^=end|(?<!\S)#(?![{[]).*/.source;

const stringsAndComments = new RegExp(`(${STRING})|${COMMENTS.join('|')}`, 'g');
const stringsAndHashComments = new RegExp(`${HASH_COMMENTS}|(${STRING})`, 'gm');
const strings = new RegExp(STRING, 'g');
/** What stands between tags and a template's own marks. */
const BETWEEN_MARKS = /(?<=[>}])[^<>{}]+(?=[<{])/g;
/** A value in a string: `${name}`, `#{name}`, `{{ name }}` or `{name}`. */
const VALUE = /[$#]?\{+[^{}]*\}+/;

/** `hasHashComments`: the language is one like Python or Ruby, where `#` begins a comment. */
export function literalsIn(source: string, hasHashComments: boolean): Literal[] {
  const blank = (found: string, string?: string): string => string ?? ' '.repeat(found.length);
  const code = source.replace(hasHashComments ? stringsAndHashComments : stringsAndComments, blank);
  const literals: Literal[] = [];
  addStrings(code, 0, literals);
  for (const { 0: text, index } of code.matchAll(BETWEEN_MARKS)) {
    add(text, index, undefined, literals);
    const end = index + text.length;
    if (code[end] === '{' || code.startsWith('<%=', end) || code.startsWith('<?', end))
      add(text.replace(/\$$/, ''), index, 'start', literals);
    if (code[index - 1] === '}' || /[%?]/.test(code[index - 2] ?? '')) add(text, index, 'end', literals);
  }
  return literals;
}

function addStrings(code: string, start: number, literals: Literal[]): void {
  for (const { 0: quoted, index } of code.matchAll(strings)) {
    const [content, offset] = [quoted.slice(1, -1), start + index + 1];
    // An attribute may hold an expression with strings, and a string may hold markup with attributes.
    if (/["'`]/.test(content)) addStrings(content, offset, literals);
    const parts = content.split(VALUE);
    if (parts.length === 1) add(content, offset, undefined, literals);
    else {
      add(parts[0]!, offset, 'start', literals);
      add(parts.at(-1)!, offset, 'end', literals);
    }
  }
}

function add(written: string, offset: number, side: Literal['side'], literals: Literal[]): void {
  if (!mayBeLabel(written)) return;
  const unescaped = written.replace(/\\(?:u([\da-f]{4})|([^]))/gi, (_, code?: string, char?: string) =>
    code ? String.fromCharCode(parseInt(code, 16)) : /[nrt]/.test(char!) ? ' ' : char!,
  );
  const text = fold(unescaped.includes('&') ? decodeHTML(unescaped) : unescaped, 'visible');
  literals.push({ text, offset: offset + written.search(/\S/), side });
}

/** Leaves out names, paths and most code, which keeps the index small. */
function mayBeLabel(text: string): boolean {
  return (
    text.length <= 2000 &&
    /[a-z][,.:]?\s+[a-z]|\b[A-Z][a-z]|[^\0-\x7f]/.test(text) &&
    !/ = |=>|\);|^\s*[.#]?[a-z]\S*\s*$/.test(text)
  );
}
