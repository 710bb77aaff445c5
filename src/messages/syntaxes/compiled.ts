import type { Entry } from '../bundles/bundle';
import type { Part } from '../match/template';
import type { MessageArgs } from '../base/types';

/** What one key means in one locale. Each syntax has its own. */
export interface Message {
  /** Where the key is defined. For a plural in i18next, its general form. */
  entry: Entry;
  /** Whether the arguments are a list rather than named. */
  positional: boolean;
  format(args?: MessageArgs): string;
  template(args?: MessageArgs): Template;
}

export interface Template {
  parts: Part[];
  /** The definition that these arguments select. */
  entry: Entry;
  /** Arguments that were given and had no effect. */
  unused: string[];
}
