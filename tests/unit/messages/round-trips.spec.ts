import fc from 'fast-check';
import { expectMessage, formatMessage } from '../../../src/messages';
import { BundleError, PatternError } from '../../../src/messages/base/errors';
import { parseJson } from '../../../src/messages/formats/json';
import { parseProperties } from '../../../src/messages/formats/properties';
import { expect, test } from './folders';

const holds = (numRuns, ...property) => fc.assert(fc.property(...property), { seed: 20261, numRuns });
const madeOf = (...pieces) => fc.string({ unit: fc.constantFrom(...pieces) });

const text = madeOf(..."ab 1,.'{}#|<\\$*([=:!\n\té😀");
const quoted = (plain) => plain.replaceAll("'", "''").replace(/[{}][^]*/, "'$&'");
const number = fc.oneof(
  fc.integer({ min: -3, max: 30 }),
  fc.integer(),
  fc.double({ min: -1e9, max: 1e9, noNaN: true }),
);
const date = fc.date({ min: new Date('1950-01-01'), max: new Date('2100-01-01'), noInvalidDate: true });
const locale = fc.constantFrom('en-US', 'de-DE', 'fr-FR', 'ru-RU', 'ja-JP', 'ar-EG', 'de-CH', 'hi-IN', 'sv-SE');

test('quoted text comes out of a pattern as it went in', () => {
  holds(500, text, text, (plain, arg) => formatMessage(`{0}${quoted(plain)}`, [arg]) === arg + plain);
});

test('any pattern is formatted or refused with a reason', () => {
  const pattern = madeOf(..."{}'#|<,0;.E%", '{0,', 'number,', 'choice,', 'date,', '{0}');
  holds(2000, pattern, (source) => {
    try {
      return typeof formatMessage(source, [1]) === 'string';
    } catch (error) {
      return error instanceof PatternError;
    }
  });
});

