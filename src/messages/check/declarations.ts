import { syntaxOf, type Entry } from '../bundle';
import { withoutPluralSuffix } from '../i18next/syntax';

/** The first line of the file, by which a later run knows that it may replace it. */
export const HEADER = '// Written by "playwright-testng check-messages --types". Run that again instead of editing.';

/** A declaration file that narrows `MessageKey` to the keys of these messages. */
export function declareKeys(entries: Entry[]): string {
  const properties = spellings(entries).map((key) => `    ${JSON.stringify(key)}: true;`);
  const module = ["declare module 'playwright-testng' {", '  interface MessageKeys {', ...properties, '  }', '}'];
  return [HEADER, "import 'playwright-testng';", '', ...module, ''].join('\n');
}

/** Each key with its bundle, and bare where only one bundle has it. */
function spellings(entries: Entry[]): string[] {
  const owners = new Map<string, Set<string>>();
  for (const entry of entries) {
    for (const key of [entry.key, syntaxOf(entry) === 'i18next' ? withoutPluralSuffix(entry.key) : entry.key]) {
      owners.set(key, (owners.get(key) ?? new Set<string>()).add(entry.bundle.name));
    }
  }
  const keys = [...owners].flatMap(([key, names]) => [
    ...(names.size === 1 ? [key] : []),
    ...[...names].map((name) => `${name}:${key}`),
  ]);
  return [...new Set(keys)].sort();
}
