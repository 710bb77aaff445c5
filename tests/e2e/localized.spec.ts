import { stripVTControlCharacters } from 'node:util';
import { config, expect, test } from '../support/project';

const bundles = {
  'locales/de/web.json': JSON.stringify({
    item_one: 'Ein Artikel',
    item_other: '{{count}} Artikel',
    hi: 'Hallo {{name}}',
    rules: 'Lies die <0>Regeln</0> zuerst',
    pay: 'Bezahlen',
  }),
  'locales/en/web.json': JSON.stringify({
    hi: 'Hello {{name}}',
    rules: 'Read the <0>rules</0> first',
    pay: 'Pay',
    terms: 'Regeln',
    del: 'delete',
    stock: 'In stock',
  }),
  'locales/fr/web.json': JSON.stringify({ add: 'Ajouter au panier' }),
};
const options = `{ localization: { ignore: [/Acme/, { selector: '.review' }, { key: 'stock' }], languages: [] } }`;

const localized = [
  '<p>Lies die <a>Regeln</a> <span style="display: contents">zuerst</span></p><p>Hallo <b>Pay</b></p>',
  '<p hidden title=Pay>Pay</p><p style="visibility: hidden">Pay</p><p style="opacity: 0">Pay</p><noscript>Pay</noscript>',
  '<div style="height: 0; overflow: hidden">Pay</div><details><summary>Bezahlen</summary>Pay</details><dialog>Pay</dialog>',
  '<p style="transform: scale(0)">Pay</p>',
  '<input value=Pay><textarea>Pay</textarea><div contenteditable><p>Pay</p></div>',
  '<div translate=no><p title=Pay>Pay</p></div><p lang=en>Hello <b>Ada</b></p><code>{{ x }}</code>',
  `<i style="font-family: 'Material Icons'">delete</i><table><tr><td>Hello<td>Ada</table>`,
  '<code>Pay</code><pre>Pay</pre><select><option value=de>Bezahlen<option value=pt-BR>Pay</select>',
  '<p class=review title=Pay>Pay</p><p>Hello Acme</p><p>In stock</p><p>Ajouter au panier</p>',
  '<p>Ada\nPay</p><p style="white-space: pre-line">Hallo\nPay</p><p>Hallo <b translate=no>item_one</b></p>',
  '<svg><title>Pay</title></svg><svg role=img aria-hidden=true><title>Pay</title></svg>',
  '<input style="opacity: 0" placeholder=Pay><input hidden style="opacity: 0" aria-label=Pay>',
  '<a aria-labelledby="l1 l2 gone"></a><p lang=en hidden><b id=l1>Pay</b></p><p id=l2 hidden><code>Pay</code></p>',
].join('');
const faulty = [
  '<html lang=en translate=no><button id=pay>Pay</button><input placeholder=Pay><img alt="Hello Ada" width=9 height=9>',
  '<p style="display: flex">Read the <a>rules</a> first <b>*</b></p><p>Hello <b translate=no>Bo</b></p>',
  '<nav>Hallo Ada <a aria-label=item_one>Hello Cy</a></nav><select><option>Bezahlen<option>Hello Di</select>',
  '<div lang=en><b lang=de>Hello Ed</b></div><input type=submit value="Hello Flo"><div id=host><b>Hello Gus</b></div>',
  `<script>host.attachShadow({ mode: 'open' }).innerHTML = '<p title=Pay>Hallo {{name}}</p><slot></slot>'</script>`,
].join('');
const found = [
  'An unfilled placeholder: "Hallo {{name}}". .* At div#host > p',
  'Untranslated: "Hello Ada". .* At the alt of .*',
  ...[
    '"Hello Bo".*',
    '"Hello Cy".* At body > nav > a',
    '"Hello Di".*',
    '"Hello Ed".*',
    '"Hello Flo".*',
    '"Hello Gus".*',
  ].map((one) => `Untranslated: ${one}`),
  'Untranslated: "Pay". Key "pay" in en \\(locales.en.web.json:1\\). de-DE has "Bezahlen" .* At button#pay and 2 more',
  'Untranslated: "Read the rules first".*',
  'A raw key: "item_one". .* At the aria-label of .*',
];

