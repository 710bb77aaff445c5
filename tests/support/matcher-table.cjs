// Makes each matcher fail for real, plain and under `.not`. In `known`, only the known thing is wrong. In `other`, another
// thing is wrong too, or is wrong in its place while the message still quotes the known one.
const assert = require('node:assert');
const fs = require('node:fs');
const { expect: plain, test } = require('@playwright/test');
const { valuesIn } = require(process.env.PRINT_VALUES);
const { record } = require('./recorder.cjs');

const expect = plain.configure({ message: 'the check', timeout: 5000 });
const [K, O] = ['favicon 404', 'checkout is broken'];
// Playwright 1.58 also has Jest's matchers for mock functions, which it neither documents nor types.
const matchers = Object.keys(plain(0)).filter((name) => /^to\w+$/.test(name) && !/Called|Returned/.test(name));
const rows = [];

/** `fail` gets the first of the inputs and then the second. `pattern` is the known issue's. */
function row(name, fail, inputs, pattern = 'favicon') {
  rows.push({ name, fail, inputs, pattern });
}
const lists = [[K], [K, O]];
const texts = [K, `${K}\n${O}`];
const objects = [{ icon: K }, { icon: K, till: O }];
const fine = Array.from({ length: 30 }, (_, at) => `row ${at}`);
const throwing = (message) => () => {
  throw new Error(message);
};

// Matchers of values
for (const name of ['toBe', 'toEqual', 'toStrictEqual']) {
  row(name, (list) => expect(list)[name]([]), lists);
  row(`${name} of lines`, (text) => expect(text)[name](''), texts);
  row(`${name} of properties`, (value) => expect({ id: 1, ...value })[name]({ id: 1, icon: 'ok' }), objects);
  row(`${name} of another type`, (list) => expect(list)[name](null), lists);
  row(`${name} of what was expected`, ([got, want]) => expect([got])[name]([want]), [
    [K, 'ok'],
    [O, K],
  ]);
  row(`not.${name}`, (list) => expect(list).not[name](list), lists);
}
const violation = (id, ...targets) => ({ id, tags: ['a', 'b'], nodes: targets.map((target) => ({ target })) });
row('toEqual of objects', (ids) => expect(ids.map((id) => violation(id, 'p', 'h1'))).toEqual([]), lists);
row('toEqual of lists in an item', (errors) => expect([{ url: '/', errors }]).toEqual([]), lists);
row('toEqual of two lists in an item', ([a, ...b]) => expect([{ url: '/', a: [a], b }]).toEqual([]), lists);
row('toEqual of a list in a property', (errors) => expect({ errors }).toEqual({}), lists);
row('toEqual of errors', (list) => expect(list.map((text) => new Error(`It's "${text}", [1]`))).toEqual([]), lists);
row('toEqual of stacks', (list) => expect(list.map((text) => `${text}\n    at load`)).toEqual([]), lists);
row('toEqual of sets', (list) => expect(new Set(list)).toEqual(new Set()), lists);
row('toEqual of maps', (list) => expect(new Map(list.entries())).toEqual(new Map()), lists);
row('toEqual of a long list', (list) => expect([...fine, ...list.map((id) => ({ id, n: 1 }))]).toEqual(fine), lists);
row('toEqual of many', (list) => expect([...Array(12).fill(K), ...list]).toEqual(undefined), lists);
row('toEqual of an order', (list) => expect([K, ...list]).toEqual(['a', 'b']), [
  ['a', 'b'],
  ['b', 'a'],
]);
row('toEqual of missing items', (list) => expect(['a']).toEqual(['a', ...list]), lists);
row('toEqual of an extra and a missing item', (list) => expect([K, 'a']).toEqual(list), [['a'], ['a', O]]);
row(
  'toEqual of asymmetric matchers',
  (value) => expect({ id: 7, ...value }).toEqual({ id: plain.any(Number) }),
  objects,
);
row('toEqual with a message that lists them', (list) => plain(list, `the check: ${list}`).toEqual([]), lists);
row('toEqual in a poll', (list) => plain.poll(() => list, { timeout: 500, message: 'the check' }).toEqual([]), lists);
row('toStrictEqual of a class', (value) => expect(value).toStrictEqual({ icon: '' }), [
  { icon: K },
  Object.assign(new (class Page {})(), { icon: K }),
]);
row('toBe of a rejection', (text) => expect(Promise.reject(new Error(text))).resolves.toBe(1), texts);
for (const name of ['toBeFalsy', 'toBeNaN', 'toBeNull', 'toBeUndefined'])
  row(name, (list) => expect(list)[name](), lists);
