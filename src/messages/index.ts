export { expectMessage, explainMismatch, type ExpectedMessage } from './expected-message';
export { formatMessage, loadMessages, openMessages } from './load';
export { aLocale, messageArgsRule, messageSourceRule } from './options';
export type * from './types';
