// Generated locators and assertions must give the same result on a page in the original and in other languages.
// SEED picks other bundles, and COUNT how many checks there are.
import { config, expect, spec, test } from '../support/project';
import { generateCase, locales } from '../support/written-in/generate';

const seed = Number(process.env.SEED ?? 1);
const count = Number(process.env.COUNT ?? 150);

const helpers = `
  const finds = (locator) => locator.evaluateAll((elements) => elements.map(({ id }) => id).join(' '));
  const passes = (promise) => promise.then(() => true, (error) => {
    if (!/Timeout|failed/.test(error.message)) throw error;
    return false;
  });
  // The page never changes, so a longer wait is only for a slow machine.
  async function holds(subject, assert) {
    for (const timeout of [40, 400, 2000]) {
      const [is, isNot] = await Promise.all([expect(subject), expect(subject).not].map((one) => passes(assert(one, timeout))));
      if (is || isNot) return is && isNot ? 'both' : is;
    }
    return 'neither';
  }
  const selects = (page, option) => page.locator('select').selectOption(option, { timeout: 1000 }).catch(() => 'none');`;

test('a translated locator or assertion gives what the English one gives', async ({ runProject }) => {
  test.setTimeout(Math.max(180_000, count * 1000));
  const { bundles, pages, checks } = generateCase(seed, count);
  const projects = ['en', ...locales].map((locale) => ({ name: locale, use: { locale } }));
  const run = await runProject({
    files: {
      ...Object.fromEntries(
        Object.entries(bundles).map(([name, one]) => [`locales/${name}.json`, JSON.stringify(one)]),
      ),
      'playwright.config.ts': config(
        `{ messages: { dir: 'locales', library: 'react-intl', fallbackLocale: 'en' }, localization: { writtenIn: 'en' } }`,
        JSON.stringify({ projects, timeout: 0 }),
      ),
      'a.spec.js': spec(`${helpers}
        test('checks', async ({ page, locale }) => {
          await page.setContent(${JSON.stringify(pages)}[locale]);
          const results = [];
          ${checks.map((check) => `results.push(await ${check}.catch((error) => error.message));`).join('\n')}
          record({ locale, results });
        });`),
    },
  });
  expect(run.exitCode, run.output).toBe(0);
  const results = Object.fromEntries(run.events.map(({ locale, results }) => [locale, results]));
  const differences = locales.flatMap((locale) =>
    checks.flatMap((check, at) => {
      const [original, translated] = [results.en[at], results[locale][at]].map(String);
      return original === translated ? [] : `${locale}: ${check} gave "${translated}", not "${original}"`;
    }),
  );
  expect(differences, `In ${run.dir}`).toEqual([]);
  // The checks would agree too if none of them found anything.
  expect(results.en.filter((result) => result === true || result.length > 0).length).toBeGreaterThan(count / 3);
  expect(results.en.filter((result) => result === false || result === '').length).toBeGreaterThan(count / 20);
});