test('escaped keys and texts come out of a .properties file as they went in', () => {
  const escape = (plain) =>
    plain
      .replace(/[ =:#!\\]/g, '\\$&')
      .replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
  holds(
    300,
    fc.array(fc.tuple(text, text)),
    fc.constantFrom('=', ' : ', '=\\\n  '),
    fc.constantFrom('\n', '\r\n', '\r'),
    (pairs, separator, end) => {
      const source = pairs.map(([key, value]) => `k${escape(key)}${separator}${escape(value)}${end}`).join('');
      expect(parseProperties(source).map(({ key, text }) => [key.slice(1), text])).toEqual(pairs);
    },
  );
});

test('a JSON file gives what JSON.parse gives, or a place where that throws', () => {
  holds(200, fc.array(fc.tuple(text, text)), fc.nat(), (pairs, cut) => {
    const flat = Object.fromEntries(pairs);
    const source = JSON.stringify(flat, null, 1);
    expect(parseJson(source, 'f').map(({ key, text }) => [key, text])).toEqual(Object.entries(flat));
    expect(() => parseJson(source.slice(0, cut % source.length), 'f')).toThrow(BundleError);
  });
});

const SYNTAXES = {
  java: {
    literal: text.map((plain) => `${quoted(plain)}-`),
    placeholders: [
      ...['{0}', '{1}', '{2}', '{3}', '{3,date,full}', '{3,time,long}', '{3,date,EEE d MMM yy h:mm a Z}'],
      ...['integer', 'percent', 'currency', '#.00', '0.0E0', '#,##0.#;(#)'].map((style) => `{2,number,${style}}`),
      ...['{2,choice,0#none|1#one|1<{2} of {0}}', '{2,choice,-1#low|0.5<{2,number,integer}|20#}'],
    ],
    args: (values) => values,
  },
  icu: {
    literal: madeOf(...'ab 1,.$*(é'),
    placeholders: [
      ...['{a}', '{b}', '{count}', '{count, number, percent}', '{count, number, ::compact-short}', '{due, date, long}'],
      ...['{count, plural, =0 {none} one {# {a}} few {few} other {# more}}', '{b, select, a {A} other {other}}'],
    ],
    args: ([a, b, count, due]) => ({ a, b, count, due }),
  },
  i18next: {
    literal: madeOf(...'ab 1,.*(é'),
    placeholders: [
      '{{a}}',
      '{{- b}}',
      '{{count}}',
      '{{count, number}}',
      '{{count, currency(EUR)}}',
      '{{due, datetime}}',
      '$t(n)',
    ],
    args: ([a, b, count, due]) => ({ a, b, count, due }),
  },
  vue: { placeholders: ['{a}', '{ b }', '{n}', '{count}', "{'@'}", ' | x', ' @:n_one ', ' @.upper:linked '] },
  ruby: { placeholders: ['%{a}', '%{b}', '%{count}', ' |||| x'] },
  printf: { placeholders: ['%(a)s', '%(b)-4s', '%(count)d', '%(count)+.2f', '%(count)05d', '%%'] },
  plain: { placeholders: ['{a}', '{b}', '{count}', "'", '|', '@'] },
  'a function': {
    placeholders: ['[a]', '[b]'],
    options: { syntax: (source, values) => source.replace(/\[(\w)\]/g, (_, name) => values[name]) },
  },
  Rails: {
    placeholders: ['%{a}', '%{count}', '%<count>.1f', '%%'],
    files: (key, language) => ({
      [`${language}.yml`]: { [language]: { key: { zero: '>', one: `${key}1`, other: key } } },
    }),
  },
  gettext: {
    placeholders: ['%(a)s', '%(count)d', '%%'],
    files: (key, language) => ({
      [`${language}.po`]: `#, python-format\nmsgid "key"\nmsgid_plural "keys"\nmsgstr[0] "${key}"\nmsgstr[1] "${key}s"`,
    }),
  },
  XLIFF: {
    placeholders: ['<x id="a"/>', '<x id="b"/>', '<g id="1">c</g>', "'", '{', '#'],
    files: (key, language) => ({
      [`${language}.xlf`]: `<xliff><file original="ng2.template"><trans-unit id="key"><target>${key}</target></trans-unit></file></xliff>`,
    }),
  },
  '.resx': {
    placeholders: ['{0}', '{1,5}', '{2}', '{{', '}}'],
    files: (key) => ({ 'm.resx': `<root><data name="key"><value>${key}</value></data></root>` }),
    args: (values) => values,
  },
};

const plurals = {
  n_one: 'one',
  n_few: '{{count}} few',
  n_many: '{{count}} many',
  n_two: 'two',
  n_zero: 'no',
  n_other: '{{count}} more',
};

for (const [syntax, own] of Object.entries(SYNTAXES)) {
  const {
    placeholders,
    literal = madeOf(...'ab 1,.*(é'),
    args = ([a, b, count]) => ({ a, b, count, n: count }),
    files = (key, language) => ({ [`${language}.json`]: { key, linked: 'x {n}', ...plurals } }),
    options = own.files ? {} : { syntax },
  } = own;
  test(`parse, pattern and the matchers accept what format wrote in ${syntax}`, ({ load }) => {
    // The name or number of an argument after a sign, as in "$a", would rightly be refused.
    const prose = literal.map((one) => one.replace(/[ab1]/g, (char) => ({ a: 'x', b: 'y', 1: '7' })[char]));
    const message = fc.array(fc.oneof(prose, fc.constantFrom(...placeholders)), { maxLength: 6 });
    const value = syntax === 'i18next' ? madeOf(...'ab 1,.\n<&') : text;
    // vue-i18n has no form for a fraction below 2.
    const count = syntax === 'vue' ? fc.integer({ min: -3, max: 3000 }) : number;
    holds(80, message, fc.tuple(value, value, count, date), locale, (parts, values, language) => {
      const messages = load(files(`>${parts.join('')}`, language), {
        locale: language,
        alwaysFormat: true,
        ...options,
      });
      const given = args(values);
      const written = messages.format('key', given);
      expect(messages.parse('key', written), written).toBeDefined();
      expect(written).toMatch(messages.pattern('key'));
      expect(written).toMatch(messages.pattern('key', given));
      expect(expectMessage(messages, 'key', given).matches(written)).toBe(true);
      expect(expectMessage(messages, 'key', undefined, 'collapsed').matches(written)).toBe(true);
      if (!/\|/.test(parts.join(''))) expect(messages.parse('key', `<${written}`)).toBeUndefined();
    });
  });
}
