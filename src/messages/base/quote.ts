const INVISIBLE = /(?! )[\s\p{Cc}\p{Default_Ignorable_Code_Point}]/gu;
const MAX_LENGTH = 2000;

/** A text in quotes, with the characters that cannot be seen written as escapes. */
export function quote(text: string): string {
  const quoted = JSON.stringify(text.slice(0, MAX_LENGTH)).replace(INVISIBLE, (char) => `\\u{${hex(char)}}`);
  return text.length > MAX_LENGTH ? `${quoted}… (${text.length} characters)` : quoted;
}

export function hex(char: string): string {
  return char.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0');
}
