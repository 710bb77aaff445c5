// Where in the user's code an error arose, in words that survive an edit above it and a move to another machine.
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import type { TestError } from '../model/error';

export interface Place {
  file: string;
  line: number;
}

const frame = /^ {4}at (?:async )?(?:.*? \()??((?:file:\/\/|\/|[a-z]:\\|\\\\).*):(\d+):\d+\)?$/gim;
const mostLines = 10;
const opensBlock = /^\s*[^\s/*].*[{(]\s*$/;

/** The innermost frame that is neither a library's nor ours. */
export function placeOf({ message, stack = '' }: TestError): Place | undefined {
  // A message can quote the stack of a server.
  for (const [, location = '', line] of stack.replace(message, '').matchAll(frame)) {
    const file = location.startsWith('file:') ? toPath(location) : location;
    if (!/[\\/]node_modules[\\/]/.test(file) && path.dirname(file) !== __dirname) return { file, line: Number(line) };
  }
  return undefined;
}

function toPath(url: string): string {
  try {
    return fileURLToPath(url);
  } catch {
    // A blob report from another operating system.
    return url;
  }
}

/** The file and the text of the line. Its number stands in where the file is gone. */
export function describePlace({ file, line }: Place, rootDir: string): string {
  return `${path.relative(rootDir, file).replaceAll('\\', '/')}: ${codeAt(linesOf(file), line) ?? line}`;
}

/**
 * Tells apart statements of equal text, by the blocks that they are in and then by their turn. So a copy that is added
 * to another test or function changes nothing.
 */
export function identifyPlace(place: Place, rootDir: string): string {
  const lines = linesOf(place.file);
  const own = lines[place.line - 1]?.trim();
  const alike = lines
    .slice(0, place.line)
    .flatMap((text, index) => (text.trim() === own ? withBlocks(lines, index + 1) : []));
  const turn = alike.filter((each) => each === alike.at(-1)).length;
  return [describePlace(place, rootDir), alike.at(-1), turn].join('\n');
}

/** The statement, and the opening of each block around it, as the indentation shows them. */
function withBlocks(lines: string[], line: number): string {
  const code = [codeAt(lines, line)];
  let indent = indentOf(lines[line - 1]!);
  for (let above = line - 1; above > 0 && indent > 0; above--) {
    const text = lines[above - 1]!;
    if (indentOf(text) >= indent || !opensBlock.test(text)) continue;
    code.push(codeAt(lines, above));
    indent = indentOf(text);
  }
  return code.join('\n');
}

function indentOf(text: string): number {
  return text.search(/\S|$/);
}

/** A line such as `.toBe(true);`, `}).toPass();` or `test(` says little, so the start of its statement is added. */
function codeAt(lines: string[], line: number): string | undefined {
  const own = lines[line - 1];
  if (own === undefined) return undefined;
  const continues = (text: string): boolean => /^\s*[.)\]}]/.test(text) || indentOf(text) > indentOf(own);
  const above = lines.slice(Math.max(0, line - mostLines), line);
  const statement = above.slice(
    Math.max(
      0,
      above.findLastIndex((text) => !continues(text)),
    ),
  );
  if (own.trimEnd().endsWith('(')) statement.push(lines[line] ?? '');
  return statement.map((text) => text.trim()).join(' ');
}

function linesOf(file: string): string[] {
  try {
    return fs.readFileSync(file, 'utf8').split(/\r\n?|\n/);
  } catch {
    return [];
  }
}
