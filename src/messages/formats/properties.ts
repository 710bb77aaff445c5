import type { Definition } from './format';

const LEADING_SPACE = /^[ \t\f]+/;
const SEPARATOR = /^[ \t\f]*[=:]?[ \t\f]*/;
const ESCAPE = /\\(u[\da-fA-F]{4}|[^])/g;
const CONTROLS: Record<string, string> = { t: '\t', n: '\n', r: '\r', f: '\f' };

/** The definitions of a `.properties` file in their order, as `java.util.Properties` reads them. */
export function parseProperties(source: string): Definition[] {
  const definitions: Definition[] = [];
  let pending = '';
  let line = 0;
  const lines = source.split(/\r\n?|\n/);
  // A backslash before a final LF or CR has no line to continue on. Before a final CRLF, Java sees an empty one.
  if (/[^\r]\n$|\r$/.test(source.slice(-2))) lines.pop();
  for (const [index, physical] of lines.entries()) {
    const content = physical.replace(LEADING_SPACE, '');
    if (!pending) {
      if (!content || content[0] === '#' || content[0] === '!') continue;
      line = index + 1;
    }
    const continues = endsInEscape(content);
    pending += continues ? content.slice(0, -1) : content;
    if (continues && index < lines.length - 1) continue;
    definitions.push(define(pending, line));
    pending = '';
  }
  return definitions;
}

function endsInEscape(text: string): boolean {
  let start = text.length;
  while (text[start - 1] === '\\') start--;
  return (text.length - start) % 2 === 1;
}

function define(logicalLine: string, line: number): Definition {
  const end = endOfKey(logicalLine);
  const key = logicalLine.slice(0, end);
  const text = logicalLine.slice(end).replace(SEPARATOR, '');
  if (!logicalLine.includes('\\')) return { key, text, line };
  return { key: unescape(key), text: unescape(text), line, fault: findBadEscape(logicalLine) };
}

function endOfKey(text: string): number {
  for (let at = 0; at < text.length; at++) {
    const char = text[at];
    if (char === '\\') at++;
    else if (char === '=' || char === ':' || char === ' ' || char === '\t' || char === '\f') return at;
  }
  return text.length;
}

function unescape(text: string): string {
  return text.replace(ESCAPE, (_, code: string) =>
    code.length === 5 ? String.fromCharCode(parseInt(code.slice(1), 16)) : (CONTROLS[code] ?? code),
  );
}

function findBadEscape(text: string): string | undefined {
  if (!/\\u(?![\da-fA-F]{4})/.test(text)) return undefined;
  const bad = [...text.matchAll(ESCAPE)].find(([, code]) => code === 'u');
  if (!bad) return undefined;
  const shown = text.slice(bad.index, bad.index + 6);
  return `Malformed escape "${shown}", for which Java refuses the file. Write \\u with four hex digits, or \\\\ for a backslash.`;
}
