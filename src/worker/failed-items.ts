// Tells the runner what a failed assertion found wrong, as data, so that it need not read that from the message.
import type { MatcherReturnType } from '@playwright/test';
import type { FailedItem } from '../model/error';
import { latest } from './current';

/** For a matcher that can fail on several things at once. A known issue must match each, and they are the failure's cause. */
export function withItems(result: MatcherReturnType, items: FailedItem[]): MatcherReturnType {
  // Playwright asks for the message only if the assertion fails.
  const message = (): string => {
    const text = result.message();
    if (items.length) latest.attempt?.tellRunner({ errorData: { message: text, items } });
    return text;
  };
  return { ...result, message };
}
