// The text of a baseline. Users commit it, so its format is a promise: later versions must read it.
import { isObject } from '../../input/rules';
import type { Finding } from '../../model/observation';

const FORMAT = 'playwright-testng baseline';
const VERSION = 2;

/** What the baseline keeps of a finding, in each of its parts. Nothing in it changes when a text moves. */
export interface Entries {
  /**
   * Of the audit and `toBeLocalized`. An entry has a key or else a text. One without a `detail`, as all of version 1
   * are, accepts every fault of its rule in that key or text.
   */
  pages: { locale: string; fault: string; key?: string; text?: string; detail?: string };
  /** Of `check-messages`. The file is relative to the baseline, with forward slashes. */
  bundles: { file: string; fault: string; key?: string };
}

export type Part = keyof Entries;

/** The entries of each part, by their line. */
export type Contents = { [Name in Part]: Map<string, Entries[Name]> };

/** The fields of an entry, in the order in which they are written. */
const FIELD_ORDER = { pages: ['locale', 'fault', 'key', 'text', 'detail'], bundles: ['file', 'fault', 'key'] };
const FIELDS = { pages: /^(detail,)?fault,(key,locale|locale,text)$/, bundles: /^fault,file(,key)?$/ };

/** An entry's line in the file, which is also its identity. */
export function lineOf<Name extends Part>(part: Name, entry: Entries[Name]): string {
  return JSON.stringify(entry, FIELD_ORDER[part]);
}

/** The entries that accept a finding of a page: one for each of its keys, or one for its text. */
export function entriesOfFinding(
  finding: Pick<Finding, 'locale' | 'fault' | 'text' | 'key' | 'otherKeys' | 'detail' | 'stableText'>,
): Entries['pages'][] {
  const { locale, fault, text, key, otherKeys = [], detail, stableText } = finding;
  if (key !== undefined) return [key, ...otherKeys].map((one) => ({ locale, fault, key: one, detail }));
  return [{ locale, fault, text: withoutFigures(stableText ?? text, fault), detail }];
}

/** An order's number or a date differs in each run. The digits of a placeholder do not, nor those of a raw key. */
function withoutFigures(text: string, fault: string): string {
  return fault === 'key' ? text : text.replace(/(?<![{%$\d])\d+/g, '#');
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
  if (version !== 1 && version !== 2) throw damaged('its "version" is not 1 or 2');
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
      // A user may have written a text with its numbers.
      const { text, fault } = entry as Entries['pages'];
      const kept = text === undefined ? entry : { ...entry, text: withoutFigures(text, fault) };
      return [lineOf(part, kept), kept];
    }),
  );
}
