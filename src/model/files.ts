import fs from 'node:fs';

/** Windows refuses to rename over a file that another process has open, such as a reader or a virus scanner. */
const busy = ['EPERM', 'EACCES', 'EBUSY'];
const pauses = [1, 4, 15, 30, 50, 100, 200, 400, 800];

function renameWhenFree(from: string, to: string): void {
  for (const pause of pauses) {
    try {
      return fs.renameSync(from, to);
    } catch (error) {
      if (!busy.includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
  fs.renameSync(from, to);
}

/** Writes a file in one step, so that a reader sees all of it or none. A kill can leave a draft that ends in `.tmp`. */
export function writeAtomically(file: string, content: string | Iterable<string | Uint8Array>): void {
  // The draft is not named after the process id, since containers that share a volume can have the same one.
  const draft = `${file}.${crypto.randomUUID()}.tmp`;
  try {
    for (const piece of typeof content === 'string' ? [content] : content) fs.appendFileSync(draft, piece);
    renameWhenFree(draft, file);
  } catch (error) {
    if (fs.existsSync(draft)) fs.rmSync(draft);
    throw error;
  }
}
