import fs from 'node:fs/promises';
import path from 'node:path';
import { fromThrown } from '../model/error';
import { writeAtomically } from '../model/files';

/** Replaces the file in one step, so that nobody reads half a report. */
export function writeReport(file: string, content: string): Promise<void> {
  return publish(file, content, () => file);
}

/** As `writeReport`, but if the file exists it is kept, and the new one is numbered. Returns the name that it got. */
export async function writeNewReport(file: string, content: string): Promise<string> {
  let taken = file;
  await publish(file, content, async () => (taken = await claimName(file)));
  return taken;
}

export function cannotWrite(target: string, cause: unknown, option = 'outputDir'): Error {
  const failure = new Error(
    `Cannot write ${target} (${fromThrown(cause).message}). Set ${option} to a folder that can be written.`,
  );
  // The cause is the folder, not our code.
  failure.stack = failure.message;
  return failure;
}

async function publish(file: string, content: string, destination: () => string | Promise<string>): Promise<void> {
  try {
    await fs.mkdir(path.dirname(file), { recursive: true });
    writeAtomically(await destination(), content);
  } catch (error) {
    throw cannotWrite(file, error);
  }
}

/** Creating the file is the test for it, so that two runs cannot both take one name. */
async function claimName(file: string): Promise<string> {
  const { dir, name, ext } = path.parse(file);
  for (let number = 1; ; number++) {
    const candidate = number === 1 ? file : path.join(dir, `${name}-${number}${ext}`);
    try {
      await fs.writeFile(candidate, '', { flag: 'wx' });
      return candidate;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
    }
  }
}
