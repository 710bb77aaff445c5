// What a value's own form says about it.

const uuid = /[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}/gi;
/** Enough to judge by. */
const longestRead = 200;

/** Such as `admin`, `Production` or `DISABLED`. */
export function isPlainWord(value: string): boolean {
  return /^(?:\p{Lu}?\p{Ll}{1,15}|\p{Lu}{1,16})$/u.test(value);
}

/** Such as `ETH`, `END_OF_FILE` or `LH123`. */
export function isCode(value: string): boolean {
  return /^(?:[A-Z]{2,12}(?:_[A-Z]{2,12}){0,4}|[A-Z]{1,3}\d{1,4})$/.test(value);
}

/** One word of letters and digits. */
export function isMixed(value: string): boolean {
  return /^(?=.*\d)(?=.*[a-z])\S{8,200}$/i.test(value);
}

export function isDateOrUrl(value: string): boolean {
  return /^(?:\d{4}-\d\d-\d\d|\w+:\/\/)/.test(value);
}

/** Random characters, as opposed to words, a path or a UUID. */
export function looksGenerated(value: string): boolean {
  const text = value.slice(0, longestRead).replace(uuid, '');
  if (!/^[\w+-][\w.~+/=-]{15,}$/.test(text)) return false;
  const changes = text.match(/\d(?=[a-zA-Z])|[a-zA-Z](?=\d)|[A-Z](?=[A-Z][a-z])|[a-z](?=[A-Z](?![a-z]{2}))/g) ?? [];
  return changes.length >= (/[a-z\d]{16}/i.test(text) ? 3 : 6);
}

const setting =
  /^(?:true|false|null|undefined|none|include|omit|same-origin|required|invalid|missing|expired|\d{1,3})?$/i;
const onlyWords = /^[\p{L}\d ,.'’!-]+$/u;
/** A sentence with its full stop, or the words of an English complaint. A passphrase rarely has either. */
const complaint = /^\p{Lu}\p{Ll}+ .*\p{L}\.$|\b(?:is|be|[Mm]ust|[Nn]ot|[Tt]oo) \w| (?:required|invalid)\b/u;
/** A complaint that is not yet translated, such as `errors.password.tooShort`. */
const messageKey = /^(?=.*(?:\berrors?\b|\bvalidations?\b|invalid|required))[a-z][a-zA-Z_]*(?:\.[a-zA-Z_]+){1,9}$/;

/** What stands under a secret's name without being one: a switch, a count, or a form's complaint about the field. */
export function isHarmless(value: string): boolean {
  const text = value.slice(0, longestRead);
  return setting.test(text) || messageKey.test(text) || (onlyWords.test(text) && complaint.test(text));
}
