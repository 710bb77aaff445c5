export const mostSoftFailures = 5;

/** Never rejects. `wasFinal` is right from the next turn of the event loop on, when a throw has ended its stage. */
type TakeCapture = (wasFinal: () => boolean) => Promise<void>;

/** Decides when an attempt is captured: at each of its first soft failures, and at the error that ends it. */
export class Moments {
  private count = 0;
  private isSameMoment = false;
  /** The number of the error that stopped the test's code. Later errors follow from it, and are not captured. */
  private final?: number;
  private latestCapture?: Promise<void>;

  constructor(private readonly take: TakeCapture) {}

  /** How many soft failures were beyond the cap. */
  get missed(): number {
    return Math.max(0, this.count - mostSoftFailures - (this.final ? 1 : 0));
  }

  /** An error has been recorded. It is not yet known whether it is a soft failure. */
  onError(): void {
    if (this.isSameMoment || this.final) return;
    // One throw can record several errors in a row.
    this.isSameMoment = true;
    queueMicrotask(() => (this.isSameMoment = false));
    if (++this.count <= mostSoftFailures) this.capture();
  }

  /** Waits for the captures so far. `wasFinal` says that the last error was thrown. */
  async settle(wasFinal: boolean): Promise<void> {
    if (wasFinal && this.count && !this.final) {
      this.final = this.count;
      if (this.count > mostSoftFailures) this.capture();
    }
    await this.latestCapture;
  }

  /** For a failure that need not have an error, such as a `test.fail` test that passes. */
  async ensureOne(): Promise<void> {
    const isMissing = !this.count;
    if (isMissing) this.onError();
    await this.settle(isMissing);
  }

  private capture(): void {
    const moment = this.count;
    this.latestCapture = this.take(() => this.final === moment);
  }
}
