// A failed locator is named in a line "Locator:" of an assertion's error, or in the call log of an action's.
import { stripVTControlCharacters } from 'node:util';

export function isOfLocator(message: string): boolean {
  return /^Locator: |^ +- waiting for (?:locator|frameLocator|getBy\w+)\(/m.test(stripVTControlCharacters(message));
}
