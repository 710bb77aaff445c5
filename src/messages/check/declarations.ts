import { obtain } from '../../model/collections';
import { qualifiersOf, type Bundle, type Entry } from '../bundles/bundle';
import { rankOf } from '../look-up/find-key';
import { keyOf } from '../syntaxes/plural-keys';

/** The first line of the file, by which a later run knows that it may replace it. */
export const HEADER = '// Written by "playwright-testng check-messages --types". Run that again instead of editing.';

/** A declaration file that narrows `MessageKey` to these keys. */
export function declareKeys(keys: string[]): string {
  const properties = keys.map((key) => `    ${JSON.stringify(key)}: true;`);
  const module = ["declare module 'playwright-testng' {", '  interface MessageKeys {', ...properties, '  }', '}'];
  return [HEADER, "import 'playwright-testng';", '', ...module, ''].join('\n');
}

/** Each key with its bundle, and bare where that means one bundle. */
export function spellings(entries: Entry[]): string[] {
  const owners = new Map<string, Set<Bundle>>();
  for (const entry of entries) for (const key of namesOf(entry)) obtain(owners, key, () => new Set()).add(entry.bundle);
  const keys = [...owners].flatMap(([key, [...bundles]]) => {
    const rank = Math.min(...bundles.map(rankOf));
    const bundleNames = new Set(bundles.filter((bundle) => rankOf(bundle) === rank).map(({ name }) => name));
    const qualified = bundles.flatMap(qualifiersOf).map((start) => start + key);
    return bundleNames.size === 1 ? [key, ...qualified] : qualified;
  });
  return [...new Set(keys)].sort();
}

function namesOf(entry: Entry): string[] {
  const { key, text, details, file } = entry;
  const names = [
    key,
    keyOf(entry),
    details?.alias ?? key,
    details?.context ? key.slice(0, -details.context.length - 1) : key,
  ];
  return file.original && file.format.name === 'xliff' ? [...names, text.trim().replace(/\s+/g, ' ')] : names;
}
