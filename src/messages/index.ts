export { expectMessage, type ExpectedMessage } from './api/expect-message';
export { formatMessage, loadMessages, openMessages } from './api/load-messages';
export { changingMessages, formatting, isMessages, translation, type FormattedText } from './api/messages';
export { aLocale, messageSourceRule } from './api/option-rules';
export type * from './base/types';
