/** A placeholder of any built-in syntax, or the start of an ICU plural or select. */
export const PLACEHOLDER =
  /\{\{[^{}]{1,80}\}\}|[%$]?\{\s*[\w.$-]+\s*(?:,[^{}]{0,80}\}|,\s*(?:plural|select|choice)|\})|%(?:\d+\$|\(\w+\))?[sd]\b/g;

export function placeholdersIn(text: string): string[] {
  return text.match(PLACEHOLDER) ?? [];
}

/** `name` for `{{name}}`, `%{name}` and `{name, number}`. */
export function nameOf(placeholder: string): string | undefined {
  return /\w[\w.]*/.exec(placeholder)?.[0];
}
