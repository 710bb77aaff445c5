import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';

/** What the history needs to know of the run that an attempt is from. */
export interface Origin {
  isRerun: boolean;
  /** From `currentCommit`. */
  commit?: string;
}

/** A short id of the code in `dir`, if git or a CI service tells which it is. */
export function currentCommit(dir: string): string | undefined {
  const { GITHUB_SHA, CI_COMMIT_SHA, GIT_COMMIT, BUILD_SOURCEVERSION, CIRCLE_SHA1 } = process.env;
  const { status, stdout } = spawnSync('git', ['rev-parse', 'HEAD'], { cwd: dir, encoding: 'utf8', timeout: 5000 });
  // A job can check out another commit than the one that started it.
  const known = [
    GITHUB_SHA,
    CI_COMMIT_SHA,
    GIT_COMMIT,
    BUILD_SOURCEVERSION,
    CIRCLE_SHA1,
    status === 0 && stdout.trim(),
  ];
  const text = [...new Set(known.filter(Boolean))].join();
  return text ? createHash('sha256').update(text).digest('hex').slice(0, 10) : undefined;
}

/** Whether a run goes on from one of the given commit. Outside CI, someone has usually fixed the code in between. */
export function continues(origin: Origin, earlierCommit?: string): boolean {
  if (!origin.isRerun || ['', '0', 'false'].includes(process.env.CI ?? '')) return false;
  return !earlierCommit || (origin.commit ?? earlierCommit) === earlierCommit;
}

/** That of the run in this process. Git is asked only if the commit is needed. */
export function liveOrigin(isRerun: boolean, dirOf: () => string): Origin {
  let known: { commit?: string } | undefined;
  return {
    isRerun,
    get commit() {
      return (known ??= { commit: currentCommit(dirOf()) }).commit;
    },
  };
}
