import fc from 'fast-check';
import { expectMessage } from '../../../src/messages';
import { expect, test } from './folders';

const TEXTS = [
  ['Read the <0>house <1>rules</1></0> first', 'Read the house rules first'],
  ['<link>Sign in</link> or <icon/>wait', 'Sign in or wait'],
  ['<A HREF="/?a>b" title=\'x\'>Go</a><!-- note --><img src=x>', 'Go'],
  ['Tea &amp; cake&nbsp;&#x2713; &lt;b&gt;x&lt;/b&gt; &amp;amp;', 'Tea & cake\u00a0✓ <b>x</b> &amp;'],
  ['one<br>two<br />three</br>four', 'one\ntwo\nthree\nfour'],
  ['<p>One</p><ul><li>a<li>b</ul>', 'One\na\nb'],
  ['<b><i>both</b></i></b>', 'both'],
  ['Put it in the <head> of <b>each</b> page', 'Put it in the <head> of each page'],
  ['Add a <link> or an <img> before </head>'],
  ['1 < 2 > 0, <ada@example.com>, R&D, ?a=1&copy=2'],
];

test('text() is what a reader sees, and either reading matches', ({ load }) => {
  const messages = load({ 'en.json': Object.fromEntries(TEXTS.map(([stored], at) => [`k${at}`, stored])) });
  for (const [at, [stored, seen = stored]] of TEXTS.entries()) {
    expect(messages.text(`k${at}`)).toBe(seen);
    expect(messages.format(`k${at}`)).toBe(stored);
    expect([stored, seen, `${seen}!`].map(expectMessage(messages, `k${at}`).matches), stored).toEqual([
      true,
      true,
      false,
    ]);
  }
});

const files = {
  'en.json': {
    hi: 'Hi <b>{{name}}</b> &amp; <a href="{{url}}">all</a>',
    plain: 'Hi {{name}}',
    user: '<i>{{user.name}}</i> at {{url}}',
    files_one: '<0>One</0> file',
    files_other: '<0>{{count}}</0> files',
    bold: '<b>{{name}}</b>',
    lines: 'First<br>second',
  },
};

test('an argument is never markup', ({ load }) => {
  const messages = load(files);
  const name = '<i>A&amp;B</i>';
  expect(messages.text('hi', { name, url: '>' })).toBe(`Hi ${name} & all`);
  expect(messages.text('user', { user: Object.freeze({ name }), url: new URL('http://x/?a&amp;b') })).toBe(
    `${name} at http://x/?a&amp;b`,
  );
  expect([`Hi ${name} & all`, 'Hi A&B & all'].map(expectMessage(messages, 'hi', { name }).matches)).toEqual([
    true,
    false,
  ]);
  expect(expectMessage(messages, 'plain', { name }).matches('Hi A&B')).toBe(false);
});

test('open arguments and plurals are found in the rendered text', ({ load }) => {
  const messages = load(files);
  expect(messages.parse('hi', 'Hi Ada & all')).toEqual({ name: 'Ada' });
  expect(messages.parse('hi', 'Hi Ada &amp; all')).toEqual({ name: 'Ada' });
  expect(['One file', '3 files', '1 files'].map((text) => messages.parse('files', text))).toEqual([
    { count: 1 },
    { count: 3 },
    undefined,
  ]);
  const icu = load(
    { 'en.json': { k: '<b>{n, plural, one {# <i>day</i>} other {# days}}</b> left' } },
    { syntax: 'icu' },
  );
  expect(['1 day left', '2 days left'].map((text) => icu.parse('k', text))).toEqual([{ n: 1 }, { n: 2 }]);
});

test('markup picks one reading, and a matcher overrides the source', ({ load }) => {
  const verdicts = (source, own) =>
    ['3 files', '<0>3</0> files'].map(
      expectMessage(load(files, { markup: source }), 'files', {}, 'collapsed', own).matches,
    );
  expect([verdicts('rendered'), verdicts('text'), verdicts('text', 'rendered')]).toEqual([
    [true, false],
    [false, true],
    [true, false],
  ]);
  expect(load(files, { markup: 'text' }).text('lines')).toBe('First<br>second');
  const greeting = load({ 'en.json': { k: 'Hi <b>{{name}}</b>' } }, { markup: 'rendered' });
  expect(expectMessage(greeting, 'k').matches('Hi <b>Ada</b>')).toBe(false);
});

test('a rendering that accepts any text decides nothing', ({ load }) => {
  const messages = load(files);
  expect(() => expectMessage(messages, 'bold', {}, 'collapsed').matches('Ada')).toThrow('accepts any text');
  expect(['<b>Ada</b>', 'Ada'].map(expectMessage(messages, 'bold').matches)).toEqual([true, false]);
  expect('Ada').not.toMatch(messages.pattern('bold'));
});

test('a pattern matches a text exactly if toHaveMessage accepts it', ({ load }) => {
  const messages = load({
    'en.json': {
      ...files['en.json'],
      spaced: ' a\u00a0{{x}} {{y}}\nb\u00ad"\'>> ',
      list: '<0>{{x}}</0><1>,</1> <p>c</p>d',
    },
  });
  const noise = fc.array(fc.tuple(fc.nat(), fc.constantFrom(' ', '\n ', '\u00a0', '\u00ad', '\u200b', 'x', '')), {
    maxLength: 4,
  });
  const keys = fc.constantFrom('hi', 'files', 'lines', 'spaced', 'list');
  const property = fc.property(
    keys,
    fc.constantFrom('format', 'text'),
    fc.constantFrom('', 'v w'),
    noise,
    (key, write, value, edits) => {
      let text = messages[write](key, { name: value, url: 'u', count: 3, x: value, y: value });
      for (const [place, insert] of edits) {
        const at = place % (text.length + 1);
        text = text.slice(0, at) + insert + text.slice(at);
      }
      expect(messages.pattern(key).test(text), JSON.stringify(text)).toBe(
        expectMessage(messages, key, {}, 'collapsed').matches(text),
      );
    },
  );
  fc.assert(property, { seed: 14, numRuns: 500 });
});
