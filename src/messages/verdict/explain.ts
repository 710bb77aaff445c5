import type { Expectation } from './expectation';
import { fold } from '../match/comparison';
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

/** Why `text` fails an expectation, or under `isNot` its negation. `inBrowser` is the same with other locale data. */
export function explain(expected: Expectation, text: string, isNot = false, inBrowser?: Expectation): string {
  const hints = isNot || expected.matches(text) || inBrowser?.matches(text) ? [] : findHints(expected, text, inBrowser);
  const [own, other] = [expected, inBrowser ?? expected].map(({ parts }) => fold(describeParts(parts), 'collapsed'));
  const alternative =
    own === other ? [] : [`${isNot ? 'Nor:' : 'Or: '}      ${quote(other!)}, as the browser writes it`];
  const lines = [...describeExpected(expected, isNot), ...alternative, `Received: ${quote(text)}`];
  return [...lines, ...(hints.length ? ['', ...hints] : [])].join('\n');
}
