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

/** Whether tests can be declared now. */
export function isLoading(test: object): boolean {
  const implementation = implementationOf(test);
  try {
    return !!implementation._currentSuite(undefined, '');
  } catch {
    return false;
  }
}

export interface FixtureDefinition {
  name: string;
  /** A function, or the value itself. */
  value: unknown;
  options: { scope?: string; auto?: unknown; option?: boolean };
}

/** The definitions in an argument of `test.extend` or `test.use`. */
export function definitionsIn(fixtures: object): FixtureDefinition[] {
  return Object.entries(fixtures).map(([name, given]: [string, unknown]) => {
    const [value, options] = Array.isArray(given) && typeof given[1] === 'object' ? (given as unknown[]) : [given];
    return { name, value, options: options ?? {} };
  });
}

/** Every fixture definition, overridden ones too, oldest first. */
export function fixtureDefinitions(test: object): FixtureDefinition[] {
  return implementationOf(test).fixtures.flatMap(({ fixtures }) => definitionsIn(fixtures));
}
