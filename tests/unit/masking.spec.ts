import { expect, test } from '@playwright/test';
import fc from 'fast-check';
import { maskedBody } from '../../src/masking/attachments';
import { createMask } from '../../src/masking/mask';
import { locateSecrets, recoverSecrets } from '../../src/masking/places';

for (const [text, masked] of [
  ['https://user:p@ss@host/path?page=2', 'https://***@host/path?page=2'],
  ['/a?api_key=abc&amp;Session-Id=def#access_token=ghi', '/a?api_key=***&amp;Session-Id=***#access_token=***'],
  ['/login?next=/home?token=abc&author=Basho', '/login?next=/home?token=***&author=Basho'],
  ['/cb?code=4a7bXq91LmNo&status=200&code=404', '/cb?code=***&status=200&code=404'],
  [`/x?t=${'a1'.repeat(16)}`, '/x?t=***'],
  ['password=abc&user=ada', 'password=***&user=ada'],
  ['{"postData":"client_secret=a%20b&scope=all"}', '{"postData":"client_secret=***&scope=all"}'],
  [
    "POST /login\n\nuser[password]=abc&amp;a=1 -d 'otp=1&b='",
    "POST /login\n\nuser[password]=***&amp;a=1 -d 'otp=***&b='",
  ],
  ['Authorization: Bearer abcdef123456', 'Authorization: Bearer ***'],
  ['<input value="a>b" TYPE=password><input value="kept">', '<input value="***" TYPE=password><input value="kept">'],
  ['<android.widget.EditText text="abc" password="true"/>', '<android.widget.EditText text="***" password="true"/>'],
  ['<XCUIElementTypeSecureTextField value="abc"/>', '<XCUIElementTypeSecureTextField value="***"/>'],
  ['for(;i<n;)<input type="password" value="a b"', 'for(;i<n;)<input type="password" value="***"'],
  ['"<input type=\\"password\\" value=\\"abc\\">"', '"<input type=\\"password\\" value=\\"***\\">"'],
  ['{"next":"/cb?x=1\\u0026token=abc"}', '{"next":"/cb?x=1\\u0026token=***"}'],
  ['"https:\\/\\/admin:pw@h.test\\/"', '"https:\\/\\/***@h.test\\/"'],
  ['"<a href=\\"/x?token=abc\\">"', '"<a href=\\"/x?token=***\\">"'],
  ['/login?next=%2Fr%3Ftoken%3Dabc%26p%3D2&x=1', '/login?next=%2Fr%3Ftoken%3D***%26p%3D2&x=1'],
  ['/a?u=%252Fb%253Fkey%253Dabc', '/a?u=%252Fb%253Fkey%253D***'],
  ["goto('/login?password=it's%20me')", "goto('/login?password=***')"],
  ['sent bearer abcdef123456 and Basic dXNlcjpwdw==', 'sent bearer *** and Basic ***'],
  ['id eyJhbGciOiJI.eyJzdWIiOiIx.c2ln.', 'id ***.'],
  ['  - authorization: SSWS abc\n  - accept: */*', '  - authorization: ***\n  - accept: */*'],
  ['\x1b[2m  - cookie: a={"b":1}; sid=abc', '\x1b[2m  - cookie: ***'],
  ['cookie: session42\nauth=Bearer+abcdef123456', 'cookie: ***\nauth=Bearer+***'],
  ['Proxy-Authorization: Digest username="a", response="b"', 'Proxy-Authorization: Digest ***'],
  ['<p>Set-Cookie: sid=abc; Path=/</p>', '<p>Set-Cookie: ***</p>'],
  ['{"Cookie":"sid=\\"abc\\"","accept":"*/*"}', '{"Cookie":"***","accept":"*/*"}'],
  ["{ 'x-api-key': 'abc', 'X-CSRF-Token' => 'def' }", "{ 'x-api-key': '***', 'X-CSRF-Token' => '***' }"],
  ["'set-cookie': [\n  'a=b',\n  'c=d'\n], 'e': 'f=g'", "'set-cookie': [\n  '***',\n  '***'\n], 'e': 'f=g'"],
  ['{ "name": "Cookie",\n  "value": "sid=abc" }', '{ "name": "Cookie",\n  "value": "***" }'],
  ["setHeader('Authorization', 'abc')", "setHeader('Authorization', '***')"],
  ["curl -H 'Cookie: sid=abc' -H 'Authorization:Token abc' /", "curl -H 'Cookie: ***' -H 'Authorization:Token ***' /"],
  ['"GET /\\ncookie: sid=abc\\naccept: */*"', '"GET /\\ncookie: ***\\naccept: */*"'],
  ...[
    'mail me@example.test at https://example.test/@me',
    'Cookie: we use them. {"cookie":"Accept all"} Basic plan, Basic settings',
    'Bearer authentication fails. Authorization: guests see no orders',
    'fetch(u,{headers:{Authorization:t},cookie:c})',
    'key=value pairs, if session=1&&ready, user=ada&page=2',
    'C:\\new\\table 100% &amp; 50%25',
  ].map((text) => [text, text]),
]) {
  test(`masks ${JSON.stringify(text)}`, () => {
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

test('ranges that overlap are masked as one, whichever rules find them', () => {
  const mask = createMask(['x#tail', 'abab', /acct=\w+ PIN\w+/], ['Tr0ub&dor', 'password']);
  expect(mask('/p?token=x#tail /p?pwd=Tr0ub&dor&a=1 /p?token=1&acct=7 PIN15 ababab')).toBe(
    '/p?token=*** /p?pwd=***&a=1 /p?token=***&*** ***',
  );
  expect(mask('<input type=password value=other>')).toBe('<input type=*** value=***>');
});

test('a secret is masked where it is coloured, shortened or laid out anew', () => {
  const long = `START${'k'.repeat(120)}END`;
  const key = 'first-line-of-the-key\nsecond-line-of-the-key';
  const mask = createMask([long, key, 'Ärger', /DE\d{4}/], [' two  words ', "it's"]);
  expect(mask(`- 'heading "it''s: late"'`)).toBe(`- 'heading "***: late"'`);
  expect(mask(`{k: ${long.slice(0, 50)}…${long.slice(-49)}} Loading…`)).toBe('{k: ***…***} Loading…');
  expect(mask('"Är\x1b[7mger" &Auml;rger %C4rger %44E1234 two words')).toBe('"***" *** *** *** ***');
  expect(mask(key.replace(/^/gm, '+ '))).toBe('+ ***\n+ ***');
});

const byCharacter = (spell) => (text) => text.replace(/[^a-z\d]/giu, spell);
const hex = (unit) => unit.charCodeAt(0).toString(16).padStart(4, '0');
const encoders = [
  encodeURIComponent,
  encodeURI,
  (text) => encodeURIComponent(text).replace(/%../g, (escape) => escape.toLowerCase()),
  (text) => JSON.stringify(text).slice(1, -1).replaceAll('/', '\\/'),
  (text) => text.replace(/[^a-z\d]/gi, (unit) => `\\u${hex(unit)}`),
  (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('"', '&quot;'),
  byCharacter((character) => `&#${character.codePointAt(0)};`),
  byCharacter((character) => `&#x${character.codePointAt(0).toString(16)};`),
];
const awkward = [...'&#?;=\'"<>\\/@:+% *$.ä€😀', '%41', '&amp;', '\\n', 'token=', 'Bearer '];
// The letters Q and Z are in no place and no escape, so a secret's every part can be told from what is around it.
const secret = fc
  .array(fc.constantFrom(...awkward, ''), { minLength: 5, maxLength: 9 })
  .map((parts) => parts.join('QZ'));
const places = [
  ...['_', 'a_b', '/p?token=_&a=1', '/p?next=_#_', 'https://_@h.test/', 'https://u:_@h.test/', 'Bearer _'],
  ...['cookie: a=_', '{"authorization":"_"}', '<input type=password value="_">', "<a href='_'>", '_41', '__', '_…'],
];

test('no listed secret or typed password survives, wherever it is put and however it is escaped', () => {
  const layers = fc.array(fc.constantFrom(...encoders), { maxLength: 3 });
  const property = fc.property(secret, secret, fc.constantFrom(...places), layers, (listed, typed, place, encode) => {
    const put = (value) => place.replaceAll('_', () => encode.reduce((text, layer) => layer(text), value));
    expect(createMask(listed, [typed])(`${put(listed)}\n${put(typed)}`)).not.toMatch(/[QZ]/);
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

test('texts of 10 MB that would make a pattern backtrack are masked to their end', () => {
  const mask = createMask('listed', []);
  for (const [start, repeated] of [
    ['i<n;data=[', '1234,'],
    ['<a type=password', ' b="c"'],
    ['', '?a='],
    ['', ` a=${'b'.repeat(997)}`],
    ['', `${'a'.repeat(99)}=`],
    ['', 'eyJ-'],
    ['?token=', 'a'],
    ['Bearer ', 'a'],
    ['://', 'a'],
    ['cookie: ', 'a=b; '],
  ]) {
    const masked = mask(`${start}${repeated.repeat(1e7 / repeated.length)}\n?key=abc listed`);
    expect(masked.slice(-13)).toBe('\n?key=*** ***');
  }
});

test('an attachment is masked if it is text, in the encoding that it has', () => {
  const masked = (contentType, body) => maskedBody({ name: 'a', contentType, body }, createMask('secret', []));
  expect(masked('application/octet-stream', Buffer.from('ä secret'))).toEqual(Buffer.from('ä ***'));
  expect(masked('text/csv', Buffer.from('ä secret', 'latin1'))).toEqual(Buffer.from('ä ***', 'latin1'));
  expect(masked('text/plain', Buffer.from('\ufeffsecret', 'utf16le'))).toEqual(Buffer.from('\ufeff***', 'utf16le'));
  expect(masked('text/plain', Buffer.from('harmless'))).toBeUndefined();
  expect(masked('application/octet-stream', Buffer.from('\0secret'))).toBeUndefined();
  expect(masked('image/png', Buffer.from('secret'))).toBeUndefined();
});

test('the places of secrets give back those that a result holds, and say nothing themselves', () => {
  const held = ['in error', 'in cause', 'in "step"', 'in output', 'in note', 'in log', 'in&file'];
  const result = {
    errors: [{ message: 'GET /?q=in%20error', cause: { value: 'in cause' } }],
    steps: [{ title: 'outer', steps: [{ title: 'Fill "in \\"step\\""', steps: [] }] }],
    stdout: ['in ', Buffer.from('output')],
    stderr: [],
    annotations: [{ type: 'skip', description: 'in note' }],
    attachments: [{ name: 'a', contentType: 'text/html', body: Buffer.from('in&amp;file') }],
  };
  const json = JSON.stringify(locateSecrets(result, ['in log'], [...held, 'in no text']));
  expect(json).not.toMatch(/in\W/);
  result.errors.push({ message: 'added later' });
  expect(recoverSecrets(result, ['in log'], JSON.parse(json))).toEqual(held);
});
