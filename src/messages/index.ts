export { expectMessage, type ExpectedMessage } from './expected-message';
export { formatMessage, loadMessages, openMessages } from './load';
export { isMessages } from './messages';
export { aLocale, messageSourceRule } from './options';
export type * from './types';
