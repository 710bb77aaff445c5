// The history folder. Each file is a whole history, and the folder means the union of its files. A run writes the
// union with its own results as a new file, and only then removes the files that it read. So no kill, and no other
// run at the same time, can lose anything, and there is no lock.
import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { isObject } from '../input/rules';
import { fromThrown } from '../model/error';
import { writeAtomically } from '../model/files';
import type { FailureKind } from '../model/result';
import { isTimeline, newestOf, type Timeline, union } from './timeline';

const format = 'playwright-testng history';
const version = 1;

export interface TestRecord {
  /** The project, the file and the titles. */
  test: string[];
  runs: Timeline;
  /** How much of the suite has run since this test last did: 1 for each full run. */
  missed?: number;
}

export interface CauseRecord {
  failureKind: FailureKind;
  headline: string;
}

export interface Contents {
  /** By `keyOf` their test. */
  tests: Map<string, TestRecord>;
  causes: Map<string, CauseRecord>;
  /** The files that all this came from. */
  files: string[];
}

interface HistoryFile {
  tests: TestRecord[];
  causes: Record<string, CauseRecord>;
}

export function keyOf(test: string[]): string {
  return test.join('\0');
}

/** Never throws: what cannot be read is left out, with a warning. */
export function readFolder(dir: string, warn: (message: string) => void): Contents {
  const contents: Contents = { tests: new Map(), causes: new Map(), files: [] };
  const tried = new Set<string>();
  const read = (): void => {
    for (const name of fs.readdirSync(dir).filter((each) => each.endsWith('.json') && !each.startsWith('.'))) {
      const file = path.join(dir, name);
      if (tried.has(file)) continue;
      tried.add(file);
      try {
        addTo(contents, parse(fs.readFileSync(file, 'utf8')));
        contents.files.push(file);
      } catch (error) {
        // Another run has replaced the file since the folder was listed.
        if (isMissing(error)) read();
        else warn(`The history file ${file} is left alone and not used: ${fromThrown(error).message}`);
      }
    }
  };
  try {
    read();
  } catch (error) {
    if (!isMissing(error)) warn(`The history in ${dir} cannot be read: ${fromThrown(error).message}`);
  }
  return contents;
}

function isMissing(error: unknown): boolean {
  return (error as NodeJS.ErrnoException).code === 'ENOENT';
}

function parse(text: string): HistoryFile {
  const damaged = new Error('it is cut off, damaged or no history file. Delete it.');
  let data: unknown;
  try {
    data = JSON.parse(text.trimStart());
  } catch {
    throw damaged;
  }
  if (!isObject(data)) throw damaged;
  if (Number(data.version) > version) {
    throw new Error(`it has version ${Number(data.version)} of the format. Update playwright-testng to read it.`);
  }
  const { tests, causes } = data;
  const isWhole =
    Array.isArray(tests) && tests.every(isTest) && isObject(causes) && Object.values(causes).every(isCause);
  if (data.format !== format || data.version !== version || !isWhole) throw damaged;
  return data as unknown as HistoryFile;
}

function isTest(value: unknown): boolean {
  if (!isObject(value)) return false;
  const { test, runs, missed = 0 } = value;
  return (
    Array.isArray(test) &&
    test.every((part) => typeof part === 'string') &&
    isTimeline(runs) &&
    typeof missed === 'number'
  );
}

function isCause(value: unknown): boolean {
  return isObject(value) && typeof value.failureKind === 'string' && typeof value.headline === 'string';
}

function addTo({ tests, causes }: Contents, file: HistoryFile): void {
  for (const [id, cause] of Object.entries(file.causes)) causes.set(id, cause);
  for (const record of file.tests) {
    const key = keyOf(record.test);
    const rival = tests.get(key);
    tests.set(key, rival ? combine(rival, record) : record);
  }
}

function combine(a: TestRecord, b: TestRecord): TestRecord {
  const lead = newestOf(a.runs) - newestOf(b.runs) || (a.missed ?? 0) - (b.missed ?? 0);
  const [newer, older] = lead > 0 ? [a, b] : [b, a];
  return { ...newer, runs: union(newer.runs, older.runs) };
}

/** Replaces the files that `contents` came from with one that holds it. */
export function writeFolder(dir: string, contents: Contents): void {
  const lines = (values: string[]): string => `\n${values.join(',\n')}\n`;
  const causes = [...contents.causes].map(([id, cause]) => `${JSON.stringify(id)}:${JSON.stringify(cause)}`);
  const tests = [...contents.tests.values()].map((record) => JSON.stringify(record));
  const file = path.join(dir, `history-${randomUUID()}.json`);
  fs.mkdirSync(dir, { recursive: true });
  writeAtomically(
    file,
    `{"format":"${format}","version":${version},"causes":{${lines(causes)}},"tests":[${lines(tests)}]}\n`,
  );
  for (const replaced of [...contents.files, ...abandonedDrafts(dir)]) {
    try {
      fs.unlinkSync(replaced);
    } catch {
      // Another run was first, or has it open. What the file holds counts once, and the next run tries again.
    }
  }
  contents.files = [file];
}

const longestWrite = 10 * 60_000;

/** What runs that were killed in mid-write have left. */
function abandonedDrafts(dir: string): string[] {
  return fs
    .readdirSync(dir)
    .filter((name) => /^history-.*\.tmp$/.test(name))
    .map((name) => path.join(dir, name))
    .filter((file) => {
      const written = fs.statSync(file, { throwIfNoEntry: false })?.mtimeMs;
      return written !== undefined && Math.abs(Date.now() - written) > longestWrite;
    });
}
