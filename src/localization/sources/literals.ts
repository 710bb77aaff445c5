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
const BETWEEN_MARKS = /[>}]([^<>{}=]{2,})(?=[<{])/g;
/** A value in a string: `${name}`, `#{name}`, `{{ name }}` or `{name}`. */
const VALUE = /[$#]?\{+[^{}]*\}+/;

/** A label has two words, a capital or a letter beyond ASCII. To leave out names, paths and code keeps the index small. */
const WORDS = /[a-z][,.:]?\s+[a-z]|\b[A-Z][a-z]|[^\0-\x7f]/;
const CODE = / = |=>|\);|\w\(\s*$/;
const MAX_LENGTH = 2000;
const NEEDS_DECODING = /[^ -~]|[&\\]| {2}/;

/** `hasHashComments`: the language is one like Python or Ruby, where `#` begins a comment. */
export function literalsIn(source: string, hasHashComments: boolean): Literal[] {
  const blank = (found: string, string?: string): string => string ?? ' '.repeat(found.length);
  const code = source.replace(hasHashComments ? stringsAndHashComments : stringsAndComments, blank);
  const literals: Literal[] = [];
  addStrings(code, 0, literals);
  for (const { 1: written = '', index: mark } of code.matchAll(BETWEEN_MARKS)) {
    const index = mark + 1;
    const literal = literalOf(written.endsWith('$') ? written.slice(0, -1) : written, index);
    if (!literal) continue;
    literals.push(literal);
    const end = index + written.length;
    if (code[end] === '{' || /[%?]/.test(code.charAt(end + 1))) literals.push({ ...literal, side: 'start' });
    if (code[index - 1] === '}' || /[%?]/.test(code.charAt(index - 2))) literals.push({ ...literal, side: 'end' });
  }
  return literals;
}

function addStrings(code: string, start: number, literals: Literal[]): void {
  for (const { 0: quoted, index } of code.matchAll(strings)) {
    if (!WORDS.test(quoted)) continue;
    const [content, offset] = [quoted.slice(1, -1), start + index + 1];
    // An attribute may hold an expression with strings, and a string may hold markup with attributes.
    if (/["'`]/.test(content)) addStrings(content, offset, literals);
    const parts = content.includes('{') ? content.split(VALUE) : [content];
    const found =
      parts.length === 1
        ? [literalOf(content, offset)]
        : [literalOf(parts[0]!, offset, 'start'), literalOf(parts.at(-1)!, offset, 'end')];
    for (const literal of found) if (literal) literals.push(literal);
    const [whole] = parts.length === 1 ? found : [];
    if (!whole) continue;
    // A string that is joined to a value: `'Welcome back, ' + name`.
    if (/^\s*([+~]|\.(?!\w))/.test(code.slice(index + quoted.length, index + quoted.length + 20)))
      literals.push({ ...whole, side: 'start' });
    if (/[+~.]\s*$/.test(code.slice(Math.max(0, index - 20), index))) literals.push({ ...whole, side: 'end' });
  }
}

function literalOf(written: string, offset: number, side?: Literal['side']): Literal | undefined {
  if (written.length > MAX_LENGTH || !WORDS.test(written) || CODE.test(written)) return undefined;
  const trimmed = written.trimStart();
  const text = NEEDS_DECODING.test(trimmed) ? decode(trimmed) : trimmed.trimEnd();
  return { text, offset: offset + written.length - trimmed.length, side };
}

function decode(written: string): string {
  const unescaped = written.replace(/\\(?:u([\da-f]{4})|([^]))/gi, (_, code?: string, char?: string) =>
    code ? String.fromCharCode(parseInt(code, 16)) : /[nrt]/.test(char!) ? ' ' : char!,
  );
  return fold(decodeHTML(unescaped), 'visible');
}
