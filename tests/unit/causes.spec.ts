import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from '@playwright/test';
import { causeOf } from '../../src/failures/cause';
import { groupByCause } from '../../src/failures/cause-groups';
import { version1CauseOf } from '../../src/failures/cause-v1';
import { setContext } from '../../src/failures/read-error';
import { Standings } from '../../src/retry/standing';

const pageObject =
  'export class Cart {\n  async pay() {\n    expect(paid).toBe(true);\n    expect(sent).toBe(true);\n  }\n}';

/** Writes a checkout, and returns the cause of an error in it. `frames` are relative to the checkout. */
function checkout(name, source = pageObject, identify = causeOf) {
  const dir = test.info().outputPath(name);
  fs.mkdirSync(path.join(dir, 'tests'), { recursive: true });
  fs.writeFileSync(path.join(dir, 'cart.ts'), source);
  fs.writeFileSync(path.join(dir, 'tests/a.spec.ts'), "test('a', body);\ntest('b', body);");
  return ({ message = 'Expected: true', frames = ['cart.ts:3'], failureKind = 'assertion', line = 1 } = {}) => {
    const text = message.replaceAll('$DIR', dir);
    const stack = [`Error: ${text}`, ...frames.map((frame) => `    at Cart.pay (${path.join(dir, frame)}:5)`)].join(
      '\n',
    );
    const errors = [{ name: 'Error', message: text, stack }];
    return identify({ errors, failureKind, file: path.join(dir, 'tests/a.spec.ts'), line }, path.join(dir, 'tests'));
  };
}

test('a cause is the kind, the message and the text of the innermost line of the user', () => {
  const cause = checkout('a');
  expect(cause(), 'history files hold this id').toBe('b113af0f5a34');
  expect(checkout('a', pageObject, version1CauseOf)(), 'and those of version 1 this one').toBe('50daed75ce');
  expect(cause({ frames: ['node_modules/lib/a.js:9', 'cart.ts:3', 'tests/a.spec.ts:2'], line: 2 })).toBe(cause());
  const variants = [{}, { frames: ['cart.ts:4'] }, { message: 'Received: false' }, { failureKind: 'setup' }];
  expect(new Set(variants.map(cause)).size).toBe(4);
});

test('a cause survives another checkout path, line ends, indentation and an edit above', () => {
  const [here, there] = [
    checkout('a'),
    checkout('My (new) work/b', `// new\r\n${pageObject.replaceAll('\n', '\r\n  ')}`),
  ];
  for (const [mine, theirs = mine] of [
    ['Expected: true'],
    ["ENOENT: no such file or directory, open '$DIR/data/users.json'"],
    ["ENOENT: no such file or directory, scandir '$DIR/data'"],
    ['Received: test-results/a-chromium/a-actual.png', 'Received: test-results\\a-chromium-retry1\\a-actual.png'],
    [
      '12 pixels (ratio 0.01 of all image pixels) are different',
      '97 pixels (ratio 0.02 of all image pixels) are different',
    ],
    ['No test-results/a/download', 'No test-results/a-retry1/download'],
    ['de', 'fr'].map((locale) => `Key: a\nLocale: ${locale}\nExpected: ${locale}\nReceived: x\n\nNot in ${locale}.`),
    ['GET /orders/17 on 2030-01-01', 'GET /orders/204 on 2030-01-02'],
    ['http://localhost:4001/a took 15ms', 'http://localhost:52000/a took 1.5 s'],
  ]) {
    expect(there({ message: theirs, frames: ['cart.ts:4'] }), mine).toBe(here({ message: mine }));
  }
  expect(here({ message: 'Received: "/cart"' })).not.toBe(here({ message: 'Received: "/login"' }));
  expect(here({ message: 'Key: a\nLocale: de\nReceived: x' })).not.toBe(
    here({ message: 'Key: a\nLocale: de\nReceived: y' }),
  );
  expect(here({ message: 'at http://a/x.html' })).not.toBe(here({ message: 'at http://b/x.html' }));
});

