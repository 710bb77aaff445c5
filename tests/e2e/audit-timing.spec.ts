// When the audit reads a page, and that a test runs as it would without it.
import { config, expect, spec, test } from '../support/project';

const names = 'late menu toast dialog stays next self frame shadow form'.split(' ');
const english = Object.fromEntries(names.map((name) => [name, `Text of ${name}`]));
const german = Object.fromEntries(names.map((name) => [name, `Inhalt von ${name}`]));
const bundles = {
  'locales/en.json': JSON.stringify({ ...english, pay: 'Pay now', cart: 'Your basket', help: 'Ask our team' }),
  'locales/de.json': JSON.stringify({ ...german, pay: 'Jetzt bezahlen', cart: 'Dein Warenkorb' }),
};

/** Serves `pages` by path. The path "bundle" is answered when the test calls `sendBundle`. */
const serving = (pages) => `
  const pages = ${JSON.stringify(pages)};
  let sendBundle;
  test.beforeEach(({ context }) => context.route('**/*', async (route) => {
    const name = new URL(route.request().url()).pathname.slice(1);
    if (name === 'bundle') await new Promise((resolve) => (sendBundle = resolve));
    const contentType = name === 'json' ? 'application/json' : 'text/html; charset=utf-8';
    await route.fulfill({ contentType, body: '<!doctype html>' + (pages[name] ?? '') }).catch(() => {});
  }));`;

const listener = `{ generateReport({ localization: { findings }, audit }) {
  const names = (results) => results.map(({ name }) => name).sort();
  record({
    findings: findings.map((f) => [f.locale, f.key ?? f.text, ...names(f.results)].join(', ')).sort(),
    unpictured: findings.filter((f) => !f.picture).map((f) => f.key ?? f.text),
    unread: audit.unread.map(({ url, reason, results }) => [new URL(url).pathname, reason, ...names(results)]),
  });
} }`;

function project(source, { locale = 'de', audit = 'report', ignore = '[]' } = {}) {
  const localization = `{ audit: '${audit}', ignore: ${ignore} }`;
  const options = `{ localization: ${localization}, messages: { dir: 'locales', fallbackLocale: 'en' }, listeners: [${listener}] }`;
  const use = `{ use: { locale: '${locale}', baseURL: 'http://shop.localhost/' } }`;
  return { files: { ...bundles, 'playwright.config.ts': config(options, use), 'a.spec.ts': spec(source) } };
}

const failures = (run) => Object.keys(run.statuses).flatMap((title) => run.errorOf(title) || []);

test('no action waits, and a finding counts unless its bundle was still loading', async ({ runProject }) => {
  const translate = `document.querySelectorAll('[data-de]').forEach((e) => e.textContent = e.dataset.de)`;
  const loading = `<h1 data-de="Dein Warenkorb">Your basket</h1><script>fetch('bundle').then(() => ${translate})</script>`;
  const pages = {
    rights: `<p>Dein Warenkorb${'<input type=checkbox checked disabled>'.repeat(8)}`,
    late: `<p>Dein Warenkorb<script>setTimeout(() => document.body.innerHTML += '<button onclick="this.remove()">Text of late</button>', 300)</script>`,
    dialogs: `<p>Dein Warenkorb<dialog open><button onclick="this.parentNode.close(); b.show()">Text of dialog</button></dialog><dialog id=b>Inhalt von dialog</dialog>`,
    loading: `${loading}<button onclick="this.remove()">Pay now</button><p>Text of stays`,
    leaves: `${loading}<a href=next>Pay now</a>`,
    next: '<p>Dein Warenkorb<p>Text of next</p><a href=rights>Jetzt bezahlen</a>',
    self: `<p>Dein Warenkorb<p>Text of self<script>setTimeout(() => location = 'rights', 1000)</script>`,
    fades:
      '<p>Dein Warenkorb<div style="opacity: 0">Text of menu<button onclick="this.parentNode.remove()">x</button></div>',
    stalls: `<p>Dein Warenkorb</p><a href=bundle>Jetzt bezahlen</a><iframe id=f></iframe><iframe loading=lazy src=next style="margin-top: 50000px; display: block"></iframe>`,
    template: `<div id=app>{{ user.name }}</div><script>setTimeout(() => app.outerHTML = '<button>Jetzt bezahlen</button>', 400)</script>`,
  };
  const run = await runProject(
    project(`${serving(pages)}
      test('ticks', async ({ page }) => {
        test.setTimeout(20_000);
        await page.goto('rights');
        for (const box of await page.getByRole('checkbox').all()) await box.check();
      });
      for (const name of ['late', 'fades', 'dialogs', 'loading', 'template'])
        test(name, async ({ page }) => {
          await page.goto(name);
          await page.getByRole('button').click();
          if (name === 'loading') await expect(() => sendBundle()).toPass();
        });
      test('leaves', async ({ page }) => {
        await page.goto('leaves');
        await page.getByRole('link').click();
        await page.waitForURL(/next/);
        await page.getByRole('link').click();
      });
      test('does not wait for the server', async ({ page }) => {
        await page.goto('stalls');
        await Promise.all([page.waitForRequest(/bundle/), page.evaluate(() => void (f.src = 'bundle'))]);
        await expect(async () => {
          await Promise.all([page.waitForRequest(/bundle/), page.getByRole('link').click({ noWaitAfter: true })]);
          await page.goto('rights');
        }).toPass({ timeout: 12_000 });
      });
      test('goes by itself', async ({ page }) => {
        await page.goto('self');
        await page.waitForURL(/rights/);
      });`),
  );
  expect(failures(run)).toEqual([]);
  const [{ findings, unread, unpictured }] = run.events;
  expect({ findings, unread }).toEqual({
    findings: [
      'dialog, dialogs',
      'late, late',
      'menu, fades',
      'next, leaves',
      'self, goes by itself',
      'stays, loading',
    ].map((one) => `de, ${one}`),
    unread: [['/leaves', 'the test left it before it showed a translation', 'leaves']],
  });
  expect(['late', 'menu', 'self']).toEqual(expect.arrayContaining(unpictured));
});

