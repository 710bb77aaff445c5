/**
 * One value per process, whichever file asks. The package and its reporter are separate bundles, so a module-level
 * variable would exist once in each.
 */
export function processWide<T>(name: string, create: () => T): T {
  const slots = globalThis as Record<symbol, T | undefined>;
  return (slots[Symbol.for(`playwright-testng.${name}`)] ??= create());
}