test('pages that fail on the same texts share a cause, whatever the statement', () => {
  const cause = (last, texts = ['a', 'b', 'c'], line = 1) => {
    const error = { name: 'Error', message: `page ${line}`, stack: `\n    at /specs/a.spec.ts:${line}:1` };
    const items = [...texts.map((text) => ({ text })), last].map((item) => ({ line: '', ...item }));
    setContext(error, { data: [{ message: error.message, items }] });
    return causeOf({ errors: [error], failureKind: 'assertion', file: '/specs/a.spec.ts', line }, '/specs');
  };
  const step = { text: 'Step 1 for Ann', key: 'step1' };
  expect(cause(step), 'history files hold this id').toBe('fea351fc0928');
  expect(cause({ ...step, text: 'Step 1 for Bob' }, ['c', 'a', 'b'], 2)).toBe(cause(step));
  expect(cause({ text: 'Step 2 for Ann', key: 'step2' })).not.toBe(cause(step));
  expect(cause(step, ['a', 'b', 'd'])).not.toBe(cause(step));
});

test('a long or odd message has a cause', () => {
  const cause = checkout('a');
  const messages = ['1 ', 'a1', 'Aa', 'a.', '/', 'a@', ' ', '\n ', '1-', 'id=', '%41', '//a', 'expect('].flatMap(
    (unit) => ['', 'Expected: 200\nReceived: ', 'a\nCall log:\n'].map((start) => start + unit.repeat(200_000)),
  );
  for (const message of messages) expect(cause({ message })).toMatch(/^[\da-f]{12}$/);
});

test('statements that end in the same line of text are told apart by their start', () => {
  const cause = checkout(
    'a',
    'await expect\n  .poll(paid)\n  .toBe(true);\nawait expect(\n  sent,\n).toBe(true);\nawait expect\n  .poll(kept)\n  .toBe(true);',
  );
  expect(new Set([3, 6, 9].map((line) => cause({ frames: [`cart.ts:${line}`] }))).size).toBe(3);
});

test('statements of equal text are different causes, which survive a new copy in another test', () => {
  const check = '  expect(res.ok()).toBeTruthy();';
  const block = (title, ...body) => [`test('${title}', async ({`, '  request,', '}) => {', ...body, '});'];
  const causesIn = (name, lines) => {
    const cause = checkout(name, lines.join('\n'));
    return lines.flatMap((text, index) => (text.endsWith(check) ? cause({ frames: [`cart.ts:${index + 1}`] }) : []));
  };
  const branch = ['  if (res) {', `  ${check}`, '  }'];
  const [orders, users] = [block('orders', check, check, ...branch, ...branch), block('users', check)];
  const causes = causesIn('a', [...orders, ...users]);
  expect(new Set(causes).size).toBe(5);
  const edited = [...block('search', check), ...block('users', '// if (old) {', '  await logIn();', check), ...orders];
  expect(causesIn('b', edited).slice(1)).toEqual([causes[4], ...causes.slice(0, 4)]);
  expect(new Set(causesIn('c', [check, check])).size).toBe(2);
});

test('a statement whose first line only opens a call is told apart by its first argument', () => {
  const cause = checkout('a', "test(\n  'pays',\n  body,\n);\ntest(\n  'sends',\n  body,\n);");
  expect(cause({ frames: ['cart.ts:1'] })).not.toBe(cause({ frames: ['cart.ts:5'] }));
});

test('an error with no place belongs to its test, unless it arose in the set-up', () => {
  const cause = checkout('a');
  const causes = (failureKind) => new Set([1, 2].map((line) => cause({ frames: [], failureKind, line }))).size;
  expect([causes('timeout'), causes('setup')]).toEqual([2, 1]);
});

test('a network fault is the fault and the host, wherever it strikes', () => {
  const cause = checkout('a');
  const refused = (url, frames) =>
    cause({ message: `net::ERR_CONNECTION_REFUSED at ${url}`, failureKind: 'network', frames });
  expect(refused('http://shop:81/a', ['cart.ts:3'])).toBe(refused('http://shop:82/b', ['cart.ts:4']));
  expect(refused('http://shop/')).not.toBe(refused('http://bank/'));
});

