// A `test` function keeps its implementation under a symbol. That is what Playwright's mergeTests looks for, and it
// knows the fixtures and the suite that is being declared.
import type { Suite } from '@playwright/test/reporter';
import { unsupported } from './unsupported';

interface TestTypeImpl {
  fixtures: { fixtures: Record<string, unknown> }[];
  _currentSuite(location: undefined, title: string): Suite;
}

function implementationOf(test: object): TestTypeImpl {
  const symbol = Object.getOwnPropertySymbols(test).find(({ description }) => description === 'testType');
  const found = symbol && (test as Record<symbol, Partial<TestTypeImpl>>)[symbol];
  if (!found?._currentSuite || !found.fixtures) throw unsupported('test() does not expose its suite and fixtures');
  return found as TestTypeImpl;
}

/** The file or `describe` that is loading. Outside one, throws Playwright's own error about `caller`. */
export function currentSuite(test: object, caller: string): Suite {
  return implementationOf(test)._currentSuite(undefined, caller);
}

/** The value or function of every fixture definition, overridden ones too, with its name. */
export function fixtureDefinitions(test: object): [name: string, definition: unknown][] {
  return implementationOf(test)
    .fixtures.flatMap(({ fixtures }) => Object.entries(fixtures))
    .map(([name, value]) => [name, Array.isArray(value) ? (value[0] as unknown) : value]);
}
