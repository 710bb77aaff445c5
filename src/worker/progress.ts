/** What an attempt goes through, in this order. It may leave phases out, but never turns back. */
export enum Phase {
  beforeAll,
  /** The test's own fixtures and its beforeEach hooks. */
  setUp,
  body,
  /** The body has returned, and the result has a status. */
  afterBody,
  /** The afterEach hooks. */
  afterHooks,
  /** The outcome is announced. What is left of the hooks and teardowns can only turn it into a failure. */
  concluded,
  /** Instead of all after `setUp`: a prerequisite did not pass. Like a statically skipped test, it never starts. */
  blocked,
}

/** How far the attempt has come. */
export interface Progress {
  phase: Phase;
  /** Whether the first error came from a hook or a fixture. */
  failedInSetup?: boolean;
}