// One-line test bodies. They share a test, which saves a page for each and a worker for each failure.
const passing = [
  `await expect(await show(page, ${JSON.stringify(localized)})).toBeLocalized(brief)`,
  `await show(page, '<p>Pay</p><script>setTimeout(() => (document.body.innerText = "Bezahlen"), 200)</script>'); await expect(page).toBeLocalized()`,
  `await show(page, '<p>Pay'); await Promise.all([expect(page).toBeLocalized(), page.goto('data:text/html,Bezahlen')])`,
  `await expect(await show(page, '<p>Pay<p>Hello Ada<div><b title=Pay>Hello Bo')).toBeLocalized({ ignore: ['Pay', /Ada/, page.locator('div'), page.locator('q')] })`,
  `await expect(await show(page, '<p>Pay<p><b>Hello Bo</b><p class=review>Hello Cy')).toBeLocalized({ ignore: [{ key: 'pay' }, { selector: 'p > b' }] })`,
  `await expect((await show(page, '<p>Bezahlen<p>Ein Artikel</p>Pay')).locator('p')).toBeLocalized({ hardCoded: true })`,
  `await expect(await show(page, '<p>Pay')).toBeLocalized({ locale: 'en' }); await expect(page).not.toBeLocalized()`,
  `await show(page, '<b>x</b><iframe srcdoc="Pay"></iframe>'); await expect(page.frameLocator('iframe').locator('body')).not.toBeLocalized({ ignore: page.locator('b') })`,
  `await show(page, '<p>Bezahlen<aside>Pay</aside>'); await page.addLocatorHandler(page.locator('aside'), (e) => e.evaluate((node) => node.remove()), { times: 1 }); await expect(page).toBeLocalized()`,
  `const before = await state(await show(page, '<p>Pay')); await expect(page).toBeLocalized(brief).catch(() => {});
       expect(await state(page)).toEqual(before); expect(test.info().attachments.at(-1).body).not.toEqual(before[1])`,
];
const failing = [
  [
    `await expect(await show(page, faulty)).toBeLocalized(brief)`,
    new RegExp(
      `^expect\\(page\\).toBeLocalized\\(\\) failed: "Hallo {{name}}", "Hello Ada", "Hello Bo" and 8 more\n[^]*11 texts are not localized.*\n\n  ${found.join('\n  ')}$`,
    ),
  ],
  [
    `await expect(await show(page, '<p>Bezahlen<p>Versand<p>4,90')).toBeLocalized({ ...brief, hardCoded: true })`,
    /1 text is[^]*\n {2}Hard-coded: "Versand"/,
  ],
  ...[
    ['<p style="white-space: pre-line">Bezahlen\nPay\nAda', 'body > p'],
    ['<svg role=img><title>Pay</title></svg>', 'the title of body > svg'],
    ['<input type=checkbox style="opacity: 0" aria-label=Pay>', 'the aria-label of body > input'],
    ['<button aria-description=Pay>Bezahlen</button>', 'the aria-description of body > button'],
    ['<button aria-labelledby=z></button><p hidden><b id=z>Pay</b>', 'the aria-labelledby of body > button'],
    ['<button aria-labelledby=z></button><p id=z>Pay', 'p#z'],
  ].map(([html, place]) => [
    `await expect(await show(page, ${JSON.stringify(html)})).toBeLocalized({ timeout: 1 })`,
    new RegExp(`failed: "Pay"\n[^]* At ${place}$`),
  ]),
  [`await expect(await show(page, '<p hidden>Bezahlen')).toBeLocalized(brief)`, /no visible text/],
  [`await expect(await show(page, '')).not.toBeLocalized(brief)`, /no visible text/],
  [`await expect(page.locator('p')).toBeLocalized(brief)`, /has no element/],
  [`await expect(await show(page, '<p>Bezahlen')).not.toBeLocalized(brief)`, /Every visible text is localized/],
  [`await expect(page).toBeLocalized({ hardcoded: true })`, /Did you mean "hardCoded"/],
  [
    `await expect(await show(page, '<select><option value=de>Bezahlen<option value=us>Pay<option value=gb>x</select>')).toBeLocalized(brief)`,
    /failed: "Pay"\n/,
  ],
  [`await expect(page).not.toBeLocalized({ ignore: { selector: 'text=Pay' } })`, /"text=Pay", which is not CSS/],
  [`await expect(page).toBeLocalized({ ignore: { keys: 'pay' } })`, /Did you mean "key"/],
  [`await expect(page).toBeLocalized({ ignore: [{}] })`, /ignore\[0\] must be .*\{ selector \} or \{ key \}/],
  [`await expect('Pay').not.toBeLocalized()`, /must be a page or a locator/],
  [`await page.close(); await expect(page).not.toBeLocalized({ timeout: 0 })`, /closed/],
];

test('toBeLocalized', { tag: '@firefox' }, async ({ runProject }) => {
  const bodies = [...passing, ...failing.map(([body]) => body)];
  const spec = `import { test, expect } from 'playwright-testng';
      import { record } from './recorder.cjs';
      const brief = { timeout: 100 };
      const show = async (page, html) => (await page.setContent(html), page);
      const faulty = ${JSON.stringify(faulty)};
      const state = async (page) => [await page.content(), await page.screenshot()];
      test('all', async ({ page }) => {
        test.setTimeout(120_000);
        for (const body of [${bodies.map((body) => `async () => { ${body}; }`).join()}])
          record(await body().then(() => 'passed', (error) => error.message));
      });`;
  const run = await runProject({
    files: {
      ...bundles,
      'playwright.config.ts': config(options, `{ use: { locale: 'de-DE' } }`),
      'a.spec.ts': spec,
    },
  });
  const outcomes = run.events.map(stripVTControlCharacters);
  expect(outcomes).toEqual([
    ...passing.map(() => 'passed'),
    ...failing.map(([, error]) => expect.stringMatching(error)),
  ]);
  expect(run.test('all').results[0].attachments.filter(({ name }) => name === 'not-localized')).toHaveLength(10);
});

test('pages that fail on the same texts share a cause, which names them', async ({ runProject }) => {
  const body = (html) =>
    `async ({ page }) => { await page.setContent('${html}'); await expect(page).toBeLocalized({ timeout: 1 }); }`;
  const run = await runProject({
    files: {
      ...bundles,
      'playwright.config.ts': config(
        `{ evidence: false, listeners: [{ generateReport: ({ causes }) => record(causes.map(({ headline, results }) => [headline, results.map(({ name }) => name)])) }] }`,
        `{ use: { locale: 'de-DE' } }`,
      ),
      'a.spec.ts': `import { test, expect } from 'playwright-testng';
        test('cart', ${body('<p>Pay<p>In stock')});
        test('shop', ${body('<h1>Bezahlen</h1><li>In stock</li><button>Pay</button><a>Pay</a>')});
        test('home', ${body('<p>Hello Ada')});`,
    },
  });
  expect(run.events[0]).toEqual([
    [expect.stringContaining('toBeLocalized() failed: "In stock", "Pay"'), ['cart', 'shop']],
    [expect.stringContaining('toBeLocalized() failed: "Hello Ada"'), ['home']],
  ]);
});
