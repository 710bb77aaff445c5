import type { Mask } from '../../masking/mask';

const mostEntries = 500;
const longestEntry = 2000;
/** More than is shown, so that a secret across the cut is still recognized and masked. */
const longestKept = longestEntry * 2;

/** Keeps the newest entries of a log, and says how many it has dropped. */
export class BoundedLog {
  private readonly entries: { time: number; text: string }[] = [];
  private dropped = 0;

  get isEmpty(): boolean {
    return this.entries.length === 0;
  }

  add(text: string, time = Date.now()): void {
    this.entries.push({ time, text: text.slice(0, longestKept) });
    if (this.entries.length <= mostEntries) return;
    this.entries.shift();
    this.dropped++;
  }

  /** A new log with the entries of both, in order of time. */
  mergedWith(other = new BoundedLog()): BoundedLog {
    const merged = new BoundedLog();
    merged.dropped = this.dropped + other.dropped;
    const entries = [...this.entries, ...other.entries].sort((a, b) => a.time - b.time);
    for (const { time, text } of entries) merged.add(text, time);
    return merged;
  }

  render(mask: Mask): string {
    const lines = this.entries.map(
      ({ time, text }) => `${new Date(time).toISOString().slice(11, 23)} ${shorten(text, mask)}`,
    );
    if (this.dropped) lines.unshift(`[${this.dropped} earlier entries were dropped; the newest ${mostEntries} follow]`);
    return `${lines.join('\n') || '[no entries]'}\n`;
  }
}

/** Masks the text, and cuts it to the length of an entry. */
export function shorten(text: string, mask: Mask): string {
  const masked = mask(text.slice(0, longestKept));
  const isCut = masked.length > longestEntry || text.length >= longestKept;
  return isCut ? `${masked.slice(0, longestEntry)}… [cut at ${longestEntry} characters]` : masked;
}