for (const name of ['toBeDefined', 'toBeTruthy']) row(`not.${name}`, (list) => expect(list).not[name](), lists);
row('toBeTruthy', (value) => expect(value).toBeTruthy(), [null, 0], 'null');
row('not.toBeFalsy', (value) => expect(value).not.toBeFalsy(), [null, 0], 'null');
// These fail on one value only.
row('toBeDefined', () => expect(undefined).toBeDefined(), [0], 'undefined');
row('not.toBeUndefined', () => expect(undefined).not.toBeUndefined(), [0], 'undefined');
row('not.toBeNull', () => expect(null).not.toBeNull(), [0], 'null');
row('not.toBeNaN', () => expect(NaN).not.toBeNaN(), [0], 'NaN');
const [above, below] = [
  [
    [404, 1],
    [500, 404],
  ],
  [
    [404, 900],
    [1, 404],
  ],
];
for (const name of ['toBeLessThan', 'toBeLessThanOrEqual', 'toBeGreaterThan', 'toBeGreaterThanOrEqual']) {
  const [failing, passing] = name.includes('Less') ? [above, below] : [below, above];
  row(name, ([got, limit]) => expect(got)[name](limit), failing, '404');
  row(`not.${name}`, ([got, limit]) => expect(got).not[name](limit), passing, '404');
}
row('toBeCloseTo', ([got, want]) => expect(got).toBeCloseTo(want), above, '404');
row('not.toBeCloseTo', ([got, want]) => expect(got).not.toBeCloseTo(want, -4), above, '404');
row(
  'toBeInstanceOf',
  ([got, type]) => expect(got).toBeInstanceOf(type),
  [
    [new Map(), Set],
    [new Set(), Map],
  ],
  'Map',
);
row('not.toBeInstanceOf', (got) => expect(got).not.toBeInstanceOf(Error), [new RangeError(), new TypeError()], 'Range');
for (const name of ['toContain', 'toContainEqual']) {
  row(name, (list) => expect(list)[name]('saved'), lists);
  row(`not.${name}`, (item) => expect([K, O]).not[name](item), [K, O]);
}
row('toContain of a missing item', (item) => expect([O, ...(item === K ? [] : [K])]).toContain(item), [K, 'saved']);
row('toContain of lines', (text) => expect(text).toContain('saved'), texts);
row('not.toContain of a part', (part) => expect(`${K}; ${O}`).not.toContain(part), [K, O]);
row('not.toContainEqual of an asymmetric matcher', (list) => expect(list).not.toContainEqual(plain.any(String)), lists);
row('toHaveLength', (list) => expect(list).toHaveLength(0), lists);
row('toHaveLength of too few', (length) => expect([K]).toHaveLength(length), [0, 3]);
row('toHaveLength of many', (list) => expect([...Array(12).fill(K), ...list]).toHaveLength(0), lists);
row('not.toHaveLength', (list) => expect(list).not.toHaveLength(list.length), lists);
row('toHaveProperty', (cart) => expect({ cart }).toHaveProperty('cart', { icon: 'ok' }), objects);
row('toHaveProperty that is missing', (cart) => expect({ cart }).toHaveProperty('cart.id'), objects);
row('not.toHaveProperty', (errors) => expect({ errors }).not.toHaveProperty('errors'), lists);
row('toMatch', (text) => expect(text).toMatch(/saved/), texts);
row('not.toMatch', (text) => expect(text).not.toMatch(/favicon|checkout/), [K, `${K}; ${O}`]);
row('toMatchObject', (value) => expect({ till: 'ok', ...value }).toMatchObject({ icon: 'ok', till: 'ok' }), objects);
row('not.toMatchObject', (value) => expect(value).not.toMatchObject(value), objects);
for (const name of ['toThrow', 'toThrowError']) {
  row(name, (text) => expect(throwing(text))[name]('expired'), texts);
  row(`${name} of an error`, (text) => expect(throwing(`a\n${text}`))[name](new Error('a\nb')), texts);
  row(`${name} of a class`, (text) => expect(throwing(text))[name](TypeError), texts);
  row(`not.${name}`, (text) => expect(throwing(text)).not[name](), texts);
}
// The code that threw is quoted.
row('toThrow beside its code', (text) => expect(() => assert.fail(text ?? 'favicon')).toThrow('expired'), [K, O]);
row('toMatchSnapshot', (text) => expect(`a\n${text}\nb\n`).toMatchSnapshot('lines.txt'), texts);
row('not.toMatchSnapshot', () => expect('a\nb\n').not.toMatchSnapshot('lines.txt'), [0], 'should be different');
row('toPass', (list) => expect(() => expect(list).toEqual([])).toPass({ timeout: 500 }), lists);
row('not.toPass', () => expect(() => {}).not.toPass({ timeout: 50 }), [0], 'Timeout');
const custom = expect.extend({
  toHaveNoErrors: (list) => ({ pass: false, message: () => list.join('\n') }),
  toBeClean: (list) => ({ pass: false, message: () => `Found ${JSON.stringify(list)}` }),
});
for (const name of ['toHaveNoErrors', 'toBeClean']) row(`custom ${name}`, (list) => custom(list)[name](), lists);

