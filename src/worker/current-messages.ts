import { active, messageSources } from '../config/settings';
import { type Messages, openMessages } from '../messages';
import type { Attempt } from './attempt';
import { currentAttempt } from './current';

export function messagesOf({ result, locale }: Attempt): Messages {
  return openMessages(messageSources(active.settings, result.testInfo.config), locale);
}

export function currentMessages(): Messages {
  return messagesOf(currentAttempt('A message matcher'));
}
