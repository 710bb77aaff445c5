// A shard that is killed leaves no blob report, and Playwright merges the others into a run that passed. So each
// shard signs the config's metadata, which a merge gets from all blobs together.
import type { FullConfig } from '@playwright/test';
import { obtain } from '../../model/collections';

export function signShard({ shard, metadata }: FullConfig): void {
  if (shard) metadata[`playwright-testng shard ${shard.current}/${shard.total}`] = true;
}

/** Such as `2/3`. */
export function missingShards({ metadata }: FullConfig): string[] {
  const present = new Map<number, Set<number>>();
  for (const key of Object.keys(metadata)) {
    const [, current, total] = /^playwright-testng shard (\d+)\/(\d+)$/.exec(key) ?? [];
    if (total) obtain(present, Number(total), () => new Set()).add(Number(current));
  }
  return [...present].flatMap(([total, shards]) =>
    Array.from({ length: total }, (_, index) => index + 1).flatMap((shard) =>
      shards.has(shard) ? [] : `${shard}/${total}`,
    ),
  );
}
