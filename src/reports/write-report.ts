import fs from 'node:fs/promises';
import path from 'node:path';
import { fromThrown } from '../model/error';

/** Replaces the file in one step, so that nobody reads half a report. */
export async function writeReport(file: string, content: string): Promise<void> {
  const draft = `${file}.${process.pid}.tmp`;
  try {
    await fs.mkdir(path.dirname(file), { recursive: true });
    await fs.writeFile(draft, content);
    await fs.rename(draft, file);
  } catch (error) {
    await fs.rm(draft, { force: true }).catch(() => {});
    const failure = new Error(
      `Cannot write ${file} (${fromThrown(error).message}). Set outputDir to a folder that can be written.`,
    );
    // The cause is the folder, not our code.
    failure.stack = failure.message;
    throw failure;
  }
}
