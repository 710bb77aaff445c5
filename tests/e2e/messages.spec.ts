import fs from 'node:fs';
import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { config, expect, inFirefox, packageCli, spec, test } from '../support/project';
import { sharedRun } from '../support/shared-run';

// Firefox sends no stack, so only the ending of a name tells it from the start of a thrown string.
const ownName = inFirefox ? 'OwnError' : 'Own';

const bundles = {
  'locales/app.properties': 'empty=Your cart is empty\nnull={0} must not be null\nbroken=Oops {0\nonly={0}',
  'locales/app_de.properties': 'empty=Der Warenkorb ist leer\nnull={0} darf nicht null sein',
  'locales/de/web.json': JSON.stringify({
    item_one: 'Ein Artikel',
    item_other: '{{count}} Artikel',
    hi: 'Hallo {{name}}',
    rules: 'Lies die <0>Regeln</0> zuerst',
    lines: 'Erste<br>zweite\nZeile\u00a0"😀">>',
    pay: 'Bezahlen',
  }),
  'locales/en/web.json': JSON.stringify({
    hi: 'Hello {{name}}',
    rules: 'Read the <0>rules</0> first',
    pay: 'Pay',
    terms: 'Regeln',
  }),
  'locales/fr/web.json': JSON.stringify({ del: 'delete', first: 'zuerst' }),
};

const recordsSoftSteps = `module.exports = class {
  onStepEnd({ title }, result, step) {
    if (title === 'soft' && step.category === 'expect' && !step.parent) require('./recorder.cjs').record([step.title, step.location, !!step.error]);
  }
}`;
const scenario = sharedRun(
  config('{}', `{ use: { locale: 'de-DE' }, reporter: [['./steps.cjs'], ['json', { outputFile: 'report.json' }]] }`),
  { ...bundles, 'steps.cjs': recordsSoftSteps },
);

/**
 * Adds one-line test bodies, which run in German: those that must pass, and those that must fail with an error that
 * matches. They share a test, which saves a page for each, and a worker for each failure. Returns the check.
 */
function verdicts({ fixtures = '', prelude = '', pass, fail }) {
  const spec = `
    import { test, expect } from 'playwright-testng';
    import { record } from './recorder.cjs';
    ${prelude}
    test('all', async ({ ${fixtures} }) => {
      test.setTimeout(120_000);
      ${[...pass, ...fail.map(([body]) => body)].map((body) => `await (async () => { ${body}; })().then(() => record('passed'), (e) => record(e.message));`).join('\n')}
    });`;
  const ownRun = scenario(spec);
  return async () => {
    const run = await ownRun();
    for (const [index, body] of pass.entries()) expect.soft(run.events[index], body).toBe('passed');
    for (const [index, [body, error]] of fail.entries())
      expect.soft(stripVTControlCharacters(run.events[pass.length + index]), body).toMatch(error);
    expect([run.outcomes, run.whole.report.errors]).toEqual([{ all: 'expected' }, []]);
    return run;
  };
}

