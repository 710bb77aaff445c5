// The file of accepted findings. Pages and bundles each have a part, and an update of one leaves the other as it is.
import fs from 'node:fs';
import path from 'node:path';
import { writeAtomically } from '../../model/files';
import { lineOf, parse, serialize, type Contents, type Entries, type Part } from './format';

export interface Baseline<Name extends Part> {
  entries: Entries[Name][];
  accepts(found: Entries[Name]): boolean;
  /** The entries that accept none of what was found. */
  unusedBy(found: Entries[Name][]): Entries[Name][];
}

export interface BaselineChange<Name extends Part> {
  added: Entries[Name][];
  removed: Entries[Name][];
}

/** A missing file is an empty one. Throws if it cannot be used. */
export function readBaseline<Name extends Part>(file: string, part: Name): Baseline<Name> {
  const entries: Contents[Name] = read(file)[part];
  const linesThatAccept = (found: Entries[Name]): string[] =>
    [found, { ...found, detail: undefined }].map((one) => lineOf(part, one));
  return {
    entries: [...entries.values()],
    accepts: (found) => linesThatAccept(found).some((line) => entries.has(line)),
    unusedBy(found) {
      const used = new Set(found.flatMap(linesThatAccept));
      return [...entries].flatMap(([line, entry]) => (used.has(line) ? [] : [entry]));
    },
  };
}

/**
 * Adds findings to a part. Of its other entries, those go that `replaces` picks: by default, none. A file that cannot
 * be used, or that would accept the same as before, is not written.
 */
export function updateBaseline<Name extends Part>(
  file: string,
  part: Name,
  findings: Entries[Name][],
  replaces: (entry: Entries[Name]) => boolean = () => false,
): BaselineChange<Name> {
  const found = new Map(findings.map((finding) => [lineOf(part, finding), finding]));
  // A link stays a link.
  const target = fs.existsSync(file) ? fs.realpathSync(file) : file;
  return whileLocked(target, () => {
    const contents = read(file);
    const entries: Contents[Name] = contents[part];
    const added = [...found].filter(([line]) => !entries.has(line));
    const removed = [...entries].filter(([line, entry]) => !found.has(line) && replaces(entry));
    for (const [line, finding] of added) entries.set(line, finding);
    for (const [line] of removed) entries.delete(line);
    if (added.length || removed.length) writeAtomically(target, serialize(contents));
    return { added: added.map(([, entry]) => entry), removed: removed.map(([, entry]) => entry) };
  });
}

function read(file: string): Contents {
  try {
    return parse(fs.statSync(file, { throwIfNoEntry: false }) ? fs.readFileSync(file) : Buffer.alloc(0));
  } catch (cause) {
    const isFolder = (cause as NodeJS.ErrnoException).code === 'EISDIR';
    const reason = isFolder ? 'it is a folder. Name a file.' : (cause as Error).message;
    throw new Error(`The baseline ${file} cannot be used: ${reason}`, { cause });
  }
}

/** An update takes milliseconds. */
const LONGEST_UPDATE = 60_000;

/** Shards on one machine take turns. An old lock is not broken, since two that broke it at once would both write. */
function whileLocked<Result>(file: string, action: () => Result): Result {
  const lock = `${file}.lock`;
  while (!tryToLock(file, lock)) {
    const since = fs.lstatSync(lock, { throwIfNoEntry: false })?.mtimeMs ?? Date.now();
    if (Math.abs(Date.now() - since) > LONGEST_UPDATE) {
      throw new Error(`The baseline ${file} was not updated: a run that was killed has left ${lock}. Delete that.`);
    }
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
  }
  try {
    return action();
  } finally {
    fs.rmSync(lock, { force: true });
  }
}

function tryToLock(file: string, lock: string): boolean {
  try {
    fs.mkdirSync(path.dirname(lock), { recursive: true });
    fs.writeFileSync(lock, '', { flag: 'wx' });
    return true;
  } catch (cause) {
    const { code, syscall, message } = cause as NodeJS.ErrnoException;
    if (code === 'EEXIST' && syscall === 'open') return false;
    throw new Error(`The baseline ${file} cannot be written: ${message}`, { cause });
  }
}
