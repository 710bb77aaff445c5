// Finds the values of password fields and hidden fields in markup.
import { isSecretUnder } from './names';
import type { Found } from './decodings';
import { endOf, matches } from './search';
import type { IsMessage } from './values';

const tag = /<[a-z][\w.:-]*(?:\s+[^\s"'<>=]+(?:=(?:"[^"]*"|'[^']*'|[^\s"'<>]*))?){1,200}/gi;
/** HTML, and the page sources of Android and iOS. */
const passwordField = /\s(?:type=["']?password|password="true")|^<XCUIElementTypeSecureTextField/i;
const unseenField = /\stype=["']?hidden|^<meta\s/i;
const fieldName = /\sname=["']?([^\s"'>]{1,100})/i;
const fieldValue = /\s(?:value|text|content)=(?:"([^"]+)"|'([^']+)'|([^\s"'>]+))/gi;

export function findInMarkup(text: string, found: Found, isMessage: IsMessage): void {
  if (!/password|SecureTextField|hidden|<meta/i.test(text)) return;
  for (const element of matches(text, tag)) {
    const isPassword = passwordField.test(element[0]);
    const key = unseenField.test(element[0]) ? fieldName.exec(element[0])?.[1] : undefined;
    if (!isPassword && !key) continue;
    for (const match of matches(element[0], fieldValue)) {
      const quoted = match[1] ?? match[2];
      const value = quoted ?? match[3]!;
      const end = element.index + endOf(match) - (quoted ? 1 : 0);
      if (isPassword || isSecretUnder(key!, value, isMessage)) found(end - value.length, end);
    }
  }
}
