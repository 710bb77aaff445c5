// A merge gets the tests of all blobs in one heap, and a shard that was killed leaves no blob. So a run that writes
// one signs the `metadata` of its config and projects, which the blob carries. This is a stored format.
import type { FullResult } from '@playwright/test/reporter';

export interface RunMark {
  environment: string;
  /** The projects and `--grep` patterns that the run was for. Only shards that agree on them complete each other. */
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
