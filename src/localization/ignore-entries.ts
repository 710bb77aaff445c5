// The entries of `ignore` that reports and errors offer for pasting.
import type { Finding } from '../model/observation';

/**
 * The narrowest entry of `ignore` that silences a finding in each run, as source code. Give `key` only for a message
 * whose text changes with its arguments.
 */
export function entryForFinding({ key, text, stableText }: Pick<Finding, 'key' | 'text' | 'stableText'>): string {
  if (key !== undefined) return `{ key: ${literal(key)} }`;
  if (stableText && stableText !== text && text.includes(stableText)) return `/${sourceOf(stableText)}/`;
  return /\d|\*\*\*/.test(text) ? `/^${sourceOf(text)}$/` : literal(text);
}

/** A RegExp's source for a text, with any numbers in place of its own. Three asterisks stand for a masked secret. */
function sourceOf(text: string): string {
  const escaped = text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
  return escaped.replace(/\d+/g, '\\d+').replaceAll('\\*\\*\\*', '.+');
}

/** The entry of `ignore` that leaves a page out, as source code. */
export function entryForPage(url: string): string {
  return `{ url: ${literal(pathOf(withoutQuery(url)))} }`;
}

export function withoutQuery(url: string): string {
  return url.replace(/[?#].*/s, '');
}

export function pathOf(address: string): string {
  return address.replace(/^https?:\/\/[^/]*/, '');
}

function literal(text: string): string {
  return `'${JSON.stringify(text).slice(1, -1).replaceAll('\\"', '"').replaceAll("'", "\\'")}'`;
}
