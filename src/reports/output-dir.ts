import fs from 'node:fs';
import path from 'node:path';
import type { RunListener } from '../listeners/types';
import { lastRunName } from '../localization/baseline/last-run';
import { rerunListName } from '../model/rerun-list-name';
import { reportFiles } from './report-files';

/** A folder that we create ignores itself in git. If it cannot be created, each report says so as it tries to write. */
export function createOutputDir(outputDir: string): void {
  try {
    if (fs.mkdirSync(outputDir, { recursive: true })) fs.writeFileSync(path.join(outputDir, '.gitignore'), '*\n');
  } catch {
    return;
  }
}

function nameOf(listener: RunListener): unknown {
  return (listener as { name?: unknown }).name;
}

/**
 * Removes what holds the last run's verdict, so that a run that is killed leaves nothing to be taken for its own.
 * A file that this run will not write and that no run of ours wrote is the user's. Returns what could not be removed.
 */
export function removeOldResults(outputDir: string, listeners: readonly RunListener[] = []): string[] {
  const names = listeners.map(nameOf);
  const own = [...reportFiles, ...[rerunListName, lastRunName].map((file) => ({ listener: '', file, start: /^/ }))];
  return own.flatMap(({ listener, file: name, start }) => {
    const file = path.join(outputDir, name);
    try {
      if (!fs.existsSync(file) || !fs.statSync(file).isFile()) return [];
      if (names.includes(listener) || start.test(startOf(file)))
        fs.rmSync(file, { force: true, recursive: true, maxRetries: 5 });
      return [];
    } catch (error) {
      return `${file} is from an earlier run, and cannot be removed (${(error as NodeJS.ErrnoException).code}).`;
    }
  });
}

function startOf(file: string): string {
  const buffer = Buffer.alloc(300);
  const descriptor = fs.openSync(file, 'r');
  try {
    return buffer.toString('utf8', 0, fs.readSync(descriptor, buffer));
  } finally {
    fs.closeSync(descriptor);
  }
}
