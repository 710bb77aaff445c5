// What `localization.writtenIn` reaches, and how its failures read. The rule itself is tested in unit/localization/translate
// and in written-in-generated.
import fs from 'node:fs';
import { config, expect, spec, specInOneWorker, test } from '../support/project';
import { sharedRun } from '../support/shared-run';

const texts = {
  save: ['Save', 'Speichern'],
  saveAll: ['Save all', 'Alle speichern'],
  gift: ['Gift', 'Geschenk'],
  poison: ['Poison', 'Gift'],
  close: ['Close', 'Schließen'],
  dismiss: ['Dismiss', 'Schließen'],
  cancel: ['Cancel', 'Abbrechen'],
  yes: ['Yes', 'Ja'],
  editor: ['Text editor', 'Texteditor'],
  remove: ['Remove {{name}}?', '{{name}} entfernen?'],
  days_one: ['{{count}} day', '{{count}} Tag'],
  days_other: ['{{count}} days', '{{count}} Tage'],
  openVerb: ['Open', 'Öffnen'],
  openState: ['Open', 'Offen'],
};
const bundle = (at) => JSON.stringify(Object.fromEntries(Object.entries(texts).map(([key, all]) => [key, all[at]])));
const locales = {
  'locales/en.json': bundle(0),
  'locales/de.json': bundle(1),
  'locales/fr.json': '{ "save": "Enregistrer" }',
};
const options = (localization) =>
  `{ messages: { dir: 'locales', library: 'i18next', fallbackLocale: 'en' }, localization: ${localization} }`;
const quick = `{ expect: { timeout: 300 }, use: { locale: 'de', actionTimeout: 5000 } }`;

const scenario = sharedRun(config(options(`{ writtenIn: 'en' }`), quick), locales);

