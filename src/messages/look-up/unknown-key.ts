import { didYouMean } from '../../input/nearest';
import { attempt } from '../base/errors';
import { isSameLanguage, normalizeLocale } from '../base/locales';
import type { Bundle, Entry } from '../bundles/bundle';
import { describePassedOver, mayServe, passedOver } from '../files/passed-over';
import { keyOf } from '../syntaxes/plural-keys';
import { nameContexts } from './contexts';
import { lookUp } from './find-key';

/** Says why a key may be missing. `locales` are those with a file, `entries` those that the locale has, by their names. */
export function unknownKey(
  bundles: Bundle[],
  key: string,
  locale: string,
  locales: string[],
  entries: Map<string, Entry>,
): Error {
  const start = `No message "${key}" for the locale ${locale}.`;
  const isServed = locales.some((one) => isSameLanguage(one, locale));
  const suspects = passedOver(bundles).filter((one) => mayServe(one, locale) && !(one.file && isServed));
  const skipped = describePassedOver(suspects);
  const elsewhere = locales.filter((one) => attempt(() => lookUp(bundles, key, one)));
  if (elsewhere.length) {
    const some = elsewhere.slice(0, 5).join(', ') + (elsewhere.length > 5 ? ` and ${elsewhere.length - 5} more` : '');
    const fix = 'Translate it, or set "fallbackLocale". Where keys are texts, set "fallbackToKey".';
    return new Error(`${start} It exists in ${some}. ${fix}${skipped}`);
  }
  const candidates = [...entries].map(([name, entry]) => {
    const isQualified = name !== entry.key || (key.includes(':') && !key.includes(' '));
    return isQualified ? `${entry.bundle.name}:${keyOf(entry)}` : keyOf(entry);
  });
  const field = ['defaultMessage', 'message', 'string'].map((name) => `${key}.${name}`).find((one) => entries.has(one));
  const reader = field && ` Its text is in "${field}". Give such files a reader, as in read: { '.json': … }.`;
  const hint = nameContexts(bundles, key, locale) || reader || didYouMean(key, candidates, 3);
  const asText = key.includes(' ') ? ' If the application then shows the key, set "fallbackToKey".' : '';
  const dirs = [...new Set(bundles.map(({ source }) => source.dir))].join(', ');
  const lack = locales.includes(normalizeLocale(locale))
    ? ' The file for this locale has no texts.'
    : ` It has no file for this locale, only for ${locales.join(', ')}.`;
  const present = candidates.length ? '' : lack;
  return new Error(`${start}${hint} Looked in ${dirs}.${present}${asText}${skipped}`);
}
