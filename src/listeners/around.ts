interface Wrapper {
  label: string;
  call(run: () => Promise<void>): unknown;
}

/** A promise that knows whether anybody has asked for its outcome. `await` calls `then` only on a subclass. */
class Watched extends Promise<void> {
  static override readonly [Symbol.species] = Promise;
  observed = false;

  override then<Fulfilled = void, Rejected = never>(
    onFulfilled?: ((value: void) => Fulfilled | PromiseLike<Fulfilled>) | null,
    onRejected?: ((reason: unknown) => Rejected | PromiseLike<Rejected>) | null,
  ): Promise<Fulfilled | Rejected> {
    this.observed = true;
    return super.then(onFulfilled, onRejected);
  }
}

/**
 * Runs `code` inside the wrappers, the first outermost. A wrapper may catch a failure, but it cannot lose one by
 * forgetting to call `run` or to await it.
 */
export async function runAround([wrapper, ...inner]: Wrapper[], code: () => unknown): Promise<void> {
  if (!wrapper) return void (await code());

  const calls: { work: Promise<void>; handed: Watched; settled: boolean }[] = [];
  await wrapper.call(() => {
    const work = runAround(inner, code);
    const call = { work, handed: new Watched((resolve) => resolve(work)), settled: false };
    const settle = (): void => void (call.settled = true);
    work.then(settle, settle);
    void Promise.prototype.then.call(call.handed, undefined, settle);
    calls.push(call);
    return call.handed;
  });

  if (!calls.length) throw new Error(`${wrapper.label} never called run(). Await it, or skip with test.skip().`);
  for (const { work } of calls.filter(({ handed, settled }) => !settled || !handed.observed)) await work;
}
