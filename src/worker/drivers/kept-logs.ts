import { isOurs } from './commands';

/** A server gives each entry of a log only once. So those that evidence has read are kept for the test's next reading. */
export class KeptLogs {
  private readonly entries = new Map<unknown, unknown[]>();

  /** Takes the server's answer for a type of log, and returns it with the entries that the test has not seen. */
  async complete(type: unknown, answer: unknown): Promise<unknown> {
    const isForEvidence = isOurs();
    const latest = await answer;
    if (!Array.isArray(latest)) return latest;
    const kept = this.entries.get(type) ?? [];
    const all = [...kept, ...(latest as unknown[])];
    this.entries.set(type, isForEvidence ? all : []);
    return isForEvidence ? latest : all;
  }
}
