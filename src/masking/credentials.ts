// Finds credentials by their form or their name. No rule reads a stretch of text again and again, and no group repeats
// without a bound, since each repetition takes stack.
import { findInMarkup } from './elements';
import { findFields, findInSyntaxes, findParameters } from './fields';
import { findPrinted } from './printed';
import type { Found } from './decodings';
import { endOf, matches } from './search';
import type { IsMessage } from './values';

type Rule = (text: string, found: Found, isMessage: IsMessage) => void;

/** The first group of each is the credential, and ends where the match does. */
const forms = [
  /:\/\/([^\s/?#"'<>]{1,8000})(?=@)/g,
  /\bBearer(?: +|\+)(?!authenticat|authoriz|credentials)([\w.~+/=-]{8}[\w.~+/=-]*)/gi,
  / (?:-u ?|--user[ =])(?<=\bcurl (?:.|\\\n){0,500})["']?[^\s:"']{0,100}:((?<="[^\s"]*)[^"\n]{1,8000}|(?<='[^\s']*)[^'\n]{1,8000}|[^\s"']{1,8000})/g,
  // A JSON Web Token.
  /(?<![\w-])(eyJ[\w-]{8}[\w-]*\.[\w-]{8}[\w-]*\.[\w-]*)/g,
  /PRIVATE KEY-----(?<=BEGIN [A-Z ]{0,30}-----)((?:(?!-----)[\w\s+/=\\:,-]){16,8000})/g,
];

const findForms: Rule = (text, found) => {
  for (const form of forms) {
    for (const match of matches(text, form)) found(endOf(match) - match[1]!.length, endOf(match));
  }
};

const basic = /\bBasic ([a-z\d+/]{4,2000}={0,2})/gi;

/** "Basic" is also a word, so what follows must decode to a user and a password. */
const findBasic: Rule = (text, found) => {
  for (const match of matches(text, basic)) {
    const encoded = match[1]!;
    const isLogin = encoded.length % 4 === 0 && /^[\w.@+\\-]+:[ -~]*$/.test(Buffer.from(encoded, 'base64').toString());
    if (isLogin) found(endOf(match) - encoded.length, endOf(match));
  }
};

export function findCredentials(text: string, found: Found, isMessage: IsMessage): void {
  for (const rule of [findForms, findBasic, findParameters, findFields, findInSyntaxes, findInMarkup, findPrinted])
    rule(text, found, isMessage);
}
