// The client's instrumentation tells of each call that a test makes, before it is sent. So a call that ends without
// having passed an interceptor shows that Playwright has found another way to the browser.
import type { Playwright } from './contexts';

interface Instrumentation {
  addListener(listener: object): void;
}

/** `countSeen` gives how many calls the interceptor has had. */
export function onMissedCall(playwright: Playwright, countSeen: () => number, callback: () => void): void {
  const counts = new WeakMap<object, number>();
  (playwright as { _instrumentation?: Instrumentation })._instrumentation?.addListener({
    onApiCallBegin(zone: object, { params }: { params?: { selector?: unknown } }) {
      if (params?.selector) counts.set(zone, countSeen());
    },
    onApiCallEnd(zone: { error?: unknown }) {
      if (!zone.error && counts.get(zone) === countSeen()) callback();
    },
  });
}