const reach = scenario({
  'form.ts': `
    import { expect } from '@playwright/test';
    export class Form {
      constructor(page) { this.save = page.getByRole('button', { name: 'Save', exact: true }); }
      isReady() { return expect(this.save).toHaveText('Save', { timeout: 5000 }); }
    }`,
  'a.spec.ts': spec(`
    import { Form } from './form';
    const html = '<button>Speichern</button><button>Alle speichern</button>';
    const slow = expect.configure({ timeout: 5000 });
    const own = test.extend({
      signedIn: [async ({ browser }, use) => {
        const page = await browser.newPage();
        await page.setContent(html);
        await page.getByText('Save all').click({ timeout: 5000 });
        await use();
      }, { scope: 'worker', auto: true }],
      form: async ({ page }, use) => {
        await page.setContent(html);
        await use(new Form(page));
        await page.getByText('Save all').click();
      },
    });
    let shared;
    test.beforeAll(async ({ browser }) => {
      shared = await browser.newPage();
      await shared.setContent(html);
      await shared.click('text=Save all');
    });
    test.afterAll(() => shared.getByText('Save all').click());

    own('page object', async ({ form }) => {
      await form.isReady();
      await slow.soft(form.save).not.toHaveText('Save all');
      await slow.poll(() => form.save.count()).toBe(1);
      await slow(() => expect(form.save).toHaveAccessibleName('Save')).toPass();
    });

    test('popups, frames, handles and other contexts', async ({ page, browser }) => {
      await page.setContent('<iframe title="Texteditor" srcdoc="<p><button>Speichern</button>"></iframe>');
      const frame = page.frameLocator('[title="Text editor"]');
      await frame.locator('p').filter({ hasNot: frame.getByText('Cancel'), has: frame.getByText('Save') }).click();
      await page.getByTitle('Text editor').contentFrame().getByText('Save').click();
      expect(await (await page.frames()[1].$('p')).$('text=Save')).not.toBeNull();
      const [popup] = await Promise.all([page.waitForEvent('popup'), page.evaluate(() => void open())]);
      for (const other of [popup, await (await browser.newContext()).newPage()]) {
        await other.setContent(html);
        await other.getByText('Save', { exact: true }).dragTo(other.getByText('Save all'));
      }
    });

    test('a remote browser and a persistent context', async ({ playwright, browserName, launchOptions }, { outputDir }) => {
      const server = await playwright[browserName].launchServer({ ...launchOptions, host: '127.0.0.1' });
      const remote = await playwright[browserName].connect(server.wsEndpoint());
      const persistent = await playwright[browserName].launchPersistentContext(outputDir, launchOptions);
      for (const page of [await remote.newPage(), await persistent.newPage()]) {
        await page.setContent(html);
        await page.getByText('Save all').click();
      }
      await Promise.all([server.close(), persistent.close()]);
    });

    test('options', async ({ page }) => {
      await page.setContent('<label>x<select multiple><option value="p">Gift<option value="Save">Ja</select></label>');
      await page.evaluate(() => setTimeout(() => document.querySelector('select').add(new Option('Geschenk', 'g')), 200));
      expect(await page.getByLabel('x').selectOption(['Gift', 'Yes'])).toEqual(['Save', 'g']);
      expect(await page.selectOption('label', 'Save')).toEqual(['Save']);
      expect(await (await page.$('select')).selectOption({ label: 'Poison' })).toEqual(['p']);
    });

    test('cells with nothing between them', async ({ page }) => {
      await page.setContent('<table><tr id="a"><td>Ja</td><td>ann@x</td><tr id="b"><td>Jane</td></table>');
      await slow(page.getByRole('row').filter({ hasText: 'Yes' })).toHaveId('a');
      await slow(page.getByRole('row').filter({ hasNotText: 'Yes' })).toHaveId('b');
    });

    test('what is never translated', async ({ page }) => {
      await page.setContent('<input data-testid="Save" name="Save"><p data-testid="Speichern">');
      await page.getByTestId('Save').fill('Save');
      await slow(page.locator('[name=Save]')).toHaveValue('Save');
      await page.getByTestId('Save').fill('Speichern');
      await slow(page.locator('input')).not.toHaveValue('Save');
      await slow(page.locator('body')).not.toMatchAriaSnapshot('- textbox: Save');
    });

    test('texts that are translated already', async ({ page, messages }) => {
      await page.setContent('<h1>Abbrechen</h1><button>Speichern</button><p>Gift</p><b>Ann entfernen?</b>');
      await page.getByRole('button', { name: messages.text('save') }).click();
      await page.getByText(messages.text('poison')).click();
      await page.getByText(messages.pattern('remove')).click();
      await slow(page.locator('h1')).toHaveText(await page.locator('h1').textContent());
      await slow(page.getByText('Save')).toHaveMessage('save');
    });

    test('switchLanguage', async ({ page }) => {
      const save = page.getByText('Save');
      await page.setContent('<p id="de">Speichern</p><p id="fr">Enregistrer</p>');
      await slow(save).toHaveId('de');
      ng.switchLanguage('fr');
      await slow(save).toHaveId('fr');
      await slow(page.getByText('Save')).toHaveId('fr');
      ng.switchLanguage('en');
      await slow(save).toHaveCount(0);
    });

    test('messages.translate', ({ messages }) => {
      expect(messages.translate('Remove Save?')).toBe('Save entfernen?');
      expect(messages.translate('Save')).toBe('Speichern');
      expect(messages.forLocale('en').translate('Save')).toBe('Save');
      expect(() => messages.translate('Open')).toThrow('several translations in de: "Öffnen" (openVerb), "Offen" (openState)');
      expect(() => messages.translate('Sav')).toThrow('messages.translate("Sav") is no whole message in en');
    });`),
});

test('reaches page objects, fixtures, hooks and every page of a test', async () => {
  const run = await reach();
  expect(run.tests.flatMap(({ title }) => run.errorOf(title) || [])).toEqual([]);
  expect(Object.values(run.statuses)).toEqual(Array(9).fill('passed'));
});

const failures = scenario(
  specInOneWorker(`
    const timeout = 1000;
    const cases = {
      hidden: ['<p>Speichern', (page) => expect(page.getByText('Save')).toBeHidden({ timeout })],
      'no count': ['<p>Speichern', (page) => expect(page.locator('p:has-text("Save")')).toHaveCount(0)],
      'not in the next cell': ['<p><b>Ja</b>ann', (page) => expect(page.locator('p')).not.toContainText('Yes')],
      'not from elsewhere': ['<p>Speichern', (page) => expect(page.getByText('Speichern')).toBeHidden()],
      missing: ['<p>Ja', (page) => page.getByRole('button', { name: 'Save' }).click({ timeout })],
      text: ['<p>Abbrechen', (page) => expect(page.locator('p')).toHaveText('Remove Ann?', { timeout })],
      poison: ['<p>Gift', (page) => expect(page.getByText('Gift')).toBeVisible()],
      strict: ['<button>Speichern</button><button>Alle speichern</button>', (page) => page.getByRole('button', { name: 'Save' }).click()],
      lookalikes: ['<iframe srcdoc="<a>Schließen</a><b>Schließen</b>">', (page) => page.frameLocator('iframe').getByText('Close').click()],
      option: ['<select><option>Gift</select>', (page) => page.locator('select').selectOption('Gift', { timeout })],
      order: ['<p>Abbrechen<p>Speichern', (page) => expect(page.locator('p')).toHaveText(['Save', 'Cancel'], { timeout })],
      value: ['<p>Alle speichern', async (page) => expect(await page.locator('p').textContent()).toContain('Save')],
      plural: ['<p>3 Tag', (page) => expect(page.getByText('3 days')).toBeVisible()],
      picked: ['<p>Schließen', (page) => page.getByText('Close').first().click().then(() => expect(page.locator('b')).toBeVisible())],
      doubt: ['<p>Ann Lee entfernen?', (page) => page.getByText('Remove Ann').isVisible()],
      xpath: ['<p>Speichern', (page) => expect(page.locator('//p[text()="Save"]')).toBeVisible()],
      'nested attribute': ['<p>', (page) => page.locator('p:not([title*="Save"])').count()],
    };
    for (const [title, [html, act]] of Object.entries(cases)) {
      test(title, async ({ page }) => {
        await page.setContent(html);
        await act(page);
      });
    }
    restarting('original', async ({ page, messages }) => {
      await page.setContent('<p>Save');
      test.setTimeout(test.info().duration + 4000);
      await page.getByText(messages.text('save')).click({ timeout: 0 });
    });`),
);

