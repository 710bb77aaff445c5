import { entryError, findEntry, type Bundle, type Entry } from '../../bundles/bundle';
import { chainOf } from '../../bundles/chain';
import { i18nextSuffixes } from '../plural-keys';
import { fallbackNamespaces, standardText } from './options';
import { REFERENCE } from './syntax';

const MAX_DEPTH = 50;

export function findNamespace({ siblings, format }: Bundle, name: string): Bundle | undefined {
  return siblings.find((sibling) => sibling.name === name && sibling.format === format);
}

function findTarget(target: string, from: Bundle, locale: string): Entry | undefined {
  const { nsSeparator = ':', keySeparator } = from.source.i18next ?? {};
  const [first = '', ...rest] = nsSeparator ? target.split(nsSeparator) : [];
  const qualified = rest.length > 0 && findNamespace(from, first);
  const key = qualified ? rest.join(keySeparator || '.') : target;
  const fallbacks = fallbackNamespaces(from.source).flatMap((name) => findNamespace(from, name) ?? []);
  const bundles = qualified ? [qualified] : [from, ...fallbacks];
  const keys = [key, ...i18nextSuffixes(from.source).map((suffix) => key + suffix)];
  return bundles.map((bundle) => findEntry(bundle, chainOf(bundle, locale), keys)).find(Boolean);
}

/**
 * Throws if the `$t()` references of an entry go round in a circle, which i18next cuts short without a word.
 * Returns the targets that do not exist.
 */
export function followReferences(start: Entry, locale: string): string[] {
  const missing: string[] = [];
  const done = new Set<string>();
  const follow = (entry: Entry, trail: string[]): void => {
    const name = `${entry.bundle.name}:${entry.key}`;
    if (trail.includes(name)) {
      throw entryError(start, `$t() goes round in a circle: ${[...trail, name].join(' → ')}. Remove one reference.`);
    }
    if (trail.length > MAX_DEPTH) throw entryError(start, `$t() is nested more than ${MAX_DEPTH} deep. Flatten it.`);
    if (done.has(name)) return;
    for (const [, target = '', options = ''] of standardText(entry.text, entry.bundle.source).matchAll(REFERENCE)) {
      // Arguments decide where these lead.
      if (target.includes('{{') || options.includes('{')) continue;
      const next = findTarget(target.trim(), start.bundle, locale);
      if (next) follow(next, [...trail, name]);
      else if (entry === start) missing.push(target.trim());
    }
    done.add(name);
  };
  follow(start, []);
  return missing;
}
