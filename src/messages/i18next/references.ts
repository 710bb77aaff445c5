import { chainOf, entryError, findEntry, type Bundle, type Entry } from '../bundle';
import { DEFAULT_NAMESPACE } from '../files/names';
import { PLURAL_SUFFIXES, REFERENCE } from './syntax';

const MAX_DEPTH = 50;

export function findNamespace({ siblings, files }: Bundle, name: string): Bundle | undefined {
  return siblings.find((sibling) => sibling.name === name && sibling.files[0]?.format === files[0]?.format);
}

function findTarget(target: string, from: Bundle, locale: string): Entry | undefined {
  const [first = '', ...rest] = target.split(':');
  const qualified = rest.length > 0 && findNamespace(from, first);
  const key = qualified ? rest.join('.') : target;
  const bundles = qualified ? [qualified] : [from, findNamespace(from, DEFAULT_NAMESPACE) ?? from];
  const keys = [key, ...PLURAL_SUFFIXES.map((suffix) => key + suffix)];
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
    for (const [, target = '', options = ''] of entry.text.matchAll(REFERENCE)) {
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