test('fails wherever the English test would', async () => {
  const run = await failures();
  expect(Object.keys(run.statuses).filter((title) => !run.errorOf(title))).toEqual([]);
});

test('shows a text as the test wrote it, with its translation and key', async () => {
  const { errorOf, tests } = await failures();
  expect(errorOf('missing')).toContain(
    `waiting for getByRole('button', { name: 'Save' }) /* de: "Speichern" (save) */`,
  );
  expect(errorOf('hidden')).toContain(`waiting for getByText('Save') /* de: "Speichern" (save) */`);
  expect(errorOf('text')).toMatch(/Expected: "Remove Ann\?"\nReceived: "Abbrechen"/);
  expect(errorOf('text')).toContain('"Remove Ann?" is "Ann entfernen?" (remove) in de.');
  expect(errorOf('option')).toMatch(/Timeout 1000ms exceeded[^]*"Gift" is "Geschenk" \(gift\) in de/);
  expect(errorOf('strict')).toContain(
    `violation: getByRole('button', { name: 'Save' }) /* de: "Speichern" (save) */ resolved to 2`,
  );
  expect(errorOf('strict')).toContain(`<button>Alle speichern</button> aka getByRole('button', { name: 'Save all' })`);
  for (const { title } of tests) expect(errorOf(title), title).not.toMatch(/\u200b|\(\?[!:<]|internal:/);
});

test('says why a text was taken for another message, or was not', async () => {
  const { errorOf } = await failures();
  expect(errorOf('lookalikes')).toContain('"Close" (close) and "Dismiss" (dismiss) are both "Schließen" in de');
  expect(errorOf('poison')).toContain('"Gift" in de is the message "Poison" (poison), which "Gift" does not accept');
  expect(errorOf('xpath')).toContain(
    'The page shows "Speichern" (save), which is "Save" in de. XPath is never translated.',
  );
  expect(errorOf('order')).toContain('The page has these texts in another order');
  expect(errorOf('value')).toContain('compare the value with messages.translate("Save all")');
  expect(errorOf('plural')).toContain('The page shows "3 Tag", which has another plural form');
  expect(errorOf('picked')).toMatch(/An earlier locator took one .* "Dismiss" \(dismiss\) are both/);
  expect(errorOf('doubt')).toContain('can be read in two ways');
  expect(errorOf('not in the next cell')).toContain('stands inside a longer word');
  expect(errorOf('nested attribute')).toContain('"Save" cannot be translated, because CSS cannot express that with *=');
  expect(errorOf('original')).toContain('The page shows "Save" (save), which is the en original of "Speichern".');
});

test('names the translation in steps and traces, and leaves a test of the original alone', async ({ runProject }) => {
  const run = await runProject({
    files: {
      ...locales,
      'steps.cjs': `module.exports = class {
        onStepEnd(test, _, { title, subtitle = '' }) { if (/Save/.test(title + subtitle)) require('./recorder.cjs').record(title + ' ' + subtitle); }
      };`,
      'playwright.config.ts': config(
        options(`{ writtenIn: 'en' }`),
        `{ reporter: [['./steps.cjs'], ['line']], projects: [{ name: 'en' }, { name: 'de', use: { locale: 'de', trace: 'on' } }] }`,
      ),
      'a.spec.ts': spec(`
        test('a', async ({ page, locale }) => {
          await page.setContent(locale === 'de' ? '<button>Speichern' : '<button>Save');
          await page.getByRole('button', { name: 'Save' }).click();
          await expect(page.locator('text=Save')).toBeVisible();
          record(Object.keys(require.cache).some((file) => file.includes('regexpp')));
        });`),
    },
  });
  expect(run.exitCode, run.output).toBe(0);
  expect(run.events.filter((event) => typeof event === 'boolean')).toEqual([false, true]);
  expect(run.events.flatMap((event) => (typeof event === 'string' ? event.trim() : []))).toEqual([
    `Click getByRole('button', { name: 'Save' })`,
    `Expect "toBeVisible" locator('text=Save')`,
    `Click getByRole('button', { name: 'Save' }) /* de: "Speichern" (save) */`,
    `Expect "toBeVisible" locator('text=Save') /* de: "Speichern" (save) */`,
  ]);
  expect(fs.existsSync(`${run.dir}/test-results/a-a-de/trace.zip`)).toBe(true);
});

test('with the audit alone, tells a suite that the page shows the translation', async ({ runProject }) => {
  const run = await runProject({
    files: {
      ...locales,
      'playwright.config.ts': config(options(`{ audit: 'report' }`), quick),
      'a.spec.ts': specInOneWorker(`
        test.beforeEach(({ page }) => page.setContent('<button>Speichern</button><p>Cancel'));
        test('translation', ({ page }) => expect(page.getByRole('button')).toHaveText('Save'));
        test('original', ({ page }) => expect(page.getByText('Abbrechen')).toBeVisible());
        test('neither', ({ page }) => expect(page.getByText('Yes')).toBeVisible());`),
    },
  });
  expect(run.errorOf('translation')).toContain(
    `The page shows "Speichern" (save), which is "Save" in de. Set localization.writtenIn to 'en'`,
  );
  expect(run.errorOf('original')).toContain(
    'The page shows "Cancel" (cancel), which is the en original of "Abbrechen".',
  );
  expect(run.errorOf('neither')).not.toContain('Localization:');
});

test('fails a test whose calls reach the browser by another way', async ({ runProject }) => {
  const run = await runProject({
    files: {
      ...locales,
      'playwright.config.ts': config(options(`{ writtenIn: 'en' }`), quick),
      'a.spec.ts': spec(`
        test('a', async ({ page }) => {
          await page.setContent('<p>Speichern');
          delete page._connection.sendMessageToServer;
          await expect(page.getByText('Save')).toBeHidden();
        });`),
    },
  });
  expect(run.errorOf('a')).toContain('localization.writtenIn does not see the calls to the browser');
  expect(run.exitCode).toBe(1);
});

test('translates a selector once, and refuses a language that has no texts', async ({ runProject }) => {
  const run = await runProject({
    files: {
      ...locales,
      'playwright.config.ts': config(options(`{ writtenIn: 'en' }`), quick),
      'a.spec.ts': spec(`
        test('fills', async ({ page }) => {
          await page.setContent('<input aria-label="Texteditor">');
          const connection = page._connection;
          const { onmessage } = connection;
          connection.onmessage = (message) => {
            if (/^(fill|getAttribute)$/.test(message.method)) record(message.params.selector);
            onmessage(message);
          };
          await page.getByLabel('Text editor').fill('a', { timeout: 10_000 });
        });
        test.describe(() => {
          test.use({ locale: 'it' });
          test('Italian', async ({ page }) => {
            await page.setContent('<p>Salva');
            await expect(page.getByText('Save')).toBeHidden();
          });
        });`),
    },
  });
  // To mask passwords, the package asks for the type of each field that is filled.
  expect(run.events).toEqual([expect.stringContaining('internal:label=/'), run.events[0]]);
  expect(run.errorOf('Italian')).toMatch(/cannot translate into it, .* They have: de, en, fr\./);
});

for (const [title, given, error] of [
  [
    'without messages',
    `{ localization: { writtenIn: 'en' } }`,
    /needs the "messages" option.*That folder has: de, en, fr\./,
  ],
  ['without a bundle', options(`{ writtenIn: 'it' }`), /writtenIn is "it", but .* They have: de, en, fr\./],
]) {
  test(`refuses writtenIn ${title}`, async ({ runProject }) => {
    const files = { ...locales, 'playwright.config.ts': config(given), 'a.spec.ts': spec(`test('a', () => {});`) };
    const run = await runProject({ files });
    expect(run.output).toMatch(error);
    expect(run.exitCode).toBe(1);
  });
}
