import fs from 'node:fs';
import { inspect, stripVTControlCharacters } from 'node:util';
import { expect, test } from '@playwright/test';
import fc from 'fast-check';
import { isInBundles } from '../../src/config/bundle-texts';
import { maskedBody } from '../../src/masking/attachments';
import { configSecrets } from '../../src/masking/config';
import { environmentSecrets } from '../../src/masking/environment';
import { createMask } from '../../src/masking/mask';
import { locateSecrets, recoverSecrets } from '../../src/masking/places';
import { typedPasswords } from '../../src/masking/typed';

for (const [text, masked] of [
  ['https://user:p@ss@host/path?page=2', 'https://***@host/path?page=2'],
  ['/a?api_key=abc&amp;Session-Id=def#access_token=ghi', '/a?api_key=***&amp;Session-Id=***#access_token=***'],
  ['/login?next=/home?token=abc&author=Basho', '/login?next=/home?token=***&author=Basho'],
  ['/cb?code=4a7bXq91LmNo&status=200&code=404', '/cb?code=***&status=200&code=404'],
  [`/x?t=${'a1'.repeat(16)}`, '/x?t=***'],
  ['password=abc&user=ada', 'password=***&user=ada'],
  ['{"postData":"client_secret=a%20b&scope=all"}', '{"postData":"client_secret=***&scope=all"}'],
  [
    "POST /login\n\nuser[password]=abc&amp;a=1 -d 'otp=1234&b='",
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
  ['/a?u=%252Fb%253Fpwd%253Dabc', '/a?u=%252Fb%253Fpwd%253D***'],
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
  ["setHeader('Authorization', 'abc1')", "setHeader('Authorization', '***')"],
  ["curl -H 'Cookie: sid=abc' -H 'Authorization:Token abc' /", "curl -H 'Cookie: ***' -H 'Authorization:Token ***' /"],
  ['"GET /\\ncookie: sid=abc\\naccept: */*"', '"GET /\\ncookie: ***\\naccept: */*"'],
  // As Playwright prints them: diffs, received values, call logs and resolved elements.
  [
    '+   "access_token": "abc",\n+   "token_type": "Bearer",',
    '+   "access_token": "***",\n+   "token_type": "Bearer",',
  ],
  [
    '-     "password": Any<Number>,\n+     "password": "a\\"b",',
    '-     "password": Any<Number>,\n+     "password": "***",',
  ],
  ['Received: {"otp": 123456, "pass": "a b", "id": 7}', 'Received: {"otp": ***, "pass": "***", "id": 7}'],
  ['Received: "{\\"clientSecret\\":\\"abc\\",\\"a\\":1}"', 'Received: "{\\"clientSecret\\":\\"***\\",\\"a\\":1}"'],
  [
    '+   "token": Array [\n+     "a1",\n+     "b2",\n+   ],',
    '+   "token": Array [\n+     "***",\n+     "***",\n+   ],',
  ],
  ['+   "set-cookie": "a=b; Path=/\n+ c=d",\n+   "date": "x",', '+   "set-cookie": "***",\n+   "date": "x",'],
  ['+ "name": "sid",\n+ "path": "/",\n+ "value": "abc",', '+ "name": "sid",\n+ "path": "/",\n+ "value": "***",'],
  [
    'Expected path: "user.password"\n\nExpected value: "a"\nReceived value: "b"',
    'Expected path: "user.password"\n\nExpected value: "***"\nReceived value: "***"',
  ],
  ["{\n  user: { password: \x1b[32m'abc'\x1b[39m },", "{\n  user: { password: \x1b[32m'***'\x1b[39m },"],
  ['<input type="hidden" value="abc" name="csrf_token"/>', '<input type="hidden" value="***" name="csrf_token"/>'],
  [
    '<meta name="csrf-token" content="abc"><a data-token="d">',
    '<meta name="csrf-token" content="***"><a data-token="***">',
  ],
  ['-----BEGIN RSA PRIVATE KEY-----\n+ MIIEowIBAAKCAQEA\n+ -----END', '-----BEGIN RSA PRIVATE KEY-----***-----END'],
  ['{"stripeKey":"sk_made_4eC39HqLyjWDarjtT1"}', '{"stripeKey":"***"}'],
  ['signed in with password: Tr0ub4dor', 'signed in with password: ***'],
  [`{"password": "; x"} { password: ';x' }`, `{"password": "***"} { password: '***' }`],
  ['{"password":"this is my horse","token":"swordfish"}', '{"password":"***","token":"***"}'],
  ['{"password":"Too short.","secret":"errors.required"}', '{"password":"***","secret":"***"}'],
  ['password: swordfish\nlogin:\n  password: this is my horse', 'password: ***\nlogin:\n  password: ***'],
  ['/a?key=AIzaMade7up9Key&sig=q8Zr2%2BmK1x7Yb', '/a?key=***&sig=***'],
  ['{"session":"7c9e6679-7425-40de-944b-e07fc1f90ae7","tokens":["a1b2c3d4"]}', '{"session":"***","tokens":["***"]}'],
  ['user%5Bpass%5D=abc', 'user%5Bpass%5D=***'],
  ['{"password":"gold","dbPass":"gold","pwd":"LH123"}', '{"password":"***","dbPass":"***","pwd":"***"}'],
  ['{"password":"correct.horse.battery"}', '{"password":"***"}'],
  ['{"error":"bad token: a1b2c3d4","code":1}', '{"error":"bad token: ***","code":1}'],
  ['  authorization: Digest uri="http://a/b", response="c"', '  authorization: Digest ***'],
  ['form-data; name="password"\r\n\r\ngold\r\n--x', 'form-data; name="password"\r\n\r\n***\r\n--x'],
  ['<password>gold</password><user>ada</user>', '<password>***</password><user>ada</user>'],
  ['<wsse:Password Type="a#b">c d</wsse:Password>', '<wsse:Password Type="a#b">***</wsse:Password>'],
  ['<apiKey><![CDATA[a&b]]></apiKey>', '<apiKey><![CDATA[***]]></apiKey>'],
  ['login --password gold --token a1b2 --user ada', 'login --password *** --token *** --user ada'],
  [`"cli --client-secret 'a b' --password \\"c d\\""`, `"cli --client-secret '***' --password \\"***\\""`],
  ['curl -u admin:gold https://a.test', 'curl -u admin:*** https://a.test'],
  ["curl -s \\\n  --user 'admin:a b' /", "curl -s \\\n  --user 'admin:***' /"],
  ["[{ value: 'abc', httpOnly: true }, { value: 'de' }]", "[{ value: '***', httpOnly: true }, { value: 'de' }]"],
]) {
  test(`masks ${JSON.stringify(text)}`, () => {
    expect(createMask(undefined, [])(text)).toBe(masked);
    expect(createMask(false, [])(text)).toBe(text);
  });
}

for (const text of [
  'mail me@example.test at https://example.test/@me',
  'Cookie: we use them. Basic plan, Basic settings',
  'Bearer authentication fails. Authorization: guests see no orders',
  'fetch(u,{headers:{Authorization:t},cookie:c})',
  'key=value pairs, if session=1&&ready, user=ada&page=2',
  'C:\\new\\table 100% &amp; 50%25',
  '/login?returnUrl=%2Faccount%2Forders%2Fhistory%2Fall&to=%2Forders%2F5f2b8c9e1a3d4e6f7a8b9c0d%2Fitems',
  '/order?id=7c9e6679-7425-40de-944b-e07fc1f90ae7&cart=3f2504e0-4f89-41d3-9a0c-0305e82c3301',
  '/list?sortKey=name&q=iphone-15-pro-max-256gb-natural-titanium&code=INVALID_ARGUMENT&showPassword=true',
  '/compare?commit=9fceb02d0ae598e95dc970b74767f19372d61af8',
  ...['Authorization: RBAC', 'Auth: OAuth2 login', 'Password: 8 characters or more', 'Session: TC-101 times out'],
  'Invalid token: expired',
  'Key: login.password\nLocale: de',
  '{"key": "SHOP-123", "code": "E_4012_DECLINED", "max_tokens": 4096, "pass": 12, "hasPassword": true}',
  '{"password": "", "token": null, "credentials": {"user": "ada"}, "auth": Object {}}',
  '/browse?key=SHOP-12&session=morning&token=7 {"session":"morning","signature":"Kind regards"}',
  'Expected: ["email", "password", "first_name"]',
  '  access-control-allow-credentials: true\n  www-authenticate: Basic realm="shop"\n  keep-alive: timeout=5',
  "waiting for getByLabel('Password:').or(getByText(\"Your token: \")).filter({ hasText: 'x' })",
  "getByRole('textbox', { name: 'Password' }) locator('[name=csrf_token]')",
  '<label>Password:</label><input type="submit" name="reset_password" value="Reset">',
  '+ "name": "sid",\n+ },\n+ Object {\n+ "name": "theme",\n+ "value": "dark",',
  '{"tokenSymbol":"USDC","token":{"id":"tok12345678","created":"2031-01-31T10:00:00Z","docs":"https://x.test/v2"}}',
  '{"auth":{"region":"eu-central-1"},"password":{"forgot":"Forgot it?","rule":"lowercase"}}',
  'Received: "Unexpected token: ORD01"',
  '{"tokens":15000,"input_tokens":12345678} {"tokens":["ETH","identifier","+"]}',
  '  Array [\n    "Password",\n-   "Confirm password",\n+   "Repeat password",\n  ]',
  'form-data; name="city"\r\n\r\nBonn\r\n--x\r\nform-data; name="password"\r\n\r\n\r\n--x',
  '<session>morning</session><password>\n</password><passwordHint>My dog</passwordHint>',
  '--token is required. Usage: --password <value> --password-stdin host --no-auth a.ts --token --help',
  'docker run -u 1000:1000 shop',
  '[{"name":"theme","value":"dark","httpOnly":false},{"name":"a","value":"","httpOnly":true}]',
]) {
  test(`keeps ${JSON.stringify(text)}`, () => {
    expect(createMask(undefined, [])(text)).toBe(text);
  });
}

test('a list of secrets may hold a URL, or what begins like a date', () => {
  const text = '{"secrets":["https://hooks.test/T1/made2up"],"passwords":["2031-01-31madeup"]}';
  expect(createMask(undefined, [])(text)).toBe('{"secrets":["***"],"passwords":["***"]}');
});

test("Playwright's diffs show no secret on either side, and keep what is beside it", () => {
  const shapes = [
    (value) => [
      ['authorization', `Token ${value}`],
      ['accept', 'kept'],
    ],
    (value) => ({ token: { value }, total: { value: 'kept' } }),
    (value) => ({ tokens: ['kept', value] }),
    (value) => ({ password: { current: value, new: value, reason: 'kept' } }),
    (value) => JSON.stringify({ apiKeys: { live: value }, secrets: { stripe: value }, plan: 'kept' }),
    (value) => [{ name: '.Shop', value, domain: 'kept', httpOnly: true }],
    (value) => `--x\r\nContent-Disposition: form-data; name="password"\r\n\r\n${value}\r\n--x\r\nkept`,
  ];
  const messageOf = (received, expected) => {
    try {
      expect(received).toEqual(expected);
    } catch (error) {
      return error.message;
    }
  };
  for (const shape of shapes) {
    const received = shape('QZ1made2up');
    for (const expected of [shape('QZ3other4'), received.constructor(), null]) {
      const masked = createMask(undefined, [])(messageOf(received, expected));
      expect.soft(masked).not.toMatch(/QZ|made|other/);
      expect.soft(masked).toContain('kept');
    }
  }
});

test("a failed toHaveValue shows no password field's values", () => {
  const message = (locator, type, expected, received) =>
    `Error: expect(locator).toHaveValue(expected) failed\n\nLocator:  ${locator}\nExpected: "${expected}"\n` +
    `Received: "${received}"\nTimeout:  1000ms\n\nCall log:\n  - waiting for ${locator}\n` +
    `    9 × locator resolved to <input id="a" type="${type}"/>\n      - unexpected value "${received}"\n`;
  for (const [locator, type, ...shown] of [
    ["getByLabel('Password')", 'text', '***', '***'],
    ["locator('#a')", 'password', '***', '***'],
    ["getByLabel('Password hint')", 'text', 'gold', 'silver'],
  ]) {
    expect(createMask(undefined, [])(message(locator, type, 'gold', 'silver'))).toBe(message(locator, type, ...shown));
  }
});

test('one list of names decides in queries, forms, JSON, diffs, headers and the environment', () => {
  const secretNames = `password user[pass] user[password_confirmation] newPassword2 PGPASSWORD DB_PASS pwd access_token
    refreshToken csrfmiddlewaretoken Private-Token CF-Access-Client-Secret Ocp-Apim-Subscription-Key X-API-Key apikey
    APIKey SECRET_KEY_BASE API_TOKEN_STAGING JSESSIONID session_id X-Auth otp`;
  const ordinaryNames = `sortKey primary_key keyword author bypass passenger pass_rate token_type passwordChangedAt
    TOKEN_URL PASSWORD_FILE SESSION_TIMEOUT tokenizer secretary design productCode AUTH_USER`;
  const isMasked = (name) => [
    ...[`/a?b=1&${name}=_v_`, `${name}=_v_&b=1`, `{"${name}":"_v_"}`, `+   "${name}": "_v_",`, `    - ${name}: _v_`]
      .map((place) => createMask(undefined, [])(place.replace('_v_', 'made-up-1')))
      .map((masked) => !masked.includes('made-up')),
    environmentSecrets({ [name]: 'made-up-1' }).length > 0,
  ];
  for (const name of secretNames.split(/\s+/)) expect.soft(isMasked(name), name).not.toContain(false);
  for (const name of ordinaryNames.split(/\s+/)) expect.soft(isMasked(name), name).not.toContain(true);
});

test('a variable is no secret if it is a boolean, a small number or a path', () => {
  const secrets = ['Tr0ub4dor-x', 's3cr3t!', 'changeme', '123456', '/k3Jd9xQ2mZ7pL4vB8nT1cY6/wR5sD0fG2hJ9aE3u'];
  const others = ['', 'TRUE', '3000', '/run/secrets/db', 'C:\\Keys\\a b', 'ci/.auth/a.json'];
  expect([...secrets, ...others].flatMap((API_TOKEN) => environmentSecrets({ API_TOKEN }))).toEqual(secrets);
});

test("the config's credentials, proxy passwords and secret headers are known, with the parts of a header", () => {
  const use = {
    baseURL: 'https://shop.test',
    httpCredentials: { username: 'ada', password: 'of-http' },
    extraHTTPHeaders: { Authorization: 'Token of-header', Cookie: 'theme=dark; sid=of-cookie', Accept: 'text/html' },
    get lazy() {
      throw new Error('not set');
    },
  };
  const projects = [{}, { use: { launchOptions: { proxy: { server: 'proxy.test', password: 'of-proxy' } } } }];
  const webServer = { env: { PORT: '3000', DB_PASSWORD: 'of-server' } };
  const mask = createMask(undefined, configSecrets({ use, projects, webServer }));
  expect(mask('of-http of-header of-cookie of-proxy of-server')).toBe('*** *** *** *** ***');
  const others = 'ada "dark" text/html proxy.test https://shop.test:3000';
  expect(mask(others)).toBe(others);
});

test("a message or a key of the bundles stays under a secret's name, in any language", ({}, testInfo) => {
  const dir = testInfo.outputPath();
  const english = { tooShort: 'Use {{min}} characters or more', wrong: '{{value}} is wrong', any: '{{value}}' };
  fs.writeFileSync(`${dir}/en.json`, JSON.stringify({ errors: english }));
  fs.writeFileSync(`${dir}/de.json`, JSON.stringify({ errors: { tooShort: 'Zu kurz' } }));
  fs.writeFileSync(`${dir}/fr.json`, '{ broken');
  const mask = createMask(undefined, [], (text) => isInBundles([{ dir }, { dir: `${dir}/missing` }], text));
  const shown = (password) => JSON.parse(mask(JSON.stringify({ password }))).password;
  for (const text of ['Zu kurz', 'errors.tooShort', 'Use 12 characters or more']) expect.soft(shown(text)).toBe(text);
  for (const text of ['Zu lang', 'errors.other', 'horse7 is wrong', '12345678 is wrong', '12345678', 'horse 7'])
    expect.soft(shown(text)).toBe('***');
});

test('no line of a secret shows in a diff', () => {
  const secret = 'Line1AbCd\r\n  "Line2"\nLine3';
  for (const [received, expected] of [
    [{ signer: secret }, { signer: '' }],
    [secret, 'other\nLine3'],
  ]) {
    const failure = () => {
      try {
        expect(received).toEqual(expected);
      } catch (error) {
        return error.message;
      }
    };
    expect(stripVTControlCharacters(createMask(undefined, [secret])(failure()))).not.toMatch(/Line/);
  }
});

test('a typed password that is a plain word is masked as a value, and not where the word is there by chance', () => {
  const mask = createMask(undefined, ['test', 'admin', 'password']);
  const values = ['Fill "_"', '"{\\"a\\":\\"_\\"}"', '<p>_</p>', '/a?p=_&b=1', '- textbox: _', '_', 'the pwd is _.'];
  for (const place of values) expect.soft(mask(place.replace('_', 'admin'))).toBe(place.replace('_', '***'));
  for (const text of [
    'npx playwright test --test-list test-output/failed.txt',
    'admin.spec.ts › admin signs in at /admin/users',
    'The run was stopped while this test ran',
    'locator resolved to <input type="password" data-testid="latest"/>',
    '{"password": null}',
  ]) {
    expect.soft(mask(text)).toBe(text);
  }
});

test("a stack frame's file is never masked, but a script's URL is", () => {
  const frames = [
    '    at open (/ci/my shop-1/a.ts:1:2)',
    '    at C:\\shop-1\\a.ts:1:2',
    '    at file:///shop-1/a.mjs:1:2',
  ];
  expect(createMask('shop-1', [])(['shop-1', ...frames, '    at https://h.test/shop-1.js:1:2'].join('\n'))).toBe(
    ['***', ...frames, '    at https://h.test/***.js:1:2'].join('\n'),
  );
});

test('the steps tell what was typed into a field that is named for a password', () => {
  const typed = (text, locator) => [
    // As in Playwright 1.58, and as in newer versions.
    { category: 'pw:api', title: `Fill "${text}" ${locator}`, steps: [] },
    {
      category: 'hook',
      title: 'h',
      steps: [{ category: 'pw:api', title: `Type "${text}"`, subtitle: locator, steps: [] }],
    },
  ];
  const locators = {
    "getByLabel('Password', { exact: true })": true,
    "getByRole('textbox', { name: 'Confirm password' })": true,
    "locator('input[type=password]').nth(1)": true,
    "locator('#user_pass')": true,
    "getByTestId('password-input')": true,
    "locator('iframe').contentFrame().getByPlaceholder(/password/i)": true,
    "locator('#password-form').getByLabel('City')": false,
    "locator('#forgot-password input[name=email]')": false,
    "locator('#password-hint')": false,
    "getByLabel('Passenger')": false,
  };
  for (const [locator, isPassword] of Object.entries(locators)) {
    expect.soft(typedPasswords(typed('a" b', locator)), locator).toEqual(isPassword ? ['a" b', 'a" b'] : []);
  }
});

test('a password is masked in each spelling, as text and not as a pattern', () => {
  const redact = createMask(/^card \d+/m, ['a <b>&"c', '.*.*', 'ab']);
  expect(redact('a <b>&"c | a &lt;b&gt;&amp;"c | a+%3Cb%3E%26%22c | a <b>&\\"c | .*.* | about\ncard 1\ncard 2')).toBe(
    '*** | *** | *** | *** | *** | about\n***\n***',
  );
});

test('ranges that overlap are masked as one, whichever rules find them', () => {
  const mask = createMask(['x#tail', 'abab', /acct=\w+ PIN\w+/], ['Tr0ub&dor', 'e=password']);
  expect(mask('/p?token=x#tail /p?pwd=Tr0ub&dor&a=1 /p?token=a&acct=7 PIN15 ababab')).toBe(
    '/p?token=*** /p?pwd=***&a=1 /p?token=***&*** ***',
  );
  expect(mask('<input type=password value=other>')).toBe('<input typ*** value=***>');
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

test("a value under a secret's name is masked whole, whatever its characters and however it is printed", () => {
  const mask = createMask(undefined, []);
  const printers = [
    (password) => JSON.stringify({ password, a: 1 }),
    (password) => JSON.stringify(JSON.stringify({ user: { password } }, null, 2)),
    (password) => inspect({ password, a: 1 }, { colors: true }),
    (password) => `/login?${new URLSearchParams({ 'user[pass]': password, a: '1' })}`,
  ];
  const property = fc.property(secret, fc.constantFrom(...printers), (value, print) => {
    expect(mask(print(`1${value}`))).not.toMatch(/[QZ]/);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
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
    ['', 'httpOnly:true,'],
    ['curl -u a:', 'a'],
    ['<password>', 'a'],
    ['cookie: ', 'a=b; '],
    ['', `${'a'.repeat(99)}:`],
    ['-----BEGIN PRIVATE KEY-----', 'a'],
  ]) {
    const masked = mask(`${start}${repeated.repeat(1e7 / repeated.length)}\n?pwd=abc listed`);
    expect(masked.slice(-13)).toBe('\n?pwd=*** ***');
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
