// In a spec with Playwright's own `test`, nothing of ours runs in the worker to ask the page about a field. The titles of
// the steps are all that tells a password there.
import type { TestStep } from '@playwright/test/reporter';
import { isDescribing, namesPasswordField } from './names';

/** The quotes in the text are not escaped. Newer versions of Playwright have the locator in the subtitle. */
const typing = /^(?:Fill|Type|Press sequentially) "(.*?)" ((?:locator|frameLocator|getBy[A-Z]\w+)\(.*)$/s;
/** Each call that names an element, up to its options other than `name`. */
const naming =
  /(?:locator|getBy\w+)\((?:'(?:\\.|[^'\\])*'|\/(?:\\.|[^/\\])*\/)(?:, \{ name: (?:'(?:\\.|[^'\\])*'|\/[^/]*\/))?/g;

/** What these steps have typed into fields whose locators speak of a password. */
export function typedPasswords(steps: readonly TestStep[]): string[] {
  return steps.flatMap(({ category, title, subtitle, steps: inner }) => {
    const [, text, locator = ''] =
      (category === 'pw:api' && typing.exec(subtitle ? `${title} ${subtitle}` : title)) || [];
    return [...(text && isPasswordLocator(locator) ? [text] : []), ...typedPasswords(inner)];
  });
}

export function isPasswordLocator(locator: string): boolean {
  const field = locator.match(naming)?.at(-1) ?? '';
  return namesPasswordField(field) && !describes(field);
}

/** As `#password-hint` and `#forgot-password input[name=email]` do, but not `#password-input`. */
function describes(field: string): boolean {
  return isDescribing(field.replace(/[-_ ]?(?:input|field)/gi, ''));
}
