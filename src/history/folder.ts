// The history folder. Each file is a whole history, and the folder means the union of its files. A run writes the
// union with its own results as a new file, and only then removes the files that it read. So no kill, and no other
// run at the same time, can lose anything, and there is no lock.
import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { obtain } from '../model/collections';
import { fromThrown } from '../model/error';
import { writeAtomically } from '../model/files';
import {
  type Causes,
  type Environment,
  type HistoryFile,
  parse,
  type Section,
  serialize,
  type TestRecord,
} from './file';
import { newestOf, union } from './timeline';

export interface Contents {
  environments: Map<Section['name'], Environment>;
  causes: Causes;
  /** The files that all this came from. */
  files: string[];
}

/** Never throws: what cannot be read is left out, with a warning. */
export function readFolder(dir: string, warn: (message: string) => void): Contents {
  const contents: Contents = { environments: new Map(), causes: new Map(), files: [] };
  const tried = new Set<string>();
  const read = (): void => {
    for (const name of fs.readdirSync(dir).filter((each) => each.endsWith('.json') && !each.startsWith('.'))) {
      const file = path.join(dir, name);
      if (tried.has(file)) continue;
      tried.add(file);
      try {
        addTo(contents, parse(fs.readFileSync(file).toString()));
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

function addTo({ environments, causes }: Contents, file: HistoryFile): void {
  for (const [id, cause] of file.causes) causes.set(id, cause);
  for (const { name, size, tests } of file.environments) {
    const environment = obtain(environments, name, (): Environment => ({ size, tests: new Map() }));
    environment.size = Math.max(environment.size, size);
    for (const record of tests) {
      const key = record.id ?? record.test;
      const rival = environment.tests.get(key);
      environment.tests.set(key, rival ? combine(rival, record) : record);
    }
  }
}

function combine(a: TestRecord, b: TestRecord): TestRecord {
  const lead = newestOf(a.runs) - newestOf(b.runs) || (a.missed ?? 0) - (b.missed ?? 0);
  const [newer, older] = lead > 0 ? [a, b] : [b, a];
  return { ...newer, runs: union(newer.runs, older.runs) };
}

/** Writes a new file in place of the `replaced` ones. */
export function writeFolder(dir: string, history: HistoryFile, replaced: string[]): void {
  fs.mkdirSync(dir, { recursive: true });
  writeAtomically(path.join(dir, `history-${randomUUID()}.json`), serialize(history));
  for (const file of [...replaced, ...abandonedDrafts(dir)]) {
    try {
      fs.unlinkSync(file);
    } catch {
      // Another run was first, or has it open. What the file holds counts once, and the next run tries again.
    }
  }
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