const expectTextVerdicts = verdicts({
  prelude: `
      class CartError extends TypeError {}
      const error = new CartError('cart darf nicht null sein');
      const wrapped = new Error('Checkout failed', { cause: new Error('middle', { cause: error }) });
      const thrower = (thrown) => () => { throw thrown; };
      const circular = new Error('round'); circular.cause = circular;`,
  pass: [
    `expect('Der Warenkorb ist leer').toMatchMessage('empty')`,
    `expect('Your cart is empty').toMatchMessage('empty', [], { locale: 'en' })`,
    `expect('Your cart is empty').not.toMatchMessage('empty')`,
    `expect('12 Artikel').toMatchMessage('web:item', { count: expect.any(Number) })`,
    `expect({ text: 'Ein Artikel' }).toEqual({ text: expect.toMatchMessage('item') })`,
    `let n = 0; await expect.poll(() => n++ + ' Artikel').toMatchMessage('item', { count: 2 })`,
    `await expect(Promise.resolve('Ein Artikel')).resolves.toMatchMessage('item')`,
    `expect(expect(thrower(error)).toThrowMessage('null', ['cart'], { type: TypeError })).toBeUndefined()`,
    `expect(error).toThrowMessage('null', [/c.*/], { type: 'CartError' })`,
    `expect(thrower('Der Warenkorb ist leer')).toThrowMessage('empty')`,
    `await expect(async () => { throw error; }).toThrowMessage('null')`,
    `await expect(Promise.reject(error)).toThrowMessage('null')`,
    `await expect(Promise.reject({ message: 'Ein Artikel' })).rejects.toThrowMessage('item')`,
    `await expect(Promise.reject(error)).rejects.not.toThrowMessage('empty')`,
    `await expect.poll(() => thrower(error)).toThrowMessage('null')`,
    `expect(wrapped).toThrowMessage('null', [], { cause: true, type: CartError })`,
    `expect(() => {}).not.toThrowMessage('empty')`,
  ],
  fail: [
    [
      `expect('Your cart is empty').toMatchMessage('empty')`,
      /Key: +empty\nLocale: +de-DE\nSource: +locales.app_de\.properties:1\nExpected: "Der Warenkorb ist leer"\nReceived: "Your cart is empty"\n\nThe text is untranslated/,
    ],
    [
      `expect('Ein Artikel').not.toMatchMessage('item', { count: 1 })`,
      /not\.toMatchMessage[^]*Expected: not "Ein Artikel"/,
    ],
    [`expect('x').not.toMatchMessage('emtpy')`, /Did you mean "empty"/],
    [`expect('x').not.toMatchMessage('broken')`, /app\.properties:3: .*malformed pattern/],
    [`expect('x').toMatchMessage('only')`, /accepts any text/],
    [`expect(null).not.toMatchMessage('empty')`, /must be a string, but is null/],
    [`expect('x').not.toMatchMessage('empty', [], { local: 'en' })`, /Did you mean "locale"/],
    [`await expect.poll(() => 'x', { timeout: 200 }).not.toMatchMessage('emtpy')`, /Did you mean "empty"/],
    [`expect(() => 5).toThrowMessage('empty')`, /Nothing was thrown\. The result was 5/],
    [`await expect(async () => {}).toThrowMessage('empty')`, /Nothing was thrown/],
    [`await expect(Promise.resolve()).rejects.toThrowMessage('empty')`, /resolved instead of rejected/],
    [`expect(() => {}).not.toThrowMessage('emtpy')`, /Did you mean "empty"/],
    [`await expect(Promise.reject(error)).not.toThrowMessage('emtpy')`, /Did you mean "empty"/],
    [`expect(5).not.toThrowMessage('empty')`, /must receive a function, a promise or an Error/],
    [`expect(error).toThrowMessage('null', ['user'])`, /Argument 0: expected "user", received "cart"/],
    [
      `expect(error).toThrowMessage('null', [], { type: RangeError })`,
      /Expected type: RangeError\nReceived type: CartError/,
    ],
    [`expect(error).toThrowMessage('null', { type: RangeError })`, /any options after it/],
    [`expect(wrapped).toThrowMessage('null')`, /pass \{ cause: true \}/],
    [`expect(circular).toThrowMessage('null', [], { cause: true })`, /Received: "round"/],
    [
      `await expect.poll(() => async () => {}, { timeout: 200 }).toThrowMessage('empty')`,
      /Nothing was thrown|does not wait/,
    ],
  ],
});

test('toMatchMessage and toThrowMessage', () => expectTextVerdicts());

