// What a value's own form says about it.

const uuid = /[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}/gi;
/** Enough to judge by. */
const longestRead = 200;
/** Where letters and digits, or capitals and small letters, alternate as they do not in words. */
const alternation = /\d(?=[a-zA-Z])|[a-zA-Z](?=\d)|[A-Z](?=[A-Z][a-z])|[a-z](?=[A-Z](?![a-z]{2}))/g;

/** Whether a text is a message or a key of the bundles. */
export type IsMessage = (text: string) => boolean;

/** Such as `admin`, `Production` or `DISABLED`. */
export function isPlainWord(value: string): boolean {
  return /^(?:\p{Lu}?\p{Ll}{1,15}|\p{Lu}{1,16})$/u.test(value);
}

/** One word of letters and digits, which is no date and no URL. */
export function isMixed(value: string): boolean {
  return /^(?!\d{4}-\d\d-\d\d|\w+:\/\/)(?=.*\d)(?=.*[a-z])\S{8,200}$/i.test(value);
}

/** Random characters, as opposed to words, a path, a date or an id such as `SHOP-12`. */
export function looksRandom(value: string): boolean {
  const text = value.slice(0, longestRead);
  if (!/^[\w+-][\w.~+/=:,-]{7,}$/.test(text) || text.includes('://')) return false;
  if (text.search(uuid) !== -1) return true;
  const count = (part: string): number => part.match(alternation)?.length ?? 0;
  return count(text) >= 6 || (text.match(/[a-z\d]{8,}/gi) ?? []).some((run) => count(run) >= 3);
}

export function withoutUuids(value: string): string {
  return value.replace(uuid, '');
}

/** A boolean, a small number, or no value at all. */
export function isConstant(value: string): boolean {
  return /^(?:true|false|null|undefined|\d{1,3})?$/i.test(value);
}