// Matchers of pages. Each row has a part of one page, so that they can all wait at once.
let page;
let count = 0;
async function show(html, selector = '> *') {
  const id = `part${count++}`;
  await page.evaluate(
    ([id, html]) => {
      document.body.append(Object.assign(document.createElement('div'), { id, innerHTML: html }));
    },
    [id, html],
  );
  return page.locator(`#${id} ${selector}`);
}
const on = (name, subject, ...given) =>
  name.startsWith('not.') ? expect(subject).not[name.slice(4)](...given) : expect(subject)[name](...given);
const element = (name, htmlOf, given, inputs, pattern) =>
  row(name, async (input) => on(name.split(' ')[0], await show(htmlOf(input)), ...given(input)), inputs, pattern);
const escaped = (text) => text.replaceAll('\n', '&#10;');

// A state is one thing. The other failure is that of an element which is missing, or only shows the state's name.
const states = {
  toBeAttached: ['', 'not found', '<p>', 'Received: attached'],
  toBeChecked: ['<input type="checkbox">', 'unchecked', '<input type="checkbox" checked>', 'Received: checked'],
  toBeDisabled: ['<input>', 'enabled', '<input disabled>', 'Received: disabled'],
  toBeEditable: ['<input readonly>', 'readOnly', '<input>', 'Received: editable'],
  toBeEmpty: ['<p>a', 'notEmpty', '<p>', 'Received: empty'],
  toBeEnabled: ['<input disabled>', 'disabled', '<input>', 'Received: enabled'],
  toBeHidden: ['<p>a', 'visible', '<p hidden>', 'Received: hidden'],
  toBeInViewport: ['<p hidden>', 'ratio 0', '<p style="position: fixed; top: 0">a', 'Received: in viewport'],
  toBeVisible: ['<p hidden>', 'hidden', '<p>a', 'Received: visible'],
};
for (const [name, [html, state, notHtml, notState]] of Object.entries(states)) {
  element(name, String, () => [], [html, '<p>a<p>b'], state);
  element(`not.${name}`, String, () => [], [notHtml, '<p>a<p>b'], notState);
}
element('toBeFocused', String, () => [], ['<input>', '<p>a<p>b'], 'inactive');
const focused = async (selector) => {
  const field = await show('<input><input>', selector);
  await field.first().focus();
  await expect(field).not.toBeFocused();
};
row('not.toBeFocused', focused, ['input >> nth=0', 'input'], 'Received: focused');

