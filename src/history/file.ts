// One history file. Its format, which docs/history.md gives, is a promise: later versions must read it.
import { createHash } from 'node:crypto';
import { isObject } from '../input/rules';
import type { FailureKind } from '../model/result';
import { causesIn, isTimeline, type Timeline } from './timeline';

const format = 'playwright-testng history';
const version = 2;
const special = /[%\t\\]/;

export interface TestRecord {
  /** From `keyOf`, with any secret in a title masked. */
  test: string;
  /** If there was one: `digestOf` the real key. */
  id?: string;
  runs: Timeline;
  /** How much of the suite has run since this test last did: 1 for each full run. */
  missed?: number;
  /** That of the newest run, if it failed, for a rerun to compare with its own. */
  commit?: string;
}

/** The tests of one config file and `tag`. */
export interface Environment {
  /** How many tests a full run has. */
  size: number;
  /** By their `id`, else their `test`. */
  tests: Map<string, TestRecord>;
}

/** In place of a name, for the records of version 1, which belong to every environment. */
export const shared = null;

/** By id. */
export type Causes = Map<string, { failureKind: FailureKind; headline: string }>;

/** An environment as it is written. */
export interface Section {
  name: string | typeof shared;
  size: number;
  tests: Iterable<TestRecord>;
}

export interface HistoryFile {
  environments: Section[];
  causes: Causes;
}

/** The project, the file and the titles, between tabs. It is the same on Windows as elsewhere. */
export function keyOf(project: string, titlePath: string[]): string {
  const parts = [project, ...titlePath];
  if (!parts.some(needsEscape)) return parts.join('\t');
  parts[1] = parts[1]!.replaceAll('\\', '/');
  return parts.map((part) => part.replace(/[%\t]/g, encodeURIComponent)).join('\t');
}

function needsEscape(part: string): boolean {
  return special.test(part);
}

export function digestOf(key: string): string {
  return createHash('sha256').update(key).digest('hex').slice(0, 16);
}

export function readKey(key: string): { project: string; titlePath: string[] } {
  const [project = '', ...titlePath] = key.split('\t').map((part) => part.replace(/%25|%09/g, decodeURIComponent));
  return { project, titlePath };
}

/**
 * What a test is stored as. A data row can put a secret into a title, and a later run may not know it for one, so what
 * is masked in the `stored` key stays so. The project and the file are never masked.
 */
export function storedName(
  key: string,
  stored: string,
  mask: (text: string) => string,
): Pick<TestRecord, 'test' | 'id'> {
  const titles = mask(titlesIn(stored));
  const real = titlesIn(key);
  return titles === real ? { test: key } : { test: key.slice(0, key.length - real.length) + titles, id: digestOf(key) };
}

function titlesIn(key: string): string {
  return key.slice(key.indexOf('\t', key.indexOf('\t') + 1) + 1);
}

/** Whether the test has missed a full run, as one does that was deleted or renamed. */
export function isStale({ missed = 0 }: TestRecord): boolean {
  return missed >= 1;
}

/** Throws an error that completes "The file is not used: …". */
export function parse(text: string): HistoryFile {
  const damaged = new Error('it is cut off, damaged or no history file. Delete it.');
  let data: unknown;
  try {
    data = JSON.parse(text.trimStart());
  } catch {
    throw damaged;
  }
  if (!isObject(data) || data.format !== format) throw damaged;
  if (Number(data.version) > version) {
    throw new Error(`it has version ${Number(data.version)} of the format. Update playwright-testng to read it.`);
  }
  const { tests, causes } = data;
  const environments =
    data.version === 1 && Array.isArray(tests) ? [{ name: shared, size: tests.length, tests }] : data.environments;
  if (!Array.isArray(environments) || !environments.every(isSection)) throw damaged;
  if (!isObject(causes) || !Object.values(causes).every(isCause)) throw damaged;
  return { environments, causes: new Map(Object.entries(causes)) as Causes };
}

function isSection(value: unknown): value is Section {
  if (!isObject(value)) return false;
  const { name, size, tests } = value;
  return (
    (name === shared || typeof name === 'string') &&
    typeof size === 'number' &&
    Array.isArray(tests) &&
    tests.every(isTest)
  );
}

function isTest(value: unknown): value is TestRecord {
  if (!isObject(value)) return false;
  const { test, id = '', runs, missed = 0, commit = '' } = value;
  return (
    typeof test === 'string' &&
    typeof id === 'string' &&
    typeof commit === 'string' &&
    isTimeline(runs) &&
    typeof missed === 'number'
  );
}

function isCause(value: unknown): boolean {
  return isObject(value) && typeof value.failureKind === 'string' && typeof value.headline === 'string';
}

const pieceLength = 64_000;

/** The file in pieces: a line for each test, and for each cause that one of them names. */
export function* serialize({ environments, causes }: HistoryFile): Generator<string> {
  const used = new Set<string>();
  let piece = `{"format":"${format}","version":${version},"environments":[`;
  for (const [index, { name, size, tests }] of environments.entries()) {
    piece += `${index ? ',' : ''}\n{"name":${JSON.stringify(name)},"size":${size},"tests":[`;
    let separator = '\n';
    for (const { test, id, runs, missed, commit } of tests) {
      for (const cause of causesIn(runs)) used.add(cause);
      // A timeline has nothing to escape, and is nearly all of the file.
      const rest =
        (id ?? missed ?? commit) === undefined ? '' : `,${JSON.stringify({ id, missed, commit }).slice(1, -1)}`;
      piece += `${separator}{"test":${JSON.stringify(test)}${rest},"runs":"${runs}"}`;
      separator = ',\n';
      if (piece.length < pieceLength) continue;
      yield piece;
      piece = '';
    }
    piece += '\n]}';
  }
  const lines = [...causes].flatMap(([id, cause]) => (used.has(id) ? `\n"${id}":${JSON.stringify(cause)}` : []));
  yield `${piece}],"causes":{${lines.join()}\n}}\n`;
}