test('groups come largest first, with a masked headline and the standing of most', () => {
  const failed = (id, cause, standing) => {
    const errors = [{ name: 'Error', message: `${'x'.repeat(196)} hunter2 and more\nsecond line` }];
    return { id, cause, standing, errors, failureKind: 'script', file: 'a', line: 1 };
  };
  const results = [
    failed('1', 'one', undefined),
    ...['knownFlaky', 'new', 'knownFlaky'].map((standing, index) => failed(`2${index}`, 'three', standing)),
    ...['new', 'outage'].map((standing, index) => failed(`3${index}`, 'two', standing)),
  ];
  const mask = (text) => text.replace('hunter2', '***');
  const groups = groupByCause(results, { mask, rootDir: '.' });
  expect(groups.map(({ id, standing, results }) => [id, standing, results.length])).toEqual([
    ['three', 'knownFlaky', 3],
    ['two', 'outage', 2],
    ['one', undefined, 1],
  ]);
  expect(groups[0].headline).toBe(`${'x'.repeat(196)} ***… - at a:1`);
  expect(groupByCause(results.toReversed(), { mask, rootDir: '.' })).toEqual(groups);
});

test('a headline says what was asked and where', () => {
  const failure = (lines, ...messages) => ({
    id: `${lines}`,
    cause: 'a',
    file: '/specs/a.spec.ts',
    line: 1,
    errors: messages.map((message) => ({
      name: 'Error',
      message,
      stack: `${message}\n    at /specs/cart.ts:${lines}:3`,
    })),
  });
  const headline = (...results) => groupByCause(results, { mask: String, rootDir: '/specs' })[0].headline;
  const timeout = 'Test timeout of 5000ms exceeded.';
  const click = `locator.click: ${timeout}\nCall log:\n  - waiting for getByText('Export')`;
  expect(headline(failure(7, timeout, click))).toBe(`locator.click: ${timeout} - getByText('Export') at cart.ts:7`);
  const refused = 'expect(response).toBeOK() failed\n\nCall log:\n→ GET http://shop/orders\n← 403 Forbidden';
  expect(headline(failure(7, refused), failure(9, refused))).toBe(
    'expect(response).toBeOK() failed - GET http://shop/orders (status 403) at cart.ts:7 and 1 other line',
  );
  const texts = 'expect(page).toBeLocalized() failed: "Pay"';
  expect(headline(failure(7, `the cart\n\n${texts}\n\n  Untranslated: "Pay". At h1`))).toBe(`${texts} - at cart.ts:7`);
});

test('standings', () => {
  const standings = new Standings();
  const of = (runs, fields = {}) => {
    const history = runs?.map((run) => ({ outcome: run.split(' ')[0], causes: run.split(' ').slice(1) }));
    return standings.of({ id: 'test', cause: 'a', history, previousAttempts: [], ...fields });
  };
  expect(of(undefined)).toBeUndefined();
  expect([[], ['flaky b'], ['passed', 'failed a'], ['failed a b']].map((runs) => of(runs))).toEqual(
    Array(4).fill('new'),
  );
  expect(of(['failed b', 'flaky b a'])).toBe('knownFlaky');
  expect(of(['failed a', 'flaky a'])).toBe('stillFailing');
  expect(of(['failed a'], { previousAttempts: [{ cause: 'b' }] })).toBe('new');

  for (const id of ['1', '2', '3']) {
    expect(of(undefined, { cause: 'down' })).toBeUndefined();
    standings.ended({ id, cause: 'down', failureKind: 'network' });
    standings.ended({ id, cause: 'a', failureKind: 'assertion' });
  }
  expect([of(undefined, { cause: 'down' }), of(['failed down'], { cause: 'down' }), of([])]).toEqual([
    'outage',
    'outage',
    'new',
  ]);
});
