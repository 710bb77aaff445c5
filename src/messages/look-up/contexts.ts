import { attempt } from '../base/errors';
import { entriesOf, entryError, type Bundle, type Entry } from '../bundles/bundle';
import { chainOf } from '../bundles/chain';
import { isOpen } from '../match/constraint';
import { selectsByContext } from '../syntaxes';
import { lookUp, lookUpUntranslated, type Hit } from './find-key';

/** Where the format has contexts, a key in another context is another message. Throws if it has not this one. */
export function findInContext(all: Bundle[], key: string, context: unknown, locale: string): Hit | undefined {
  const bundles = context === '' ? [] : all.filter(({ format }) => format.hasContexts);
  if (!bundles.length) return undefined;
  const own = typeof context === 'string' ? `${key}_${context}` : undefined;
  const hit = own && (lookUp(bundles, own, locale) ?? attempt(() => lookUpUntranslated(bundles, own, locale)));
  if (hit && hit.entry.details?.context) {
    const { file, details, bundle } = hit.entry;
    const mayDrop = file.original && details.plural && bundle.source.pluralsDropContext?.(bundle.name);
    const bare = mayDrop ? lookUp(bundles, key, locale) : undefined;
    return bare?.entry.details?.plural && !bare.entry.file.original ? bare : hit;
  }
  const general = lookUp(all, key, locale)?.entry;
  if (!general || !bundles.includes(general.bundle) || /[{(]context\b/.test(general.text)) return undefined;
  const problem = isOpen(context)
    ? 'The "context" of a .po message cannot be open'
    : `It has no msgctxt "${own?.slice(key.length + 1)}"`;
  throw entryError(general, `The message "${key}" cannot be used. ${problem}.${nameContexts(all, key, locale)}`);
}

/** A sentence that names the contexts of a key, or nothing. */
export function nameContexts(bundles: Bundle[], key: string, locale: string): string {
  const contexts = entriesIn(bundles, locale).flatMap(({ key: own, details }) =>
    details?.context && `${key}_${details.context}`.endsWith(own) ? `"${details.context}"` : [],
  );
  return contexts.length ? ` Pass the "context" ${[...new Set(contexts)].join(' or ')}.` : '';
}

/** Where the syntax selects by context, a key may exist with a context alone. */
export function findVariant(bundles: Bundle[], key: string, context: unknown, locale: string): Hit | undefined {
  for (const mark of new Set(bundles.map(({ source }) => source.contextSeparator))) {
    const prefix = key.replace(/^[^:]*:/, '') + mark;
    const some = (): string | undefined => entriesIn(bundles, locale).find((one) => one.key.startsWith(prefix))?.key;
    const isLiteral = typeof context === 'string' || typeof context === 'number';
    const suffix = isLiteral ? String(context) : some()?.slice(prefix.length);
    const hit = suffix === undefined ? undefined : lookUp(bundles, key + mark + suffix, locale);
    if (hit && selectsByContext(hit.entry)) return { ...hit, key: hit.key.slice(0, -(mark + suffix).length) };
  }
  return undefined;
}

function entriesIn(bundles: Bundle[], locale: string): Entry[] {
  return bundles.flatMap((bundle) => entriesOf(bundle, chainOf(bundle, locale)));
}
