export { expectMessage, type ExpectedMessage } from './expected-message';
export { formatMessage, loadMessages, openMessages } from './load';
export { aLocale, messageSourceRule } from './options';
export type * from './types';
