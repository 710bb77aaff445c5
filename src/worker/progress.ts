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
  /** A prerequisite did not pass, so no phase after `setUp` follows. As with `test.skip`, the test never starts. */
  blocked,
}

/** How far the attempt has come. */
export interface Progress {
  phase: Phase;
  /** Whether the first error came from a hook or a fixture. */
  failedInSetup?: boolean;
}
