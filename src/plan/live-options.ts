import { processWide } from '../model/process-wide';
import type { TestOptions } from './options';

/** The part of a test's options that cannot travel as JSON. Known only in a process that has loaded the spec. */
export interface LiveOptions {
  row: unknown;
  options: TestOptions;
  /** Beside its title, what the test may be called: the title without `#n`, and the template of its rows. */
  names?: string[];
}

/** By the function that Playwright was given as the test's body, which is a new one for each test. */
export const liveOptions = processWide('live-options', () => new WeakMap<object, LiveOptions>());
