import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { writeAtomically } from './files';
import { createTemporaryFolder, removeFolder } from './temporary-folder';

const variable = 'PLAYWRIGHT_TESTNG_STORE';

/**
 * What the runner and the workers of one run share: a private temporary folder with a subfolder for each topic and
 * a JSON file for each key. A file is replaced by renaming, so a reader sees a whole value, old or new.
 */
export class Store {
  private constructor(private readonly dir: string) {}

  /** Makes the store of a new run. Workers started from now on inherit it. */
  static create(): Store {
    const dir = createTemporaryFolder();
    process.env[variable] = dir;
    return new Store(dir);
  }

  /** The store of the run that started this worker. */
  static inherited(): Store | undefined {
    const dir = process.env[variable];
    return dir ? new Store(dir) : undefined;
  }

  get<T>(topic: string, key: string): T | undefined {
    const text = readIfPresent(this.file(topic, key));
    return text === undefined ? undefined : (JSON.parse(text) as [string, T])[1];
  }

  set(topic: string, key: string, value: unknown): void {
    writeAtomically(this.writableFile(topic, key), JSON.stringify([key, value]));
  }

  delete(topic: string, key: string): boolean {
    return unlessMissing(() => (fs.unlinkSync(this.file(topic, key)), true)) ?? false;
  }

  keys(topic: string): string[] {
    const folder = path.join(this.dir, safeName(topic));
    return (unlessMissing(() => fs.readdirSync(folder)) ?? [])
      .filter((name) => !name.endsWith('.tmp'))
      .flatMap((name) => readIfPresent(path.join(folder, name)) ?? [])
      .map((text) => (JSON.parse(text) as [string])[0])
      .sort();
  }

  /** Adds a line to a list, in one write. What was added survives a crash of the writer. */
  append(topic: string, key: string, value: unknown): void {
    fs.appendFileSync(this.writableFile(topic, key), `${JSON.stringify(value)}\n`);
  }

  list<T>(topic: string, key: string): T[] {
    // What follows the last line break is nothing, or a line that a crash cut short.
    const lines = readIfPresent(this.file(topic, key))?.split('\n').slice(0, -1) ?? [];
    return lines.map((line) => JSON.parse(line) as T);
  }

  remove(): void {
    removeFolder(this.dir);
    if (process.env[variable] === this.dir) delete process.env[variable];
  }

  private file(topic: string, key: string): string {
    return [this.dir, safeName(topic), safeName(key)].join(path.sep);
  }

  private writableFile(topic: string, key: string): string {
    const file = this.file(topic, key);
    // Not recursive: a worker that outlives the run must not bring the removed store back.
    try {
      fs.mkdirSync(path.dirname(file));
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
    }
    return file;
  }
}

function safeName(text: string): string {
  return /^[a-z\d][a-z\d-]{6,63}$/.test(text) ? text : `_${createHash('sha256').update(text, 'utf16le').digest('hex')}`;
}

// Most look-ups find nothing, and asking first is far cheaper than an exception.
function readIfPresent(file: string): string | undefined {
  return fs.existsSync(file) ? unlessMissing(() => fs.readFileSync(file, 'utf8')) : undefined;
}

function unlessMissing<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
    throw error;
  }
}