const paragraph = (text) => `<p>${text}</p>`;
row('toBeHidden of several', async (list) => on('toBeHidden', await show(items([K, ...list]))), lists);
const items = (list) => list.map(paragraph).join('');
for (const name of ['toHaveText', 'toContainText']) {
  element(name, paragraph, () => ['Saved'], texts);
  element(
    `${name} of a list`,
    (list) => items(['a', ...list]),
    () => [['a', 'zz']],
    lists,
  );
  element(
    `${name} of a long list`,
    (list) => items([...fine, ...list]),
    () => [[...fine, 'zz']],
    lists,
  );
  element(
    `${name} of what was expected`,
    ([got]) => paragraph(got),
    ([, want]) => [want],
    [
      [K, 'ok'],
      [O, K],
    ],
  );
  element(
    `not.${name}`,
    () => paragraph(`${K}; ${O}`),
    (pattern) => [pattern],
    [/favicon/, /checkout/],
  );
  element(`not.${name} of a list`, items, (list) => [list], lists);
}
// Each of these has one text. The other failure shows the known one in the element's preview.
const withText = {
  toHaveAccessibleName: (text) => `<button aria-label="${text}" name="${K}">`,
  toHaveAccessibleDescription: (text) => `<button aria-description="${text}" name="${K}">`,
  toHaveAccessibleErrorMessage: (text) => `<input name="${K}" aria-invalid="true" aria-errormessage="e${count}">
    <p id="e${count}">${text}</p>`,
  toHaveId: (text) => `<p id="${text}" title="${K}">`,
  toHaveValue: (text) => `<input name="${K}" value="${text}">`,
};
for (const [name, htmlOf] of Object.entries(withText)) {
  const first = (text) => show(htmlOf(text), '> :first-child');
  row(name, async (text) => on(name, await first(text), 'ok'), [K, O]);
  row(`not.${name}`, async (text) => on(`not.${name}`, await first(text), text), [K, O]);
}
const titled = (text) => `<p title="${escaped(text)}">`;
element('toHaveAttribute', titled, () => ['title', 'ok'], texts);
element('not.toHaveAttribute', titled, (text) => ['title', text], texts);
element('toHaveJSProperty', titled, () => ['title', 'ok'], texts);
element('not.toHaveJSProperty', titled, (text) => ['title', text], texts);
const classed = (names) => `<p class="row ${names}">`;
const classes = ['favicon', 'favicon broken'];
element('toHaveClass', classed, () => ['row'], classes);
element(
  'not.toHaveClass',
  (names) => `<p class="${names}">`,
  (names) => [names],
  classes,
);
element(
  'toContainClass',
  () => classed(''),
  (names) => [`row ${names}`],
  classes,
);
element(
  'not.toContainClass',
  () => classed('favicon broken'),
  (name) => [name],
  ['favicon', 'broken'],
);
const styled = (name) => `<p style="font-family: ${name}" title="${K}">`;
element('toHaveCSS', styled, () => ['font-family', 'serif'], ['favicon', 'broken']);
element('not.toHaveCSS', styled, (name) => ['font-family', name], ['favicon', 'broken']);
element(
  'toHaveRole',
  ([role]) => `<p role="${role}">`,
  ([, role]) => [role],
  [
    ['alert', 'note'],
    ['note', 'alert'],
  ],
  'alert',
);
element(
  'not.toHaveRole',
  (role) => `<p role="${role}" title="alert">`,
  (role) => [role],
  ['alert', 'note'],
  'alert',
);
element(
  'toHaveCount',
  ([got]) => '<p>'.repeat(got),
  ([, want]) => [want],
  [
    [17, 1],
    [1, 17],
  ],
  /\b17\b/,
);
element(
  'not.toHaveCount',
  (got) => '<p>'.repeat(got),
  (got) => [got],
  [17, 1],
  /\b17\b/,
);
const select = (list) => `<select multiple>${list.map((text) => `<option selected>${text}`).join('')}</select>`;
element('toHaveValues', select, () => [[]], lists);
element('not.toHaveValues', select, (list) => [list], lists);
const buttons = (list) => `<nav>${list.map((text) => `<button>${text}</button>`).join('')}</nav>`;
const tree = (list) => `- navigation:${list.map((text) => `\n  - button "${text}"`).join('')}`;
element('toMatchAriaSnapshot', buttons, () => [tree(['Pay'])], lists);
element('not.toMatchAriaSnapshot', buttons, (list) => [tree(list)], lists);
// A title and an address are one text each, of which a part can be unwanted.
row('toHaveTitle', () => expect(page).toHaveTitle('ok'), [0]);
row('not.toHaveTitle', (pattern) => expect(page).not.toHaveTitle(pattern), [/favicon/, /checkout/]);
row('toHaveURL', () => expect(page).toHaveURL(/ok$/), [0]);
row('not.toHaveURL', (pattern) => expect(page).not.toHaveURL(pattern), [/favicon/, /checkout/]);
const answer = (code) => page.request.get(`${process.env.SITE}/status?code=${code}`);
row('toBeOK', async (code) => expect(await answer(code)).toBeOK(), [404, 500], '404 Not Found');
row('not.toBeOK', async (code) => expect(await answer(code)).not.toBeOK(), [202, 200], '202 Accepted');
const square = (color) => `<p style="position: fixed; inset: 90px 0 0; width: 9px; height: 9px; background: ${color}">`;
row('toHaveScreenshot', async () => expect(await show(square('red'))).toHaveScreenshot('page.png'), [0, 1], 'pixels');
row(
  'not.toHaveScreenshot',
  () => expect(page).not.toHaveScreenshot('page.png', { maxDiffPixelRatio: 1 }),
  [0],
  'should be different',
);

