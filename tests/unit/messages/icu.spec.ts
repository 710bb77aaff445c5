import { expect, explainMismatch, test } from './folders';

const files = {
  'en.json': {
    party:
      '{host} invites {n, plural, offset:1 =0 {nobody} =1 {a friend} one {a friend and # other} other {a friend and # others}}.',
    reply: '{gender, select, female {She} male {He} other {They}} replied',
    due: "<b>{sum, number, ::currency/EUR}</b> is due '{'{day, date, medium}'}'",
    broken: 'Hi {name',
  },
};

test('formats plurals, selects, skeletons and quotes, and leaves tags alone', ({ load }) => {
  const messages = load(files, { syntax: 'icu', timeZone: 'Asia/Tokyo' });
  expect(messages.format('party', { host: 'Ada', n: 3 })).toBe('Ada invites a friend and 2 others.');
  expect(messages.format('reply', { gender: 'x' })).toBe('They replied');
  expect(messages.format('due', { sum: 5, day: new Date('2026-05-04T20:00Z') })).toBe(
    '<b>€5.00</b> is due {May 5, 2026}',
  );
  expect(() => messages.format('reply')).toThrow(/en\.json:3: .*"gender"/);
  expect(() => messages.format('broken', { name: 'x' })).toThrow(/en\.json:5: .*malformed pattern\. Not valid ICU/);
});

test('an open plural or select accepts its branches and nothing else', ({ load }) => {
  const messages = load(files, { syntax: 'icu' });
  expect(messages.parse('party', 'Ada invites nobody.')).toEqual({ host: 'Ada', n: 0 });
  expect(messages.parse('party', 'Ada invites a friend and 1,200 others.')).toEqual({ host: 'Ada', n: 1201 });
  expect(messages.parse('party', 'Ada invites a friend and some others.')).toBeUndefined();
  expect(messages.parse('party', 'Ada invites a friend and 5 other.')).toBeUndefined();
  expect(messages.parse('reply', 'She replied')).toEqual({ gender: 'female' });
  expect(messages.parse('reply', 'They replied')).toEqual({});
  expect(messages.parse('reply', 'It replied')).toBeUndefined();
  expect(explainMismatch(messages, 'reply', { gender: /(fe)?male/ }, 'They replied')).toContain('Received');
  expect(explainMismatch(messages, 'due', { sum: 5 }, '<b>€5.00</b> is due {Jan 2, 1999}')).toBeUndefined();
});

test('refuses nesting past the limit', ({ load }) => {
  const deep = '{a, select, other {'.repeat(5000) + '}}'.repeat(5000);
  expect(() => load({ 'en.json': { deep } }, { syntax: 'icu' }).format('deep', { a: 1 })).toThrow('more than 100 deep');
});

for (const [library, place, thousand] of [
  ['ngx-translate', 'Oslo', '1,000'],
  ['transloco', "'Oslo'", '1.000'],
]) {
  test(`'${library}' reads a text with a plural or select as ICU, beside {{name}}`, ({ load }) => {
    const en = {
      cups: '{ count, plural, =1 {a cup} other {# cups} } left',
      mixed: "{n, plural, one {{n}} other {{{ who }}'s #}} in '{{place}}'",
      hi: "Hi '{{who}}' {x}",
      branded: '{{brand}}: {n, select, other {tea}}',
      brand: 'Acme',
    };
    const messages = load({ 'en.json': en }, { library, fallbackLocale: 'en' });
    expect([1, 3].map((count) => messages.format('cups', { count }))).toEqual(['a cup left', '3 cups left']);
    expect([messages.parse('cups', '3 cups left'), messages.parse('cups', en.cups)]).toEqual([{ count: 3 }, undefined]);
    const mixed = [1, 2].map((n) => messages.format('mixed', { n, who: 'Ada', place: 'Oslo' }));
    expect(mixed).toEqual([`1 in ${place}`, `Ada's 2 in ${place}`]);
    expect(messages.forLocale('de').format('cups', { count: 1000 })).toBe(`${thousand} cups left`);
    expect(() => messages.format('cups')).toThrow('Give it the argument "count"');
    expect(messages.format('hi', { who: 'Ada' })).toBe("Hi 'Ada' {x}");
    expect(messages.format('branded', { n: 1, brand: 'Ours' })).toBe('Ours: tea');
    if (library === 'transloco') expect(() => messages.pattern('branded')).toThrow('names another key');
  });
}
