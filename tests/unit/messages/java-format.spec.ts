import { expect, test } from '@playwright/test';
import { formatMessage } from '../../../src/messages';
// Model-written patterns with what java.text.MessageFormat of OpenJDK 17 made of them: null where it threw.
import results from './jdk-results.json';

const revive = (arg) => (arg?.date ? new Date(arg.date) : arg?.bigint ? BigInt(arg.bigint) : arg);

for (const [group, cases] of Object.entries(results)) {
  test(`agrees with the JDK on ${group}`, () => {
    for (const { pattern, args, locale = 'en-US', timeZone = 'UTC', text } of cases) {
      const format = () => formatMessage(pattern, args.map(revive), { locale, timeZone });
      if (text === null) expect.soft(format, pattern).toThrow();
      else expect.soft(format(), `${pattern} in ${locale}`).toBe(text);
    }
  });
}

test('says what is wrong with a pattern, an argument or an option', () => {
  expect(() => formatMessage('{0,plural,one{a}}', [1])).toThrow(/Unknown format type "plural".*syntax: 'icu'/);
  expect(() => formatMessage('{0,number}', ['7'])).toThrow("Argument 0 must be a number for {0,number}, but is '7'");
  expect(() => formatMessage('{0}', [new Date(NaN)])).toThrow('must be a valid Date');
  expect(() => formatMessage('{0}', 'x')).toThrow('must be an array or an object of arguments');
  expect(() => formatMessage('{0}', { locale: 'de' })).toThrow('Pass an array, and any options after it');
  expect(() => formatMessage('', [], { timezone: 'UTC' })).toThrow('Did you mean "timeZone"?');
  expect(() => formatMessage('', [], { timeZone: 'Mars/Base' })).toThrow('must be a time zone');
  expect(() => formatMessage('', [], { locale: 'german' })).toThrow('must be a locale');
});

test('writes an array as Java writes a List, and takes numbered properties', () => {
  expect(formatMessage('{1}', { 1: ['a', 'b'] })).toBe('[a, b]');
});
