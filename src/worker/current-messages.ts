import { active, messageSources } from '../config/settings';
import { check } from '../input/rules';
import { aLocale, changingMessages, isMessages, type Messages, openMessages } from '../messages';
import type { Attempt } from './attempt';
import { currentAttempt, latest } from './current';

const followed = new WeakMap<Attempt, Messages>();

/** The language of a test's messages, from its options. */
export function messageLocaleOf({ messageLocale, locale }: { messageLocale?: string; locale?: string }): string {
  if (messageLocale !== undefined) check(messageLocale, aLocale, 'The "messageLocale" option');
  return messageLocale ?? locale ?? 'en-US';
}

function messagesOf({ result, locale, timeZone }: Attempt): Messages {
  return openMessages(messageSources(active.settings, result.testInfo.config), locale, timeZone);
}

/** The value of the `messages` fixture, which follows `switchLanguage`. */
export function changingMessagesOf(attempt: Attempt): Messages {
  let messages = messagesOf(attempt);
  return changingMessages(() => (messages.locale === attempt.locale ? messages : (messages = messagesOf(attempt))));
}

/** Has the matchers use what a suite's own `messages` fixture gave, if it is ours, until that is torn down. */
export function followMessages(value: unknown): void {
  const { attempt } = latest;
  if (!attempt || !isMessages(value)) return;
  followed.set(attempt, value);
  attempt.cleanups.push(() => followed.delete(attempt));
}

export function currentMessages(): Messages {
  const attempt = currentAttempt('A message matcher');
  const own = followed.get(attempt);
  if (!own) return messagesOf(attempt);
  return attempt.hasSwitchedLanguage ? own.forLocale(attempt.locale) : own;
}
