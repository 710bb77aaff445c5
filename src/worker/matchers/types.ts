import type { Locator, Page } from '@playwright/test';
import type { IgnoredText } from '../../config/options';
import type { MessageArgs, MessageKey } from '../../messages';

export interface MessageOptions {
  /** Default: that of the `messages` fixture, which is the test's `messageLocale` or else its `locale`. */
  locale?: string;
  /** Whether the message's tags and entities are rendered or shown. Default: the source's `markup`, else either. */
  markup?: 'rendered' | 'text';
}

export type ErrorClass = abstract new (...args: never[]) => unknown;

export interface ThrowMessageOptions extends MessageOptions {
  /** The error's class, or its name. An error from `page.evaluate` is compared by name. */
  type?: ErrorClass | string;
  /** Also accept an error further down the `cause` chain. */
  cause?: boolean;
}

export interface HaveMessageOptions extends MessageOptions {
  /** In milliseconds. Default: `expect.timeout` of the config. */
  timeout?: number;
  /** Read `innerText` instead of `textContent`. */
  useInnerText?: boolean;
}

export interface BeLocalizedOptions extends MessageOptions {
  /** What not to report, beside the config's `localization.ignore`. A locator stands for all that is inside it. */
  ignore?: IgnoredText | Locator | readonly (IgnoredText | Locator)[];
  /** Also refuse a text that is in no bundle. */
  hardCoded?: boolean;
  /** In milliseconds. Default: `expect.timeout` of the config. */
  timeout?: number;
}

/** One element of `toHaveMessages`. */
export type ListedMessage = MessageKey | readonly [key: MessageKey, args?: MessageArgs];

/** A promise for an asynchronous subject, so that lint rules can ask for the `await`. */
type ThrowResult<R, T> = 0 extends 1 & T
  ? R
  : T extends () => infer Returned
    ? [Returned] extends [never]
      ? R
      : ThrowResult<R, Exclude<Returned, () => unknown>>
    : T extends PromiseLike<unknown>
      ? Promise<void>
      : R;

export interface MessageMatchers<R, T> {
  /**
   * Ensures that a function throws, a promise rejects or an Error has a message of the bundles.
   * Await it for a promise or an async function.
   *
   * @example
   * expect(() => checkout(null)).toThrowMessage('argument.null', ['cart'], { type: TypeError });
   */
  toThrowMessage(key: MessageKey, args?: MessageArgs, options?: ThrowMessageOptions): ThrowResult<R, T>;
  /**
   * Ensures that a string is a message of the bundles. Arguments left out may have any value.
   *
   * @example
   * expect(body.error).toMatchMessage('order.unknown', [/\d+/]);
   */
  toMatchMessage(key: MessageKey, args?: MessageArgs, options?: MessageOptions): R;
  /**
   * Waits until an element's text is a message of the bundles. White space is normalized, as in `toHaveText`.
   *
   * @example
   * await expect(page.getByRole('alert')).toHaveMessage('cart.tooFew', [1]);
   */
  toHaveMessage: T extends Locator
    ? (key: MessageKey, args?: MessageArgs, options?: HaveMessageOptions) => Promise<void>
    : never;
  /**
   * Waits until a list of elements has these messages, one each and in order, like `toHaveText` with an array.
   *
   * @example
   * await expect(page.getByRole('menuitem')).toHaveMessages(['menu.home', ['menu.cart', { count: 2 }]]);
   */
  toHaveMessages: T extends Locator
    ? (list: readonly ListedMessage[], options?: HaveMessageOptions) => Promise<void>
    : never;
  /**
   * Waits until a message of the bundles is a part of an element's text, like `toContainText`.
   *
   * @example
   * await expect(page.getByRole('dialog')).toContainMessage('order.placed', { count: 2 });
   */
  toContainMessage: T extends Locator
    ? (key: MessageKey, args?: MessageArgs, options?: HaveMessageOptions) => Promise<void>
    : never;
  /**
   * Waits until no visible text of a page or locator is a message of another language, a raw key, an unfilled
   * placeholder or a tag. A failure attaches a screenshot with those texts outlined.
   *
   * @example
   * await expect(page).toBeLocalized({ ignore: [page.getByTestId('reviews')] });
   */
  toBeLocalized: T extends Page | Locator ? (options?: BeLocalizedOptions) => Promise<void> : never;
}

// The types of expect.extend() vanish behind `.rejects` and cannot depend on the subject. These do neither.
declare global {
  // eslint-disable-next-line @typescript-eslint/no-namespace
  namespace PlaywrightTest {
    // eslint-disable-next-line @typescript-eslint/no-empty-object-type
    interface Matchers<R, T = unknown> extends MessageMatchers<R, T> {}
  }
}
