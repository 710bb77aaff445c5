import { attempt } from '../../base/errors';
import { entriesOf, entryError, findEntry, type Bundle, type Entry } from '../../bundles/bundle';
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

/** The options of a `$t()`, with 0 for each placeholder in them, or `undefined` if i18next could not read them. */
function parseOptions(source: string): Record<string, unknown> | undefined {
  if (!source.includes('{')) return {};
  const json = source.slice(1).replace(/\{\{[^{}]+\}\}/g, '0');
  // One placeholder may stand for all the options.
  if (json.trim() === '0') return { defaultValue: '' };
  return attempt(() => JSON.parse(json.includes('"') ? json : json.replaceAll("'", '"')) as Record<string, unknown>);
}

/** Whether the options of a `$t()` may give it a text although its key has none. */
function mayLeadElsewhere(target: string, options: Record<string, unknown>, from: Bundle, locale: string): boolean {
  if (['ns', 'lng', 'defaultValue'].some((name) => name in options)) return true;
  if (!('context' in options)) return false;
  const prefix = target.replace(/^[^:]*:/, '') + from.source.contextSeparator;
  return from.siblings.some((one) => entriesOf(one, chainOf(one, locale)).some(({ key }) => key.startsWith(prefix)));
}

/**
 * Throws if the `$t()` references of an entry go round in a circle, which i18next cuts short without a word.
 * Returns a sentence for each of its own references that is broken in another way.
 */
export function followReferences(start: Entry, locale: string): string[] {
  const problems: string[] = [];
  const done = new Set<string>();
  const follow = (entry: Entry, trail: string[]): void => {
    const name = `${entry.bundle.name}:${entry.key}`;
    if (trail.includes(name)) {
      throw entryError(start, `$t() goes round in a circle: ${[...trail, name].join(' → ')}. Remove one reference.`);
    }
    if (trail.length > MAX_DEPTH) throw entryError(start, `$t() is nested more than ${MAX_DEPTH} deep. Flatten it.`);
    if (done.has(name)) return;
    for (const [, target = '', options = ''] of standardText(entry.text, entry.bundle.source).matchAll(REFERENCE)) {
      // An argument decides where such a reference leads.
      if (target.includes('{{')) continue;
      const next = findTarget(target.trim(), start.bundle, locale);
      // Options may lead to another form of the same key, which is no circle.
      if (next && !options.includes('{')) follow(next, [...trail, name]);
      if (entry !== start) continue;
      const given = parseOptions(options);
      if (!given) problems.push(`The options of $t(${target.trim()}) are not JSON. Write them as in {"count": 2}.`);
      else if (!next && !mayLeadElsewhere(target.trim(), given, start.bundle, locale))
        problems.push(`$t(${target.trim()}) names no message in this language. Add it, or correct the key.`);
    }
    done.add(name);
  };
  follow(start, []);
  return problems;
}
