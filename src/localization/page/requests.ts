import type { Frame, Page, Request } from '@playwright/test';

const mayBringBundle = (request: Request): boolean => /^(fetch|xhr|script)$/.test(request.resourceType());

/** Settles when the page's requests that might bring a bundle have been answered. */
export async function bundlesAnswered(page: Page): Promise<void> {
  await Promise.allSettled((await page.requests()).filter(mayBringBundle).map((request) => request.response()));
}

export function mayAwaitBundle(page: Page): Promise<boolean> {
  return hasOpenRequest(page, mayBringBundle);
}

export function awaitsNextDocument(frame: Frame): Promise<boolean> {
  return hasOpenRequest(frame.page(), (request) => request.isNavigationRequest() && request.frame() === frame);
}

async function hasOpenRequest(page: Page, isWanted: (request: Request) => boolean): Promise<boolean> {
  const responses = (await page.requests()).filter(isWanted).map((request) => request.response());
  const answered = Promise.allSettled(responses).then(() => false);
  // The responses that are there arrive before the answer to a later call.
  const later = page.requests().then(() => new Promise<boolean>((resolve) => setImmediate(resolve, true)));
  return Promise.race([answered, later]);
}
