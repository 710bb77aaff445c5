import { expect, explainMismatch, test } from './folders';

const files = {
  'm.properties': 'title=Cart\nleft={0} left in {1}\nany={0}: {1}',
  'm_fr.properties': 'title=Panier\nleft=Reste\u00a0: {0} à {1}\nwait=Patientez {0} s',
  'fr/shop.json': { item_one: '{{count}} article', item_other: '{{count}} articles' },
};

test('shows key, locale, file and line, expected and received', ({ load }) => {
  const lines = explainMismatch(load(files), 'left', [1200], 'Sold\tout: sorry').split('\n');
  expect(lines).toEqual([
    'Key:      left',
    'Locale:   en-US',
    expect.stringMatching(/^Source: {3}.*m\.properties:2$/),
    'Expected: "1,200 left in ‹1›"',
    'Received: "Sold\\tout: sorry"',
  ]);
});

const HINTS = [
  ['left', [3, 'Lyon'], '3 left in Lyon', /untranslated: it is this message in en \(.*m\.properties:2\), not in fr-FR/],
  ['title', [], 'Patientez 5 s', /another key, "wait" \(.*m_fr\.properties:3\)/],
  [
    'left',
    [3, 'Lyon'],
    'Reste\u00a0: 3 à Nice',
    /only in an argument\. Argument 1: expected "Lyon", received "Nice"\.$/,
  ],
  ['left', [3, 'Lyon'], 'Reste : 3 à Lyon', /invisible characters.*character 6, expected U\+00A0 and received U\+0020/],
  ['left', [], 'Reste\u00a0: 3 a\u0300 Lyon', /invisible characters/],
  ['title', [], 'Panier\u00a0', /Received: "Panier\\u\{00A0\}"[^]*expected the end and received U\+00A0/],
  ['item', { count: 2 }, '1 article', /Argument count: expected 2, received 1/],
  ['item', {}, '5 article', /plural form "item_one".*which its count does not select/],
];

for (const [key, args, text, hint] of HINTS) {
  test(`says why ${JSON.stringify(text)} is not "${key}"`, ({ load }) => {
    expect(explainMismatch(load(files, { locale: 'fr-FR' }), key, args, text)).toMatch(hint);
  });
}

test('a broken file in another language does not hide the mismatch', ({ load }) => {
  expect(explainMismatch(load({ 'en.json': { a: 'A' }, 'de.json': '{' }), 'a', {}, 'B')).toContain('Received: "B"');
});
