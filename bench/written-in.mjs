// Measures `writtenIn`: its locators against 10,000 messages and ten times as many, and a browser suite against the
// same suite written with `messages.text`.
import fs from 'node:fs';
import path from 'node:path';
import { alternate, createProject, home, median, printRatio, runProject, spread } from './harness.mjs';

const [MESSAGES, LOCATORS, TESTS] = [10_000, 400, 40];

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

/** Of 20 messages, three have an argument, one has a tag, and one is a plural. Some words are much more common. */
function bundle(size, seed) {
  const random = (below) => (seed = (seed * 48_271) % 0x7fffffff) % below;
  const words = times(size * 0.3, () =>
    times(2 + random(3), () => 'bdfgklmnprstvz'[random(14)] + 'aeiou'[random(5)]).join(''),
  );
  // As in a language, the word of rank r is used in proportion to 1/r. The ten commonest, such as "the", name nothing.
  const word = () => words[Math.floor(10 * (words.length / 10) ** (random(1e6) / 1e6))];
  const phrase = () => times(1 + random(3), word).join(' ');
  const entries = times(size, (n) => {
    const [key, kind] = [`text${n}`, n % 20];
    if (kind === 0) return ['one', 'other'].map((form) => [`${key}_${form}`, `{{count}} ${phrase()} ${phrase()}`]);
    return [[key, `${phrase()} ${kind < 4 ? '{{name}} ' : kind === 4 ? `<b>${phrase()}</b> ` : ''}${phrase()}`]];
  });
  return Object.fromEntries(entries.flat());
}

function writeBundles(size) {
  const dir = path.join(home, `written-in-${size}`);
  fs.mkdirSync(dir, { recursive: true });
  const [en, de] = [bundle(size, 14), bundle(size, 15)];
  for (const [name, texts] of Object.entries({ en, de }))
    fs.writeFileSync(path.join(dir, `${name}.json`), JSON.stringify(texts));
  return { dir, en, de };
}

const filled = (text) => text.replace('{{name}}', 'Ada').replace(/<\/?b>/g, '');
const keysOf = (count) =>
  times(count * 2, (n) => `text${n * 7 + 1}`)
    .filter((_, n) => (n * 7 + 1) % 20)
    .slice(0, count);

function projectOf(dir, specs, localization) {
  const use = { locale: 'de-DE', launchOptions: { executablePath: process.env.CHROMIUM_PATH } };
  const options = JSON.stringify({ messages: { dir, library: 'i18next' }, localization });
  return createProject({ specs, config: { timeout: 300_000, use }, options });
}

/**
 * A call is translated before it is first awaited, so the time until then has none of the browser's. Every other call
 * is `count()`, which is translated twice: for a test of presence and for one of absence.
 */
async function measureLocators({ dir, en, de }) {
  const keys = keysOf(LOCATORS);
  const spec = `test('locators', async ({ page }) => {
    await page.setContent(${JSON.stringify(keys.map((key) => `<button>${filled(de[key])}</button>`).join(''))});
    const timed = async (locator, n) => {
      const start = performance.now();
      const counted = n % 2 ? locator.count() : locator.evaluateAll((elements) => elements.length);
      const ms = performance.now() - start;
      return { ms, count: await counted };
    };
    const plain = [];
    for (let n = 0; n < 100; n++) plain.push((await timed(page.locator('#none'), n)).ms);
    require('v8').setFlagsFromString('--expose-gc');
    const collect = require('vm').runInNewContext('gc');
    const inUse = () => (collect(), process.memoryUsage().heapUsed / 2 ** 20);
    const before = inUse();
    const calls = [];
    for (const name of ${JSON.stringify(keys.map((key) => filled(en[key])))}) calls.push(await timed(page.getByRole('button', { name }), calls.length));
    const megabytes = inUse() - before;
    expect(calls.filter(({ count }) => !count)).toEqual([]);
    require('fs').writeFileSync('calls.json', JSON.stringify({ plain, calls: calls.map(({ ms }) => ms), megabytes }));
  });`;
  const project = projectOf(dir, [spec], { writtenIn: 'en' });
  if ((await runProject(project)).passed !== 1) throw new Error(`The locators failed. See ${project}.`);
  const { plain, calls, megabytes } = JSON.parse(fs.readFileSync(path.join(project, 'calls.json'), 'utf8'));
  const [later, counting] = [0, 1].map((turn) => {
    const [own, without] = [calls, plain].map((all) => median(all.filter((_, n) => n && n % 2 === turn)));
    return own - without;
  });
  return { first: calls[0], later, counting, megabytes };
}

function suiteOf({ de }, nameOf) {
  const keys = keysOf(TESTS * 3);
  const tests = times(TESTS, (n) => {
    const own = keys.slice(n * 3, n * 3 + 3);
    const html = keys.map((key) => `<button>${filled(de[key])}</button>`).join('');
    const steps = own.map(
      (key) => `await page.getByRole('button', { name: ${nameOf(key)}, exact: true }).click();
        await expect(page.locator(':focus')).toHaveText(${nameOf(key)});`,
    );
    return `test('${n}', async ({ page, messages }) => { await page.setContent(${JSON.stringify(html)}); ${steps.join('\n')} });`;
  });
  return [tests.join('\n')];
}

export async function writtenIn(rounds = 5) {
  const bundles = [MESSAGES, MESSAGES * 10].map(writeBundles);
  const results = [[], []];
  for (let round = 0; round < rounds; round++) {
    for (const [at, one] of bundles.entries()) results[at].push(await measureLocators(one));
  }
  for (const [label, measure, digits, target] of [
    ['first locator, ms', 'first', 0, 500],
    ['later locators, ms more than one without a text', 'later', 2, 1],
    ['the same with count()', 'counting', 2, 1],
    ['heap in use, MB more', 'megabytes', 0, 50],
  ]) {
    const [small, large] = results.map((runs) => runs.map((run) => run[measure]));
    const ratio = (median(large) / median(small)).toFixed(1);
    console.log(
      `writtenIn, ${label}: ${spread(small, digits)}; target ${target}; ${ratio} times that with ten times the messages`,
    );
  }
}

export async function writtenInSuite(rounds = 5) {
  const bundles = writeBundles(MESSAGES);
  const projects = {
    english: projectOf(
      bundles.dir,
      suiteOf(bundles, (key) => JSON.stringify(filled(bundles.en[key]))),
      { writtenIn: 'en' },
    ),
    keys: projectOf(
      bundles.dir,
      suiteOf(bundles, (key) => `messages.text('${key}', { name: 'Ada' })`),
    ),
  };
  const runs = await alternate(projects, rounds, { passed: TESTS });
  printRatio(`writtenIn, ${TESTS} browser tests`, runs.english, runs.keys, 'seconds', 1.02);
}
