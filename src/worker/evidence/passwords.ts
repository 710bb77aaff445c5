// Which texts are passwords. A report must know even of a passing test whose login form is long gone, since Playwright
// puts what is typed into the step's title.
import type { Frame, Page } from '@playwright/test';
import { namesPasswordField } from '../../masking/names';
import { withDeadline } from '../../model/deadline';
import type { Typing } from '../../playwright/connection';

const passwordField = 'input[type="password" i]';

/** All passwords that this worker has seen. One that a beforeAll hook typed can turn up in any later test. */
export const knownPasswords = new Set<string>();
/** Selectors with a text that has been asked about. Tests repeat their forms, and asking once is enough. */
const askedAbout = new Set<string>();
const openQuestions = new Set<Promise<unknown>>();

/** Waits, for a second at most, until the pages have told which of the texts typed so far are passwords. */
export async function passwordsSettled(): Promise<void> {
  await Promise.all(openQuestions);
}

export function readPasswords(page: Page): Promise<string[]> {
  return page.locator(passwordField).evaluateAll((inputs: HTMLInputElement[]) => inputs.map((input) => input.value));
}

/**
 * Sends the text, and calls back if it goes into a password field. The page is asked alongside the typing, before
 * that can submit the form. The test never waits for an answer, or it could miss an event that its typing has caused.
 * Calls made from inside another one get no step.
 */
export async function noticePassword<T>(typing: Typing, send: () => Promise<T>, found: () => void): Promise<T> {
  const key = 'selector' in typing ? JSON.stringify([typing.selector, typing.text]) : undefined;
  if (knownPasswords.has(typing.text) || (key && askedAbout.has(key))) return send();
  if ('page' in typing) {
    for (const frame of typing.page.frames()) if (frame.url()) ask(frame, ':focus', found);
    return send();
  }

  /** Null for a field without a type or a label that stands for its field, undefined until one is found. */
  let type: string | null | undefined;
  const typeAnswer =
    'handle' in typing
      ? typing.handle.getAttribute('type')
      : typing.frame.getAttribute(typing.selector, 'type', { timeout: 30_000 });
  typeAnswer.then((answer) => (type = answer)?.toLowerCase() === 'password' && found()).catch(() => {});
  try {
    return await send();
  } finally {
    if (key && 'selector' in typing) {
      const { frame, selector } = typing;
      const isNamed = namesPasswordField(selector.split(' >> ').at(-1) ?? '');
      // A field that never came leaves only its selector to go by.
      if (isNamed && type === undefined) found();
      else if (!type) ask(frame, selector, found);
      // A password field is a plain one while "show password" is on.
      if (type !== undefined && !isNamed) askedAbout.add(key);
    }
  }
}

/** Calls back if the element, or the one that has the focus in its frame, is a password field. */
function ask(frame: Frame, selector: string, found: () => void): void {
  const fields = frame.locator(selector).or(frame.locator(':focus')).and(frame.locator(passwordField));
  const question = withDeadline(fields.count(), 1000, 'no answer')
    .then((count) => count > 0 && found())
    .catch(() => {})
    .finally(() => openQuestions.delete(question));
  openQuestions.add(question);
}
