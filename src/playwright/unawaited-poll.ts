const PROXY_CALLED_BY_EXPECT = /at Proxy\..*matchers[\\/]expect\.js.*\n.*matchers[\\/]expect\.js/;

/**
 * Whether the running custom matcher was called by an `expect.poll` that will not await it, and so would pass whatever
 * it finds. Versions with that fault, such as 1.58, call matchers through a Proxy, which the stack shows.
 */
export function isInUnawaitedPoll(): boolean {
  return PROXY_CALLED_BY_EXPECT.test(new Error().stack ?? '');
}
