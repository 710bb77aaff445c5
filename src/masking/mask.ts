import { toArray } from '../model/collections';

export type RedactOption = boolean | string | RegExp | readonly (string | RegExp)[];

const mask = '***';
/** A shorter password would match all over the page. It is still masked in its own field. */
const shortestSecret = 4;

const urlCredentials = /(?<=:\/\/)[^\s/?#"'<>]{1,500}(?=@)/g;
const queryParameter = /([?&#;][\w.%[\]-]{1,100}=)([^\s&#"'<>]+)/g;
const secretName =
  /token|secret|passw|pwd|pass=|auth(?!or(?!iz))|session|sid=|sig(?:nature)?=|credential|jwt|key=|otp/i;
/** A short one is a status or a product code. */
const oauthCode = /^.code=$/;
const tokenValue = /^(?=.*\d)(?=.*[a-z])[\w.~+=%-]{32,}$/i;
const authorization = /(?<=\bBearer )[\w.~+/=-]{8,}|\beyJ[\w-]{8,}\.[\w-]{8,}\.[\w-]*/g;
const tag = /<[a-z](?:"[^"]*"|'[^']*'|[^'"<>])*>/gi;
/** HTML, and the page sources of Android and iOS. */
const passwordField = /\s(?:type=["']?password|password="true")|^<XCUIElementTypeSecureTextField/i;
const fieldValue = /(\s(?:value|text)=)(?:"[^"]+"|'[^']+'|[^\s"'>]+)/gi;

/** `passwords` are the live values of password fields, which a page can copy anywhere. */
export function createMask(option: RedactOption | undefined, passwords: string[]): (text: string) => string {
  if (option === false) return (text) => text;
  const own = option === true ? [] : toArray(option);
  const literals = [...passwords.filter(({ length }) => length >= shortestSecret), ...own.filter(isString)]
    .flatMap(spellings)
    .sort((a, b) => b.length - a.length);
  const patterns = own.flatMap((item) =>
    isString(item) ? [] : new RegExp(item, `${item.flags.replace(/[gy]/g, '')}g`),
  );

  return (text) => {
    // The built-in rules go first: they read markup that a password such as "password" would destroy.
    const withoutLiterals = literals.reduce((rest, literal) => rest.replaceAll(literal, mask), maskKnownForms(text));
    return patterns.reduce((rest, pattern) => rest.replace(pattern, (found) => found && mask), withoutLiterals);
  };
}

function isString(value: unknown): value is string {
  return typeof value === 'string';
}

/** A text as it appears in markup, URLs and JSON. */
function spellings(text: string): string[] {
  const escaped = text.replaceAll('&', '&amp;');
  const tagsEscaped = escaped.replaceAll('<', '&lt;').replaceAll('>', '&gt;');
  const formEncoded = new URLSearchParams({ v: text }).toString().slice(2);
  const inAttributes = [escaped, tagsEscaped].map((form) => form.replaceAll('"', '&quot;'));
  const uriEncoded = encodeURIComponent(Buffer.from(text).toString());
  return [...new Set([text, tagsEscaped, ...inAttributes, formEncoded, uriEncoded, JSON.stringify(text).slice(1, -1)])];
}

function maskKnownForms(text: string): string {
  return text
    .replace(tag, (markup) => (passwordField.test(markup) ? markup.replace(fieldValue, `$1"${mask}"`) : markup))
    .replace(urlCredentials, mask)
    .replace(queryParameter, maskParameter)
    .replace(authorization, mask);
}

function maskParameter(_: string, name: string, value: string): string {
  if (secretName.test(name) || tokenValue.test(value) || (oauthCode.test(name) && value.length >= 12))
    return name + mask;
  // A value can be a URL with a query of its own.
  const [, path = value, query] = /^([^?;]*)([?;].{1,2000})$/.exec(value) ?? [];
  return name + path + (query?.replace(queryParameter, maskParameter) ?? '');
}
