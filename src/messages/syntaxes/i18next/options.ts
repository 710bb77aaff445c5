import { toArray } from '../../../model/collections';
import { DEFAULT_BUNDLE } from '../../formats/format';
import { escapeRegExp } from '../../match/constraint';
import type { Source } from '../../libraries/facts';

/** Keeps i18next from reading its own marks in a text that has other ones. */
export const BREAK = '\uf8f3';

export function fallbackNamespaces({ i18next }: Source): string[] {
  return toArray((i18next?.fallbackNS ?? i18next?.defaultNS ?? DEFAULT_BUNDLE) || []);
}

/** The arguments of `t()`, with those that it is given in `replace`. */
export function withReplace(args: object): Record<string, unknown> {
  return { ...args, ...('replace' in args && typeof args.replace === 'object' && args.replace) };
}

/** A text with i18next's usual marks in place of the application's, so that all else need know only those. */
export function standardText(text: string, { i18next }: Source): string {
  if (!i18next?.interpolation) return text;
  const { prefix = '{{', suffix = '}}', nestingPrefix = '$t(', nestingSuffix = ')' } = i18next.interpolation;
  const {
    formatSeparator = ',',
    nestingOptionsSeparator = ',',
    unescapePrefix = '-',
    unescapeSuffix,
  } = i18next.interpolation;
  const between = (start: string, end: string, otherwise: string): RegExp =>
    new RegExp(`${escapeRegExp(start)}(.+?)${escapeRegExp(end)}|${otherwise}`, 'g');
  const variable = (inner: string): string => {
    const isRaw = unescapeSuffix ? inner.endsWith(unescapeSuffix) : inner.startsWith(unescapePrefix);
    const name = !isRaw
      ? inner
      : unescapeSuffix
        ? inner.slice(0, -unescapeSuffix.length)
        : inner.slice(unescapePrefix.length);
    return `{{${isRaw ? '-' : ''}${name.replaceAll(formatSeparator, ',')}}}`;
  };
  const filled = text.replace(
    between(prefix, suffix, prefix === '{{' ? '(?!)' : '\\{(?=\\{)'),
    (all, inner?: string) => (inner === undefined ? all + BREAK : variable(inner)),
  );
  if (nestingPrefix + nestingSuffix + nestingOptionsSeparator === '$t(),') return filled;
  return filled.replace(between(nestingPrefix, nestingSuffix, '\\$(?=t\\()'), (all, inner?: string) =>
    inner === undefined ? all + BREAK : `$t(${inner.replace(nestingOptionsSeparator, ',')})`,
  );
}
