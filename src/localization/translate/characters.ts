const WORD_CHARACTER = /^(?![\u0e00-\u0eff\u3040-\u30ff\u3400-\u9fff])[\p{L}\p{M}\p{N}]/u;

/** In a script without spaces, such as Japanese or Thai, a word may end after any character. */
export function isInsideWord(before: string | undefined, after: string | undefined): boolean {
  return isWordCharacter(before) && isWordCharacter(after);
}

function isWordCharacter(char = ''): boolean {
  return (char >= 'a' && char <= 'z') || WORD_CHARACTER.test(char);
}

export function hasLetter(text: string): boolean {
  return /[\p{L}\p{N}]/u.test(text);
}

/** Each character keeps its place, which "İ" does not in `toLowerCase`. */
export function lowerCase(text: string): string {
  const lower = text.toLowerCase();
  return lower.length === text.length ? lower : text.replaceAll('İ', 'i').toLowerCase();
}

/** A way in which an application shows a message. */
export type Casing = (text: string) => string;

export const asStored: Casing = (text) => text;
export const capitalized: Casing = (text) => text.charAt(0).toUpperCase() + text.slice(1);
export const upperCase: Casing = (text) => text.toUpperCase();
