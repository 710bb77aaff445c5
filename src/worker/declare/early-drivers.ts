import { obtain } from '../../model/collections';
import { fixtureNames, withFixturesOf } from '../../playwright/fixture-names';
import { fixtureDefinitions } from '../../playwright/test-type';
import { driverDefinitions } from '../drivers/driver-fixture';
import type { RawTest } from './raw-test';

const variants = new WeakMap<RawTest, Map<string, RawTest>>();

/**
 * Playwright sets the body's fixtures up after the beforeEach hooks, but a worker's `onTestStart` comes before those
 * and is promised the page or driver. This returns a `test` that starts early the ones that `body` will need anyway.
 */
export function withEarlyDrivers(test: RawTest, body: object): RawTest {
  const asked = fixtureNames(body);
  if (!asked.length) return test;
  const known = obtain(variants, test, () => new Map());
  const key = driversBehind(asked, test).join(', ');
  if (!key) return test;
  return obtain(known, key, () => {
    const fixture = withFixturesOf(
      () => `({ ${key} }) => {}`,
      (_: object, use: () => Promise<void>) => use(),
    );
    return test.extend({ _testngDrivers: [fixture, { auto: true, box: true }] });
  });
}

function driversBehind(names: string[], test: RawTest): string[] {
  const definitions = fixtureDefinitions(test);
  const needed = new Set(names);
  const drivers = new Set<string>();
  for (const name of needed) {
    for (const { value } of definitions.filter((definition) => definition.name === name)) {
      if (name === 'page' || driverDefinitions.has(value as object)) drivers.add(name);
      else for (const dependency of fixtureNames(value)) needed.add(dependency);
    }
  }
  return [...drivers].sort();
}
