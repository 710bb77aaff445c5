import { aBoolean, aNumber, either, type Rules } from '../input/rules';
import { longestDelay } from '../model/deadline';

export interface BackoffOptions {
  /** Milliseconds before the first retry. */
  delay?: number;
  /** Each further delay is this many times the last. */
  backoff?: number;
  /** The longest delay, in milliseconds. */
  maxDelay?: number;
  /** Shortens each delay by a random share of up to this fraction, so that tests do not retry in step. `true` is 0.5. */
  jitter?: number | boolean;
}

export const backoffRules: Rules<BackoffOptions> = {
  delay: aNumber(0, longestDelay),
  backoff: aNumber(1),
  maxDelay: aNumber(0, longestDelay),
  jitter: either(aNumber(0, 1), aBoolean),
};

/** The delay before a retry, given how many retries came before it. */
export function backoffDelay(options: BackoffOptions, retriesSoFar: number, random = Math.random): number {
  const { delay = 0, backoff = 1, maxDelay = longestDelay, jitter = 0 } = options;
  const share = typeof jitter === 'boolean' ? Number(jitter) / 2 : jitter;
  return delay && Math.round(Math.min(delay * backoff ** retriesSoFar, maxDelay) * (1 - share * random()));
}
