export class DeadlineError extends Error {}

/** Settles as `work` does, or rejects with a DeadlineError after `ms` (0 for never). The work is not stopped. */
export async function withDeadline<T>(work: PromiseLike<T> | T, ms: number, message: string): Promise<T> {
  let timer: NodeJS.Timeout | undefined;
  const deadline = new Promise<never>((_, reject) => {
    if (ms > 0) timer = setTimeout(() => reject(new DeadlineError(message)), ms);
  });
  try {
    return await Promise.race([work, deadline]);
  } finally {
    clearTimeout(timer);
  }
}

/** The longest delay that a timer can hold. */
export const longestDelay = 2 ** 31 - 1;
