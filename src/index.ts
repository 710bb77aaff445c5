export { formatMessage, loadMessages } from './messages';
export type {
  FormatMessageOptions,
  LoadMessagesOptions,
  MessageArgs,
  MessageKey,
  MessageKeys,
  Messages,
  MessageSource,
  MessageSyntax,
  ParsedArgs,
} from './messages';
export type { HaveMessageOptions, MessageOptions, ThrowMessageOptions } from './worker/matchers';
