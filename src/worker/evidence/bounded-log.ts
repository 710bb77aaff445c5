const mostEntries = 500;
const longestEntry = 2000;

/** Keeps the newest entries of a log, and says how many it has dropped. */
export class BoundedLog {
  private readonly entries: { time: number; text: string }[] = [];
  private dropped = 0;

  get isEmpty(): boolean {
    return this.entries.length === 0;
  }

  add(text: string, time = Date.now()): void {
    // More than is shown, so that a secret across the cut is still recognized and masked.
    this.entries.push({ time, text: text.slice(0, longestEntry * 2) });
    if (this.entries.length <= mostEntries) return;
    this.entries.shift();
    this.dropped++;
  }

  render(redact: (text: string) => string): string {
    const lines = this.entries.map(({ time, text }) => {
      const masked = redact(text);
      const isCut = masked.length > longestEntry || text.length === longestEntry * 2;
      const shown = isCut ? `${masked.slice(0, longestEntry)}… [cut at ${longestEntry} characters]` : masked;
      return `${new Date(time).toISOString().slice(11, 23)} ${shown}`;
    });
    if (this.dropped) lines.unshift(`[${this.dropped} earlier entries were dropped; the newest ${mostEntries} follow]`);
    return `${lines.join('\n') || '[no entries]'}\n`;
  }
}