test('a page that was not read fails the gate, unless its test did not pass', async ({ runProject }) => {
  const pages = {
    fine: '<p>Dein Warenkorb',
    exempt: '<div translate=no>Pay now</div>',
    other: '<div lang=en>Pay now</div>',
    route: `<p id=p>Dein Warenkorb</p><button translate=no onclick="p.remove(); history.pushState(0, '', 'inner')">Pay</button>`,
    asks: `<p>Pay now<script>confirm('?')</script>`,
    json: '{ "text": "Pay now" }',
  };
  const run = await runProject(
    project(
      `${serving(pages)}
      test('crawls', async ({ page }) => {
        for (const name of ['exempt', 'other', 'json', 'empty', 'fine', 'route']) await page.goto(name);
        await page.getByRole('button').click();
      });
      test('is asked', async ({ page }) => {
        await Promise.all([page.waitForEvent('dialog'), page.goto('asks', { waitUntil: 'commit' })]);
      });
      test('skips', async ({ page }) => {
        await page.goto('exempt');
        await page.goto('exempt');
        test.skip();
      });
      test.fail('fails', async ({ page }) => {
        await page.goto('exempt');
        throw new Error();
      });`,
      { audit: 'fail', ignore: '{ url: /other/ }' },
    ),
  );
  expect(Object.values(run.outcomes)).toEqual(['expected', 'expected', 'skipped', 'expected']);
  expect(run.events[0]).toMatchObject({
    findings: [],
    unread: [
      ['/asks', 'a dialog was open', 'is asked'],
      ['/exempt', 'all of its text is exempt', 'crawls'],
      ['/inner', 'all of its text is exempt', 'crawls'],
    ],
  });
  expect([run.exitCode, run.output]).toEqual([1, expect.stringMatching(/shop.localhost\/exempt[^]*translate="no"/)]);
});

test('switchLanguage sets the language for the rest of the attempt', async ({ runProject }) => {
  const pages = {
    en: `<h1>Your basket</h1><p>Pay now</p><a href=de>DE</a><button onclick="document.body.innerHTML = '<h1>Dein Warenkorb</h1><p>Jetzt bezahlen<p>Ask our team'">DE</button>`,
    de: '<h1>Dein Warenkorb</h1><p>Jetzt bezahlen',
    stuck: '<p>Text of stays</p><button>DE</button>',
    closes: '<p>Text of next</p><button>DE</button>',
    half: `<h1 id=h>Your basket</h1><p>Text of late<p>Text of menu</p><button onclick="h.innerText = 'Dein Warenkorb'">DE</button>`,
    slow: `<html lang=en><h1>Your basket</h1><button onclick="document.documentElement.lang = 'de'">DE</button>`,
  };
  const run = await runProject(
    project(
      `${serving(pages)}
      for (const role of ['button', 'link'])
        for (const order of ['before', 'after'])
          test(role + ' ' + order, async ({ page, messages }) => {
            await page.goto('en');
            await expect(page.locator('h1')).toHaveMessage('cart');
            expect(messages.text('pay')).toBe('Pay now');
            if (order === 'before') ng.switchLanguage('de');
            await page.getByRole(role).click();
            if (order === 'after') ng.switchLanguage('de');
            await expect(page.locator('h1')).toHaveMessage('cart');
            expect([messages.locale, messages.text('pay')]).toEqual(['de', 'Jetzt bezahlen']);
          });
      test('by address', async ({ page }) => {
        await page.goto('en');
        ng.switchLanguage('de');
        await page.goto('de');
        await expect(page).toBeLocalized();
      });
      test('has no effect', async ({ page }) => {
        await page.goto('stuck');
        await page.getByRole('button').click();
        ng.switchLanguage('de');
      });
      for (const name of ['closes', 'half', 'slow'])
        test(name, async ({ page }) => {
          await page.goto(name);
          await page.getByRole('button').click();
          ng.switchLanguage('de');
          await page.getByRole('button').click();
          await (name === 'closes' ? page.close() : page.goto('de'));
        });
      test.describe(() => {
        test.beforeAll(() => expect(() => ng.switchLanguage('de')).toThrow(/beforeAll.*messageLocale/s));
        test('is refused', () => expect(() => ng.switchLanguage('German please')).toThrow(/switchLanguage/));
      });`,
      { locale: 'en' },
    ),
  );
  expect(failures(run)).toEqual([]);
  expect(run.events[0].findings).toEqual([
    'de, help, button after, button before',
    'de, late, half',
    'de, menu, half',
    'de, next, closes',
    'de, stays, has no effect',
  ]);
});

