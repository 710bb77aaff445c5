import type { Expectation } from './expectation';
import { describeParts } from '../match/template';
import { findHints, placeOf } from './hints';
import { quote } from '../base/quote';

/** The lines that say what was expected: key, locale, file and line, and the text. */
export function describeExpected({ key, catalog, entry, parts }: Expectation, isNot = false): string[] {
  return [
    `Key:      ${key}`,
    `Locale:   ${catalog.locale}`,
    `Source:   ${placeOf(entry)}`,
    `Expected: ${isNot ? 'not ' : ''}${quote(describeParts(parts))}`,
  ];
}

/** Why `text` fails an expectation, or under `isNot` its negation. */
export function explain(expected: Expectation, text: string, isNot = false): string {
  const hints = isNot || expected.matches(text) ? [] : findHints(expected, text);
  const lines = [...describeExpected(expected, isNot), `Received: ${quote(text)}`];
  return [...lines, ...(hints.length ? ['', ...hints] : [])].join('\n');
}
