import type { Page } from '@playwright/test';

/** Settles when the page's requests that might bring a bundle have been answered. */
export async function requestsAnswered(page: Page): Promise<void> {
  await Promise.allSettled(await responsesOf(page));
}

/** Does not wait for the requests. */
export async function hasOpenRequest(page: Page): Promise<boolean> {
  const answered = Promise.allSettled(await responsesOf(page)).then(() => false);
  // The responses that are there arrive before the answer to a later call.
  const later = page.requests().then(() => new Promise<boolean>((resolve) => setImmediate(resolve, true)));
  return Promise.race([answered, later]);
}

async function responsesOf(page: Page): Promise<Promise<unknown>[]> {
  const requests = await page.requests();
  return requests.filter((request) => /^(fetch|xhr|script)$/.test(request.resourceType())).map((one) => one.response());
}
