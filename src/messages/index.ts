export { expectMessage, type ExpectedMessage } from './api/expect-message';
export { formatMessage, loadMessages, openMessages } from './api/load-messages';
export { changingMessages, isMessages, translation } from './api/messages';
export { aLocale, messageSourceRule } from './api/option-rules';
export type * from './base/types';
