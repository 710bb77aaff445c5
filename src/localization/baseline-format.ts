// The text of a baseline. Users commit it, so its format is a promise: later versions must read it.
import { isObject } from '../input/rules';

const FORMAT = 'playwright-testng baseline';
const VERSION = 1;

/** What the baseline keeps of a finding, in each of its parts. Nothing in it changes when a text moves. */
export interface Entries {
  /** Of the audit and `toBeLocalized`. The text counts only where there is no key. */
  pages: { locale: string; fault: string; key?: string; text?: string };
  /** Of `check-messages`. The file is relative to the baseline, with forward slashes. */
  bundles: { file: string; fault: string; key?: string };
}

export type Part = keyof Entries;

/** The entries of each part, by their line. */
export type Contents = { [Name in Part]: Map<string, Entries[Name]> };

const KEPT: { [Name in Part]: (finding: Entries[Name]) => Entries[Name] } = {
  pages: ({ locale, fault, key, text }) =>
    key === undefined ? { locale, fault, text: fault === 'key' ? text : withoutFigures(text) } : { locale, fault, key },
  bundles: ({ file, fault, key }) => ({ file, fault, key }),
};
const FIELDS = { pages: /^fault,(key,locale|locale,text)$/, bundles: /^fault,file(,key)?$/ };

/** An order's number or a date differs in each run. The digits of a placeholder do not, nor those of a raw key. */
function withoutFigures(text?: string): string | undefined {
  return text?.replace(/(?<![{%$\d])\d+/g, '#');
}

/** A finding's line in the file, which is also its identity. */
export function lineOf<Name extends Part>(part: Name, finding: Entries[Name]): string {
  return JSON.stringify(KEPT[part](finding));
}

export function serialize(contents: Contents): string {
  const list = (part: Part): string => {
    const lines = [...contents[part].keys()].sort().map((line) => `\n    ${line}`);
    return `  "${part}": [${lines.join()}\n  ]`;
  };
  return `{\n  "format": "${FORMAT}",\n  "version": ${VERSION},\n${list('pages')},\n${list('bundles')}\n}\n`;
}

/** Throws an error that gives the cause and the fix. */
export function parse(bytes: Buffer): Contents {
  const text = decode(bytes);
  if (!text.trim()) return { pages: new Map(), bundles: new Map() };
  const conflict = text.split('\n').findIndex((line) => /^(<{7}|={7}|>{7})/.test(line));
  if (conflict !== -1) {
    throw new Error(`line ${conflict + 1} is the mark of a merge conflict. Keep the findings of both sides.`);
  }
  const data = parseJson(text);
  if (!isObject(data) || data.format !== FORMAT) throw new Error('it is another kind of file. Name a new one.');
  const { version, pages, bundles } = data;
  if (Number(version) > VERSION) {
    throw new Error(`it has version ${Number(version)} of the format. Update playwright-testng to read it.`);
  }
  if (version !== VERSION) throw damaged(`its "version" is not ${VERSION}`);
  const unknown = Object.keys(data).find((name) => !['format', 'version', 'pages', 'bundles'].includes(name));
  if (unknown !== undefined) throw damaged(`"${unknown}" is no part of a baseline`);
  return { pages: parsePart('pages', pages), bundles: parsePart('bundles', bundles) };
}

function damaged(cause: string): Error {
  return new Error(`${cause}. Correct it, or restore it from version control.`);
}

function decode(bytes: Buffer): string {
  const encoding = { fffe: 'utf-16le', feff: 'utf-16be' }[bytes.toString('hex', 0, 2)] ?? 'utf-8';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw damaged('it is not saved as UTF-8');
  }
}

function parseJson(text: string): unknown {
  try {
    // Deleting the last finding of a part by hand leaves a comma. No string holds a line break, so none is changed.
    return JSON.parse(text.replace(/,(?=\r?\n\s*\])/g, ' '));
  } catch (error) {
    const position = /at position (\d+)/.exec((error as Error).message)?.[1];
    const where = position ? ` at line ${text.slice(0, Number(position)).split('\n').length}` : '';
    throw damaged(`it is cut off or is not valid JSON${where}`);
  }
}

function parsePart<Name extends Part>(part: Name, list: unknown): Map<string, Entries[Name]> {
  if (!Array.isArray(list)) throw damaged(`it has no list "${part}"`);
  const isEntry = (value: unknown): value is Entries[Name] =>
    isObject(value) &&
    FIELDS[part].test(Object.keys(value).sort().join()) &&
    Object.values(value).every((field) => typeof field === 'string');
  return new Map(
    list.map((entry: unknown) => {
      if (!isEntry(entry)) throw damaged(`${JSON.stringify(entry).slice(0, 200)} in "${part}" is not a finding`);
      return [lineOf(part, entry), entry];
    }),
  );
}
