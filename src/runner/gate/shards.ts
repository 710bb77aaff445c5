// Playwright merges the blobs that it is given into a run that passed, however many are lost.
import type { FullConfig } from '@playwright/test';
import type { Suite } from '@playwright/test/reporter';
import { markOf, marksIn, type RunMark } from '../../model/run-mark';
import { shardedTests } from '../record/selection';

type Shard = NonNullable<RunMark['shard']> & Partial<RunMark>;

/** A message for each shard that the merge lacks, and for each selection whose shards have left tests out. */
export function missingShards(config: Pick<FullConfig, 'metadata'>, root: Suite): string[] {
  const present = shardsIn(config);
  const isMatrix = present.some((one) => !areOfOneSelection(one, present[0]!));
  const messages = present.flatMap((one) => {
    const shards = present.filter((other) => areOfOneSelection(one, other));
    // Each selection is checked once, for its first shard that has a mark, and for its first that has none.
    if (shards.find(({ choice }) => !choice === !one.choice) !== one) return [];
    const selection = isMatrix ? nameOf(one) : '';
    const missing = missingNumbers(shards, selection, isMatrix);
    return missing.length ? missing : testsInNoShard(one, selection, root);
  });
  return [...new Set(messages)];
}

/** Two jobs that we cannot tell apart bring each shard twice, so a shard that comes less often than another is lost. */
function missingNumbers(shards: Shard[], selection: string, isMatrix: boolean): string[] {
  const { total } = shards[0]!;
  const counts = Array.from({ length: total }, (_, at) => shards.filter(({ current }) => current === at + 1).length);
  const most = Math.max(...counts);
  return counts.flatMap((count, at) => {
    const shard = `Shard ${at + 1}/${total}${selection}`;
    if (count === most) return [];
    if (count) {
      const other = `shard ${counts.indexOf(most) + 1}/${total} left ${most}`;
      return `${shard} left ${count} blob report${count > 1 ? 's' : ''}, but ${other}. Run the lost job again, or remove the older report of a job that ran twice.`;
    }
    const hint = isMatrix
      ? ' Shards complete each other only if they select the same tests, with the same titles.'
      : '';
    return `${shard} left no blob report, so its tests are missing from this merge. Run it again.${hint}`;
  });
}

function testsInNoShard(one: Shard, selection: string, root: Suite): string[] {
  const size = one.selection?.size;
  if (size === undefined) return [];
  const projects = root.suites.filter((project) =>
    shardOf(markOf(project.project())).some((other) => areOfOneSelection(one, other)),
  );
  const found = shardedTests(projects).length;
  if (found >= size) return [];
  return [
    `The shards${selection} have only ${found} of their ${size} tests. Each job must divide the tests in the same ` +
      `way: give them the same order, the same skipped tests and the same "fullyParallel".`,
  ];
}

function shardsIn(config: Pick<FullConfig, 'metadata'>): Shard[] {
  // The second release called 0.1.0 wrote only these, and the first none.
  const bare = Object.keys(config.metadata).flatMap((key) => {
    const [, current, total] = /^playwright-testng shard (\d+)\/(\d+)$/.exec(key) ?? [];
    return total ? { current: Number(current), total: Number(total) } : [];
  });
  return [...marksIn(config).flatMap(shardOf), ...bare];
}

/** The shard of a rerun holds only some of its tests, so it stands in for none. */
function shardOf(mark?: RunMark): Shard[] {
  return mark?.shard && !mark.isRerun ? [{ ...mark, ...mark.shard }] : [];
}

/** By as much as both have stored: 0.2.0 has no `selection`, and 0.1.0 has only the numbers. */
function areOfOneSelection(a: Shard, b: Shard): boolean {
  if (a.total !== b.total) return false;
  if (!a.choice || !b.choice) return true;
  if (a.environment !== b.environment) return false;
  return a.selection && b.selection ? a.selection.id === b.selection.id : String(a.choice) === String(b.choice);
}

/** Such as ` of phone, api/ in playwright.config.ts`. */
function nameOf({ environment, choice = [], selection }: Shard): string {
  const filters = [...choice, ...(selection?.files ?? [])].filter(Boolean).join(', ');
  return environment ? `${filters ? ` of ${filters}` : ''} in ${environment}` : '';
}
