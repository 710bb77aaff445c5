import { config, expect, spec, test } from '../support/project';

const bundle = {
  due: 'Due {d, date, medium} at {d, time, short}',
  total: 'Sum {n, number}, {n, number, ::compact-short}, {n, number, ::currency/EUR}',
};

const body = `
  const d = new Date('2030-09-05T01:30:00Z');
  const n = -1234567.5;
  const library = ${JSON.stringify(require.resolve('intl-messageformat').replace(/[^/\\]*$/, 'intl-messageformat.iife.js'))};
  const bundle = ${JSON.stringify(bundle)};
  const failureOf = (promise) => promise.then(() => 'passed', (error) => error.message);
  const soon = { timeout: 100 };

  /** Shows both messages as react-intl would. */
  async function show(page, locale, time = +d) {
    await page.setContent('<p></p><p></p>');
    await page.addScriptTag({ path: library });
    await page.evaluate(([bundle, locale, args]) => {
      for (const [at, text] of Object.values(bundle).entries())
        document.querySelectorAll('p')[at].textContent = new IntlMessageFormat.IntlMessageFormat(text, locale).format(args);
    }, [bundle, locale, { d: time, n }]);
    return page.locator('p');
  }

  /** Whichever versions run this test, the page's locale data now differ from Node's. */
  const writeAsGerman = (page) => page.evaluate(() => {
    Intl.DateTimeFormat = new Proxy(Intl.DateTimeFormat, { construct: (Real, [, options]) => new Real('de', options) });
  });

  test('a sample of locales', async ({ page }) => {
    for (const locale of ['ko', 'de-CH', 'ar', 'he', 'fa', 'hi', 'zh-TW', 'es-MX', 'th', 'fr-CA', 'is', 'bn']) {
      const texts = await show(page, locale);
      await expect(texts).toHaveMessages([['due', { d }], ['total', { n }]], { locale });
      await expect(texts).toHaveMessages(['due', 'total'], { locale });
      await expect(texts.first()).toContainMessage('due', { d: expect.any(Date) }, { locale });
      await expect(texts.first()).not.toHaveMessage('due', { d: +d + 43_200_000 }, { locale });
      await expect(texts.last()).not.toHaveMessage('total', { n: -n }, { locale });
    }
  });

  test("the browser's text and Node's", async ({ page, messages }) => {
    await writeAsGerman(page);
    const text = (await show(page, 'en')).first();
    await expect(text).toHaveText('Due 5. Sept. 2030 at 10:30');
    await expect(text).toHaveMessage('due', { d });
    expect(await failureOf(expect(text).not.toHaveMessage('due', { d }, soon))).toContain('Nor:      "Due 5. Sept. 2030 at 10:30"');
    const late = await failureOf(expect(text).toHaveMessage('due', { d: +d + 60_000 }, soon));
    expect(late).toMatch(/Or: +"Due 5. Sept. 2030 at 10:31", as the browser writes it[^]*only in an argument/);
    await page.setContent('<p>' + messages.text('due', { d }) + '</p>');
    await expect(text).toHaveMessage('due', { d });
  });

  test('dates follow timezoneId, unless the source has a zone', async ({ page, messages }) => {
    expect(messages.forLocale('de').format('due', { d })).toBe('Due 5. Sept. 2030 at 10:30');
    expect(messages.format('sent', { d })).toMatch(/^Due Sep 5, 2030 at 3:30.AM$/);
    expect(messages.format('due', { d })).toMatchMessage('due', { d });
    const text = (await show(page, 'en')).first();
    expect(await failureOf(expect(text).toHaveMessage('sent', { d }, soon))).toContain(
      'differs only by its time zone. It is right for Asia/Tokyo, and was expected in Europe/Berlin, from the "timeZone" option',
    );
  });

  test("a locator that fails for Node's way of writing says so", async ({ page, messages }) => {
    await writeAsGerman(page);
    const shown = (await show(page, 'en')).first();
    const hint = 'the browser writes its date or number differently from Node';
    const [text, pattern] = [messages.text('due', { d }), messages.pattern('due')];
    expect(await failureOf(page.getByText(text).click(soon))).toContain(hint + ': "Due 5. Sept. 2030 at 10:30", not "Due Sep 5');
    expect(await failureOf(expect(page.getByText(pattern)).toBeVisible(soon))).toContain(hint);
    expect(await failureOf(expect(shown).toHaveText(pattern, soon))).toContain(hint);
    const otherReasons = [
      page.getByText('Gone'),
      page.getByText(messages.text('due', { d: +d + 60_000 })),
      page.getByRole('button', { name: messages.text('total', { n }) }),
    ];
    for (const locator of otherReasons) expect(await failureOf(locator.click(soon))).toMatch(/^(?![^]*Localization)[^]*Timeout/);
  });

  test('a context that the test makes has its own zone', async ({ browser }) => {
    const page = await browser.newPage({ timezoneId: 'America/New_York' });
    const text = (await show(page, 'en')).first();
    await expect(text).toHaveText(/9:30.PM/);
    await expect(text).toHaveMessage('due', { d });
    await page.setContent('<p>Due Sep 5, 2030 at 10:30 AM</p>');
    await expect(text).not.toHaveMessage('due', { d });
    await page.close();
  });

  test('a text in another zone', async ({ page }) => {
    await writeAsGerman(page);
    const text = (await show(page, 'en', +d - 14 * 3_600_000)).first();
    expect(await failureOf(expect(text).toHaveMessage('due', { d }, soon))).toContain(
      'It is right for UTC-5, and was expected in Asia/Tokyo, from the "timezoneId" option',
    );
  });
`;

test("dates and numbers are the browser's, in the test's time zone", { tag: '@firefox' }, async ({ runProject }) => {
  const source = `library: 'next-intl', fallbackLocale: 'en'`;
  const sources = `[{ dir: 'web', ${source} }, { dir: 'api', timeZone: 'Europe/Berlin', ${source} }]`;
  const run = await runProject({
    files: {
      'playwright.config.ts': config(
        `{ messages: ${sources}, evidence: false }`,
        `{ use: { timezoneId: 'Asia/Tokyo' } }`,
      ),
      'web/en.json': JSON.stringify(bundle),
      'api/en/server.json': JSON.stringify({ sent: bundle.due }),
      'a.spec.ts': spec(body),
    },
  });
  expect(run.exitCode, run.output).toBe(0);
  expect(Object.keys(run.statuses)).toHaveLength(6);
});