// SEED picks other replacements, and COUNT how many pages.
test('nothing that a page does to built-ins changes its findings', { tag: '@firefox' }, async ({ runProject }) => {
  /** Runs in the page. */
  function sabotage(seed) {
    const random = (count) => (seed = (seed * 48271) % 2147483647) % count;
    const pick = (list) => list[random(list.length)];
    const membersOf = (object) =>
      object ? [...Object.getOwnPropertyNames(object), ...membersOf(Object.getPrototypeOf(object))] : [];
    const used = 'matches localName firstChild nextSibling parentElement getAttribute shadowRoot nodeType body';
    const named = (tag, object) =>
      [...used.split(' '), 'documentElement', ...Array.from({ length: 150 }, () => pick(membersOf(object)))]
        .map((name) => `<${tag} hidden name="${name}">`)
        .join('');
    const [form, host] = [document.forms[0], document.getElementById('host')];
    const [inputs, images] = [named('input', HTMLFormElement.prototype), named('img', Document.prototype)];
    host.attachShadow({ mode: 'open' }).innerHTML = '<p>Text of shadow';
    host.insertAdjacentHTML('afterend', images);
    form.insertAdjacentHTML('beforeend', inputs);

    const types = [Object, Array, String, Function, RegExp, Map, Set, WeakMap, Promise, Node, Element, Document];
    const holders = [window, JSON, Math, Reflect, ...types, ...types.map(({ prototype }) => prototype)];
    const values = [undefined, () => false, () => '', () => [], () => null.x];
    const targets = holders.flatMap((holder) => Object.getOwnPropertyNames(holder).map((name) => [holder, name]));
    const chosen = [[window, 'Text'], [Array.prototype, 'toJSON'], ...targets.filter(() => random(3) === 0)];
    const plan = chosen.map(([holder, name]) => ({ holder, name, to: { __proto__: null, value: pick(values) } }));
    const define = Reflect.defineProperty;
    for (let at = 0; at < plan.length; at++) define(plan[at].holder, plan[at].name, plan[at].to);
  }
  const body = `<h1>Dein Warenkorb</h1><form title="Text of form"><p>Text of stays</p><p hidden>Text of menu</p></form>
    <div id=host></div><p translate=no>Pay now</p><iframe srcdoc="Text of frame"></iframe>`;
  const first = Number(process.env.SEED ?? 1);
  const seeds = Array.from({ length: Number(process.env.COUNT ?? 3) }, (_, at) => String(1000 * first + at));
  const pages = Object.fromEntries(seeds.map((seed) => [seed, `${body}<script>(${sabotage})(${seed})</script>`]));
  const titles = [...seeds, 'control'];
  const run = await runProject(
    project(`${serving({ control: `${body}<script>host.attachShadow({ mode: 'open' }).innerHTML = '<p>Text of shadow'</script>`, ...pages })}
      for (const name of ${JSON.stringify(titles)}) test(name, async ({ page }) => {
        await page.goto(name);
        const error = await expect(page).toBeLocalized({ timeout: 1 }).catch((error) => error);
        record(error.message.split('\\n')[0]);
      });`),
  );
  expect(failures(run)).toEqual([]);
  const headline = expect.stringContaining('"Text of form", "Text of shadow", "Text of stays"');
  expect(run.events).toMatchObject([
    ...titles.map(() => headline),
    { findings: ['form', 'frame', 'shadow', 'stays'].map((key) => ['de', key, ...titles].join(', ')), unread: [] },
  ]);
});
