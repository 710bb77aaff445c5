// Playwright merges the blobs that it is given into a run that passed, however many are lost.
import type { FullConfig } from '@playwright/test';
import { marksIn } from '../../model/run-mark';

interface Shard {
  current: number;
  total: number;
  environment?: string;
  choice?: string[];
}

/** Such as `2/3`, and where the merge has several sets of shards, `2/3 of phone in playwright.config.ts`. */
export function missingShards(config: Pick<FullConfig, 'metadata'>): string[] {
  const present = shardsIn(config);
  const isMatrix = present.some((one) => !areOfOneRun(one, present[0]!));
  const missing = present.flatMap((one) => {
    const fellows = present.filter((other) => areOfOneRun(one, other));
    const choice = one.choice?.filter(Boolean).join(', ');
    const run = isMatrix && one.environment ? `${choice ? ` of ${choice}` : ''} in ${one.environment}` : '';
    return Array.from({ length: one.total }, (_, index) => index + 1)
      .filter((wanted) => !fellows.some(({ current }) => current === wanted))
      .map((current) => `${current}/${one.total}${run}`);
  });
  return [...new Set(missing)];
}

/** The shard of a rerun holds only some of its tests, so it stands in for none. */
function shardsIn(config: Pick<FullConfig, 'metadata'>): Shard[] {
  const marked = marksIn(config).flatMap(({ shard, isRerun, environment, choice }) =>
    shard && !isRerun ? { ...shard, environment, choice } : [],
  );
  // The second release called 0.1.0 wrote only these, and the first none.
  const bare = Object.keys(config.metadata).flatMap((key) => {
    const [, current, total] = /^playwright-testng shard (\d+)\/(\d+)$/.exec(key) ?? [];
    return total ? { current: Number(current), total: Number(total) } : [];
  });
  return [...marked, ...bare];
}

function areOfOneRun(a: Shard, b: Shard): boolean {
  const run = ({ environment, choice }: Shard): string => JSON.stringify([environment, choice]);
  return a.total === b.total && (!a.choice || !b.choice || run(a) === run(b));
}
