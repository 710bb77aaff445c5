import { ignoresPage } from '../../../src/localization/ignore';
import { entryForFinding, entryForPage } from '../../../src/localization/ignore-entries';
import { expect, test } from '../messages/folders';
import { inspector, pageOf } from './inspect';

const german = { locale: 'de', fallbackLocale: 'en', library: 'i18next' };
const shop = {
  'en.json': {
    hi: 'Welcome back, {{name}}',
    coins_other: '{{count}} coins',
    remove: 'Remove the folder {{label}}?',
    rename: 'Rename the folder {{label}}?',
    help: 'Write [label] for {{label}}',
    view: 'View manifest',
    scan: 'Rescan All',
    again: 'Rescan',
    brand: 'Google Drive',
    status: 'Status Code',
    none: 'No status code',
    recent: 'Recent changes',
    there: 'Already there',
    nothing: 'The value is undefined',
  },
  'de.json': {
    hi: 'Willkommen zurück, {{name}}',
    coins_other: '{{count}} Münzen',
    least_other: 'Bitte gib hier mindestens {{count}} Zeichen ein',
    remove: 'Den Ordner {%label%} entfernen?',
    rename: 'Den Ordner [[ label ]] umbenennen?',
    help: 'Schreibe [label] für {{label}}',
    view: 'View manifest',
    scan: 'Rescan All',
    again: 'Neu lesen',
    brand: 'Google Drive',
    status: 'Status Code',
    none: 'Kein Status Code',
    recent: 'Letzte Ã„nderungen',
    there: 'Schon dÃ\u00a0 oben',
    nothing: 'Der Wert ist undefined',
  },
};

function check(messages, cases, options = {}) {
  const inspect = inspector(messages, options);
  const rulesOf = (text) => inspect(pageOf([text])).findings.map(({ fault }) => fault);
  expect(Object.fromEntries(Object.keys(cases).map((text) => [text, rulesOf(text).join()]))).toEqual(cases);
}

const all = (rule, texts) => Object.fromEntries(texts.map((text) => [text, rule]));

test('broken finds what a program prints by mistake, and not what somebody wrote', ({ load }) => {
  const values = ['D&#39;Arcy', '3&#x2F;4', 'A &amp; B', '[object Object]', 'Invalid Date', 'NaN', 'Ada undefined'];
  check(load(shop, german), {
    ...all('broken', values),
    ...all(
      'broken',
      values.map((value) => `Willkommen zurück, ${value}`),
    ),
    ...all('broken', [
      'NaN Münzen',
      'Bitte gib hier mindestens NaN Zeichen ein',
      'vor NaN Tagen',
      'NaN件',
      'Letzte Ã„nderungen',
      'Schon dÃ\u00a0 oben',
      'MÃ¼ller',
    ]),
    ...all('broken', [
      'Translation missing. Options considered were: - de.cart.pay',
      'Willkommen zurück, [missing "%{user}" value]',
      "key 'cart (de)' returned an object instead of string.",
    ]),
    'translation missing: de.cart.pay': 'key',
    ...all('', [
      'Der Wert ist undefined',
      'Why is this value undefined in my script?',
      'AT&T; R&D;',
      'NaNoWriMo',
      'SÃO PAULO',
    ]),
  });
});

test('copied finds a label with a word that no translation has borrowed', ({ load }) => {
  const messages = load(shop, german);
  check(messages, { ...all('copied', ['View manifest', 'Rescan All']), ...all('', ['Google Drive', 'Status Code']) });
  check(messages.forLocale('en'), all('', ['View manifest', 'Rescan All']));
});

test("placeholder finds the original's argument between any marks, unless the translation fills it too", ({ load }) => {
  check(load(shop, german), {
    ...all('placeholder', ['Den Ordner {%label%} entfernen?', 'Den Ordner [[ label ]] umbenennen?']),
    ...all('', ['Schreibe [label] für Ada', 'Willkommen zurück, [name]']),
  });
});

test("a rule's own level wins over that of '*', which wins over its default", ({ load }) => {
  const levels = (rules) =>
    inspector(load(shop, german), { rules })(pageOf(['Already there', 'NaN', 'View manifest'])).findings.map(
      ({ level }) => level,
    );
  expect(levels({})).toEqual(['fail', 'report', 'report']);
  expect(levels({ '*': 'fail', broken: 'report' })).toEqual(['fail', 'report', 'fail']);
  expect(levels({ '*': 'off', copied: 'fail' })).toEqual(['fail']);
});

test('a plain English message is untranslated in a pseudo-locale', ({ load }) => {
  for (const locale of ['en-XA', 'en-x-pseudo', 'qps-ploc']) {
    const messages = load(
      { 'en.json': { pay: 'Pay now' }, [`${locale}.json`]: { pay: '[Þåý ñöŵ]' } },
      { ...german, locale },
    );
    check(messages, { 'Pay now': 'untranslated', '[Þåý ñöŵ]': '' });
  }
});

test('the entry of ignore beside a finding silences it', ({ load }) => {
  const messages = load(shop, german);
  const texts = ['Already there', 'It\'s \\ {{a}} "b"', 'Order 17 (a/b) for {{user}}', 'NaN'];
  const { findings } = inspector(messages)(pageOf(texts));
  const ignore = findings.map((finding) => new Function(`return ${finding.ignore}`)());
  expect(ignore).toHaveLength(4);
  expect(inspector(messages, { ignore })(pageOf([...texts, 'Order 4711 (a/b) for {{user}}'])).findings).toEqual([]);
  const entries = inspector(messages)(pageOf(['Already there', 'Welcome back, Ada'])).findings.map((one) => one.ignore);
  expect(entries).toEqual([`'Already there'`, `{ key: 'hi' }`]);
  expect(entryForFinding({ text: 'Ships to Ada', stableText: 'Ships to' })).toBe('/Ships to/');

  for (const url of ['http://shop.localhost/a/b?c#d', 'about:blank']) {
    expect(ignoresPage([new Function(`return ${entryForPage(url)}`)()], url)).toBe(true);
  }
  expect(ignoresPage([{ url: '/a' }, '/a/b', /a/], 'http://shop.localhost/a/b')).toBe(false);
});

test('a text that the original has too does not show the language of a page', ({ load }) => {
  const inspect = inspector(load(shop, german));
  expect(inspect(pageOf(['Google Drive', 'Already there']))).toMatchObject({
    translatedKeys: new Set(),
    showsInstead: { locale: 'en', text: 'Already there' },
  });
  expect(inspect(pageOf(['Neu lesen'])).translatedKeys).toEqual(new Set(['again']));
  expect(
    ['Willkommen zurück, Ada', 'Neu lesen:', '3 Münzen', 'Ada'].map((text) => inspect.made.originalOf(text)),
  ).toEqual(['Welcome back, Ada', 'Rescan:', '3 coins', undefined]);
});
