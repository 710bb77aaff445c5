// A merge gets the tests of all blobs in one heap, and a shard that was killed leaves no blob. So a run that writes
// one signs the `metadata` of its config and projects, which the blob carries. This is a stored format.
import type { FullResult } from '@playwright/test/reporter';

/** The tests that a run has divided among its shards. */
export interface Selection {
  /** Equal for the shards that complete each other. */
  id: string;
  /** How many tests those shards have together, where that is known. */
  size?: number;
  /** The file filters of the command line, to name the selection by. */
  files: string[];
}

/** Fields may be added, and a merge must do without those. 0.2.0 wrote all up to `status`. */
export interface RunMark {
  environment: string;
  /** The projects and `--grep` patterns that the run was for. */
  choice: string[];
  shard?: { current: number; total: number };
  isRerun: boolean;
  /** With `history`, a short id of the code that ran, where that is known. */
  commit?: string;
  failsOnFlakyTests: boolean;
  /** In milliseconds since the epoch. */
  startTime: number;
  /** Set when the run has ended. */
  status?: FullResult['status'];
  /** The checks that failed a run which Playwright had passed. A merge makes them anew, on the whole run. */
  failedChecks?: string[];
  /** Of a shard. */
  selection?: Selection;
  /** Whether a filter, a test list or `only` may have left out tests of its projects. */
  isFiltered?: boolean;
  passesWithNoTests?: boolean;
  /** Under `--update-snapshots` or `--ignore-snapshots`, where a wrong snapshot does not fail a test. */
  acceptsAnySnapshot?: boolean;
  /** In the rerun of an empty list, when that list was written. */
  emptyListTime?: number;
}

interface Signed {
  metadata?: Record<string, unknown>;
}

export const markPrefix = 'playwright-testng run ';

/** A merged config has the marks of all its blobs. */
export function marksIn({ metadata = {} }: Signed): RunMark[] {
  return Object.keys(metadata).flatMap((key) => (key.startsWith(markPrefix) ? (metadata[key] as RunMark) : []));
}

/** In a merge, the run that a project's tests are from. Undefined for the blobs of both 0.1.0 releases. */
export function markOf(project: Signed = {}): RunMark | undefined {
  return marksIn(project).at(-1);
}
