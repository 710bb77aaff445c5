import { expect, test } from '@playwright/test';
import { createMask } from '../../src/masking/mask';

for (const [text, masked] of [
  ['https://user:p@ss@host/path?page=2', 'https://***@host/path?page=2'],
  ['/a?api_key=abc&amp;Session-Id=def#access_token=ghi', '/a?api_key=***&amp;Session-Id=***#access_token=***'],
  ['/login?next=/home?token=abc&author=Basho', '/login?next=/home?token=***&author=Basho'],
  ['/cb?code=4a7bXq91LmNo&status=200&code=404', '/cb?code=***&status=200&code=404'],
  [`/x?t=${'a1'.repeat(16)}`, '/x?t=***'],
  ['Authorization: Bearer abcdef123456', 'Authorization: Bearer ***'],
  ['<input value="a>b" TYPE=password><input value="kept">', '<input value="***" TYPE=password><input value="kept">'],
  ['<android.widget.EditText text="abc" password="true"/>', '<android.widget.EditText text="***" password="true"/>'],
  ['<XCUIElementTypeSecureTextField value="abc"/>', '<XCUIElementTypeSecureTextField value="***"/>'],
  ['mail me@example.test at https://example.test/@me', 'mail me@example.test at https://example.test/@me'],
]) {
  test(`masks ${text}`, () => {
    expect(createMask(undefined, [])(text)).toBe(masked);
    expect(createMask(false, [])(text)).toBe(text);
  });
}

test('a password is masked in each spelling, as text and not as a pattern', () => {
  const redact = createMask(/^card \d+/m, ['a <b>&"c', '.*.*', 'ab']);
  expect(redact('a <b>&"c | a &lt;b&gt;&amp;"c | a+%3Cb%3E%26%22c | a <b>&\\"c | .*.* | about\ncard 1\ncard 2')).toBe(
    '*** | *** | *** | *** | *** | about\n***\n***',
  );
});
