/** `$t(target)` or `$t(target, options)`. */
export const REFERENCE = /\$t\(([^(),]*)((?:,(?:[^()]|\([^()]*\))*)?)\)/g;

/** The names in `{{name}}`, `{{- name}}` and `{{name, format}}`. */
export function variablesIn(text: string): string[] {
  return [...text.matchAll(/\{\{-?([^{},]+)(?:,[^{}]*)?\}\}/g)].map(([, name]) => name!.trim());
}

/** i18next prints a placeholder with unbalanced braces as it is, which no author intends. */
export function findUnclosed(text: string): string | undefined {
  const opening = /\{\{(?![^{}]*\}\})(?!\{)[^\n]{0,20}/.exec(text)?.[0];
  return opening && `The placeholder "${opening}" is never closed. End it with }}.`;
}
