// One history file. Its format, which docs/history.md gives, is a promise: later versions must read it.
import { createHash } from 'node:crypto';
import { isObject } from '../input/rules';
import type { FailureKind } from '../model/result';
import { causesIn, isTimeline, type Timeline } from './timeline';

const format = 'playwright-testng history';
const version = 1;
const special = /[%\t\\]/;

export interface TestRecord {
  /** From `keyOf`, with any secret in a title masked. */
  test: string;
  /** If there was one: `digestOf` the real key. */
  id?: string;
  runs: Timeline;
  /** How much of the suite has run since this test last did: 1 for each full run. */
  missed?: number;
}

/** By id. */
export type Causes = Map<string, { failureKind: FailureKind; headline: string }>;

export interface HistoryFile {
  tests: TestRecord[];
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
  if (data.version !== version || !Array.isArray(tests) || !tests.every(isTest)) throw damaged;
  if (!isObject(causes) || !Object.values(causes).every(isCause)) throw damaged;
  return { tests, causes: new Map(Object.entries(causes)) as Causes };
}

function isTest(value: unknown): value is TestRecord {
  if (!isObject(value)) return false;
  const { test, id = '', runs, missed = 0 } = value;
  return typeof test === 'string' && typeof id === 'string' && isTimeline(runs) && typeof missed === 'number';
}

function isCause(value: unknown): boolean {
  return isObject(value) && typeof value.failureKind === 'string' && typeof value.headline === 'string';
}

const pieceLength = 64_000;

/** The file in pieces: a line for each test, and for each cause that one of them names. */
export function* serialize(tests: Iterable<TestRecord>, causes: Causes): Generator<string> {
  const used = new Set<string>();
  let piece = `{"format":"${format}","version":${version},"tests":[`;
  let separator = '\n';
  for (const { test, id, runs, missed } of tests) {
    for (const cause of causesIn(runs)) used.add(cause);
    // A timeline has nothing to escape, and is nearly all of the file.
    piece += `${separator}${JSON.stringify({ test, id, missed }).slice(0, -1)},"runs":"${runs}"}`;
    separator = ',\n';
    if (piece.length < pieceLength) continue;
    yield piece;
    piece = '';
  }
  const lines = [...causes].flatMap(([id, cause]) => (used.has(id) ? `\n"${id}":${JSON.stringify(cause)}` : []));
  yield `${piece}\n],"causes":{${lines.join()}\n}}\n`;
}