// node:assert
for (const name of ['deepEqual', 'deepStrictEqual', 'partialDeepStrictEqual'].filter((name) => assert[name])) {
  row(`assert.${name}`, (value) => assert[name]({ till: 'ok', ...value }, { icon: 'ok', till: 'ok' }), objects);
}
for (const name of ['deepEqual', 'deepStrictEqual']) {
  row(`assert.${name} of a list`, (list) => assert[name](list, []), lists);
  row(`assert.${name} of many`, (list) => assert[name]([...Array(70).fill(K), ...list], []), lists);
  row(`assert.${name} with a message`, (list) => assert[name](list, [], list.join('\n')), lists);
}
for (const name of ['equal', 'strictEqual']) {
  row(`assert.${name}`, (text) => assert[name](text, ''), texts);
  row(`assert.${name} of what was expected`, ([got, want]) => assert[name](got, want), above, '404');
}
for (const name of ['notEqual', 'notStrictEqual']) row(`assert.${name}`, (text) => assert[name](text, text), texts);
for (const name of ['notDeepEqual', 'notDeepStrictEqual'])
  row(`assert.${name}`, (list) => assert[name](list, list), lists);
row('assert.match', (text) => assert.match(text, /saved/), texts);
row('assert.doesNotMatch', (text) => assert.doesNotMatch(text, /favicon|checkout/), [K, `${K}; ${O}`]);
row('assert.ifError', (list) => assert.ifError(list), lists);
row('assert.throws', (text) => assert.throws(throwing(text), { message: 'expired' }), texts);
row('assert.doesNotThrow', (text) => assert.doesNotThrow(throwing(text)), texts);
row('assert.rejects', (text) => assert.rejects(Promise.reject(new Error(text)), /expired/), texts);
row('assert.doesNotReject', (text) => assert.doesNotReject(Promise.reject(new Error(text))), texts);

test('each matcher fails', async ({ page: given }, testInfo) => {
  page = given;
  await page.setViewportSize({ width: 200, height: 100 });
  await page.goto(`${process.env.SITE}/?html=<title>${K}; ${O}</title>`);
  fs.writeFileSync(testInfo.snapshotPath('lines.txt'), 'a\nb\n');
  await page.screenshot({ path: testInfo.snapshotPath('page.png') });

  async function run({ name, fail, inputs, pattern }, at) {
    const thrown = await (async () => fail(inputs[at]))().then(
      () => new Error('It passed.'),
      (error) => error,
    );
    const error = { message: `${thrown.name}: ${thrown.message}`, stack: thrown.stack };
    const patternOf = pattern instanceof RegExp ? [pattern.source, pattern.flags] : pattern;
    record({ name, isOther: at > 0, pattern: patternOf, error, data: valuesIn(thrown) });
  }
  const runs = rows.flatMap((each) => each.inputs.map((_, at) => [each, at]));
  // Focus and screenshots need the page to stand still.
  const isAlone = ([{ name }]) => /not.toBeFocused|Screenshot/.test(name);
  await Promise.all(runs.filter((each) => !isAlone(each)).map((each) => run(...each)));
  for (const each of runs.filter(isAlone)) await run(...each);

  const ofAssert = Object.keys(assert).filter((name) => /Equal$|atch$|hrows?$|ejects?$|^equal$|^ifError$/.test(name));
  record({ all: [...matchers.flatMap((name) => [name, `not.${name}`]), ...ofAssert.map((name) => `assert.${name}`)] });
});