const expectElementVerdicts = verdicts({
  fixtures: 'page, messages',
  prelude: `
      const brief = { timeout: 300 };
      const show = async (page, html, later) => {
        await page.setContent(html);
        if (later) await page.evaluate((next) => void setTimeout(() => (document.body.innerHTML = next), 200), later);
        return page.locator('p');
      };`,
  pass: [
    `await expect(await show(page, '<p>\\n Der <b>Waren&shy;korb</b>&nbsp;ist leer <style>p{}</style><!-- x --></p>')).toHaveMessage('empty')`,
    `await expect(await show(page, '', '<p>3 Artikel</p>')).toHaveMessage('item', { count: /\\d/ })`,
    `await expect(await show(page, '<p>…</p>', '<p>Ein Artikel</p>')).toHaveMessage('item', {}, { timeout: 0 })`,
    `await expect(await show(page, '<p>Ein Artikel</p>', '<p>…</p>')).not.toHaveMessage('item')`,
    `await expect(await show(page, '<p>Ein Artikel<i hidden>!</i></p>')).toHaveMessage('item', {}, { useInnerText: true })`,
    `const p = await show(page, '<p></p>'); await p.evaluate((e) => (e.attachShadow({ mode: 'open' }).innerHTML = 'Ein Artikel')); await expect(p).toHaveMessage('item')`,
    `await show(page, '<input type=submit value="Ein Artikel">'); await expect(page.getByText(messages.pattern('item'))).toHaveMessage('item')`,
    `const p = await show(page, '<p>…</p>'); await Promise.all([expect(p).toHaveMessage('item'), page.goto('data:text/html,<p>2 Artikel</p>')])`,
    `await expect(await show(page, '<p>Lies die <a>Regeln</a> zuerst</p>')).toHaveMessage('rules')`,
    `await expect(await show(page, '<p>Lies die <a>Regeln</a> zuerst</p>')).not.toHaveMessage('rules', {}, { markup: 'text' })`,
    `const p = await show(page, '<p>' + messages.format('lines')); for (const useInnerText of [true, false]) await expect(p).toHaveMessage('lines', {}, { useInnerText })`,
    `await show(page, '<p>\\n Hal&shy;lo&nbsp;Ada\\n </p>'); await expect(page.getByText(messages.pattern('hi'))).toHaveCount(1)`,
    `await show(page, '<label> Bezahlen <input></label>'); await expect(page.getByLabel(messages.pattern('pay'))).toHaveCount(1)`,
    `await show(page, '<button>' + messages.format('lines')); const name = messages.pattern('lines'); await expect(page.getByRole('button', { name }).and(page.getByText(name)).first()).toBeVisible()`,
    `await expect(await show(page, '<p>Bezahlen', '<p>Bezahlen<p>2 Artikel')).toHaveMessages(['pay', ['item', { count: 2 }]])`,
    `await expect(await show(page, '<p>Bezahlen<p>2 Artikel')).not.toHaveMessages(['item', 'pay'])`,
    `await expect(await show(page, '<p>Bezahlen', ' ')).toHaveMessages([])`,
    `await expect(await show(page, '<p>…', '<p>Nur noch <b>3</b> Artikel!')).toContainMessage('item', { count: 3 })`,
    `await expect(await show(page, '<p>Nur noch viele Artikel')).not.toContainMessage('item')`,
    `await expect(page.evaluate(() => { throw new RangeError('a\\nb darf nicht null sein'); })).toThrowMessage('null', ['a\\nb'], { type: RangeError })`,
    `await expect(page.evaluate('class Own extends Error { name = "${ownName}" }; throw new Own("Ein Artikel")')).rejects.toThrowMessage('item', {}, { type: '${ownName}' })`,
    `await expect(() => page.locator('body').evaluate(() => { throw 'Id: darf nicht null sein'; })).toThrowMessage('null', ['Id:'])`,
  ],
  fail: [
    [
      `await expect(await show(page, '<p>Ein Artikel</p>')).toHaveMessage('empty', [], brief)`,
      /Locator: +locator\('p'\)\nTimeout: +300ms[^]*Received: "Ein Artikel"[^]*another key, "item_one"/,
    ],
    [
      `await expect.configure(brief)(await show(page, '<p>Ein Artikel</p>')).not.toHaveMessage('item')`,
      /300ms[^]*Expected: not/,
    ],
    [`await expect(await show(page, '')).toHaveMessage('empty', [], brief)`, /Key: +empty[^]*not found/],
    [`await expect(await show(page, '')).not.toHaveMessage('empty', [], brief)`, /not found/],
    [`await expect(await show(page, '<p>a</p><p>b</p>')).not.toHaveMessage('empty')`, /strict mode violation/],
    [`await expect(await show(page, '<p>a</p>')).not.toHaveMessage('emtpy')`, /Did you mean "empty"/],
    [
      `await expect(await show(page, '<p>Lies die <a>Regeln</a> zuerst</p>')).not.toHaveMessage('rules', {}, brief)`,
      /Expected: not "Lies die Regeln zuerst"/,
    ],
    [
      `await expect(await show(page, '<p>Pay<p>x')).toHaveMessages(['pay'], brief)`,
      /Elements: 2, for a list of 1[^]*Element 1:[^]*untranslated[^]*Element 2 is one too many/,
    ],
    [`await expect(await show(page, '')).toHaveMessages(['pay'], brief)`, /Element 1 is missing:\nKey: +pay/],
    [
      `await expect(await show(page, '')).not.toHaveMessages(['pay', { count: 2 }])`,
      /\(list\)\[1\] must be a key or \[key, args\]/,
    ],
    [`await expect(page.locator('p:bad(')).not.toHaveMessages(['pay'])`, /selector/],
    [`await expect(await show(page, '')).not.toContainMessage('pay', {}, brief)`, /not found/],
    [`await expect('text').not.toHaveMessage('empty')`, /must be a locator/],
    [
      // One try, with all the time that the browser needs for it.
      `const p = await show(page, '<p>a</p>'); await expect.poll(() => p, { timeout: 10_000, intervals: [10_000] }).toHaveMessage('empty', [], { timeout: 50 })`,
      /Received: "a"|does not wait/,
    ],
    [
      `await expect(page.evaluate(() => { throw new Error('Ein Artikel'); })).toThrowMessage('item', {}, { type: TypeError })`,
      /Received type: Error/,
    ],
  ],
});

