// What the runner and a worker tell each other about one attempt, through the store.
import type { ErrorData } from './error';
import type { JsonValue } from './json';
import type { Observation } from './observation';
import type { LogDetail } from './result';
import type { Store } from './store';

export interface AttemptId {
  id: string;
  retry: number;
}

/** From the runner, for an attempt that is a retry or has prerequisites. The worker waits for it. */
export interface Clearance {
  /** Why the test must be skipped. */
  blocked?: string;
  /** Something that the user should know about the prerequisites. */
  warning?: string;
  /** When the retry delay ends, in milliseconds since the epoch. */
  notBefore?: number;
}

/** From the worker, written as it happens so that a crash loses nothing. */
export type JournalEntry =
  | { log: string }
  /** A later one for the same line replaces the earlier. */
  | { logDetail: LogDetail }
  | { attributes: [string, JsonValue][] }
  | { browserCrashed: boolean }
  | { secrets: string[] }
  | { observation: Observation }
  | { errorData: ErrorData }
  | { runError: string }
  | { listenerError: string }
  | { warning: string };

/** For each spec file, the order that `intercept` asked for, as JSON title paths. */
export type RunOrder = Record<string, string[]>;

const keyOf = ({ id, retry }: AttemptId): string => `${id}-${retry}`;

export function writeClearance(store: Store, attempt: AttemptId, clearance: Clearance): void {
  store.set('clearances', keyOf(attempt), clearance);
}

export function readClearance(store: Store, attempt: AttemptId): Clearance | undefined {
  return store.get('clearances', keyOf(attempt));
}

export function writeJournal(store: Store, attempt: AttemptId, entry: JournalEntry): void {
  store.append('journals', keyOf(attempt), entry);
}

export function readJournal(store: Store, attempt: AttemptId): JournalEntry[] {
  return store.list('journals', keyOf(attempt));
}

export function writeRunOrder(store: Store, order: RunOrder): void {
  store.set('interceptors', 'run-order', order);
}

export function readRunOrder(store: Store): RunOrder | undefined {
  return store.get('interceptors', 'run-order');
}