test('the matchers of elements, patterns in locators, and errors from the page', { tag: '@firefox' }, () =>
  expectElementVerdicts(),
);

test('the matchers follow messageLocale and an overridden messages fixture', async ({ runProject }) => {
  const spec = `import { test, expect, loadMessages } from 'playwright-testng';
    const german = () => expect('Bezahlen').toMatchMessage('pay');
    const english = () => expect('Pay').toMatchMessage('pay');
    test('of the project', ({ messages, locale }) => {
      german();
      expect([messages.format('pay'), locale]).toEqual(['Bezahlen', 'en-US']);
    });
    test.describe(() => {
      test.use({ messageLocale: 'en' });
      test('of a describe', english);
    });
    const derived = test.extend({ messages: ({ messages }, use) => use(messages.forLocale('en')) });
    derived.describe(() => {
      derived.beforeAll(({ messages }) => english());
      derived.beforeEach(english);
      derived.afterEach(english);
      derived('overridden, and not asked for', english);
      derived('under a locale of the call', () => expect('Bezahlen').toMatchMessage('pay', {}, { locale: 'de' }));
      derived('in expectedError', { expectedError: { key: 'pay' } }, () => { throw new Error('Pay'); });
    });
    test('after an override', german);
    test.extend({ messages: ({}, use) => use(loadMessages({ dir: 'locales', locale: 'en' })) })('loaded', english);
    test.extend({ messages: ({}, use) => use({ locale: 'en' }) })('an inbox', ({ messages }) => german());
    test.describe(() => {
      test.use({ messageLocale: 'German' });
      test('bad', german);
    });`;
  const playwright = `{ use: { messageLocale: 'de' } }`;
  const run = await runProject({
    files: { ...bundles, 'a.spec.ts': spec, 'playwright.config.ts': config('{}', playwright) },
  });
  expect(run.tests.filter(({ status }) => status !== 'expected').map(({ title }) => title)).toEqual(['bad']);
  expect(run.tests).toHaveLength(9);
  expect(run.errorOf('bad')).toContain('The "messageLocale" option must be a locale');
});

const soft = scenario(`import { test, expect } from 'playwright-testng';
    test('soft', async ({ page }) => {
      expect.soft('x').toMatchMessage('empty');
      expect.soft(() => {}).toThrowMessage('empty');
      await expect.soft(page.locator('body')).toHaveMessage('empty', [], { timeout: 100 });
      expect.soft('x').not.toMatchMessage('emtpy');
      await expect.soft(page.locator('body')).not.toHaveMessage('emtpy');
    });`);

test('matchers are steps at the line of the spec, and soft ones let the test go on', async () => {
  const run = await soft();
  const place = ({ file, line }) => `${path.basename(file)}:${line}`;
  const lines = [3, 4, 5, 6, 7].map((line) => `a.spec.ts:${line}`);
  expect(
    run.whole.events.map(([title, location, failed]) => [/to\w+Message/.test(title), place(location), failed]),
  ).toEqual(lines.map((line) => [true, line, true]));
  expect(run.test('soft').results[0].errors.map(({ location }) => place(location))).toEqual(lines);
  expect([run.outcomes.soft, run.whole.exitCode]).toEqual(['unexpected', 1]);
});

for (const type of ['commonjs', 'module']) {
  test(`the manual's line reads bundles that are modules, in a package of type ${type}`, async ({ runProject }) => {
    const manual = fs.readFileSync(path.join(__dirname, '../../docs/messages.md'), 'utf8');
    const imported = `import { createRequire } from 'node:module'; const require = createRequire(import.meta.url);`;
    const prelude = (type === 'module' ? imported : '') + /^const modules = .*/m.exec(manual)[0];
    const options = `{ messages: { dir: 'l', library: 'vue-i18n', read: { ...modules.read, '.js': modules.read['.ts'] } } }`;
    const files = {
      'package.json': JSON.stringify({ type }),
      'playwright.config.ts': config(options, '{}', prelude),
      'l/de.ts': `const hi: string = 'Hallo {name}'; export default { shop: { hi } } as const;`,
      'l/js/de.js': `export default { pot: 'Kanne' };`,
      'l/index.ts': `throw new Error('This is no bundle');`,
      'a.spec.ts': spec(`test('t', ({ messages }) => {
        const german = messages.forLocale('de');
        expect([german.format('shop.hi', { name: 'Ada' }), german.format('pot')]).toEqual(['Hallo Ada', 'Kanne']);
      });`),
    };
    const run = await runProject({ files });
    expect(run.exitCode, run.output).toBe(0);
    const check = await run.node([packageCli, 'check-messages']);
    expect(check.exitCode, check.output).toBe(0);
  });
}
