// Measures toBeLocalized on a page of 2,000 texts against 10,000 messages in 30 languages.
import fs from 'node:fs';
import path from 'node:path';
import { createProject, home, runProject, spread } from './harness.mjs';

const LANGUAGES = 'de en fr es it pt nl sv da fi pl cs sk hu ro hr sl et lv lt tr id ms vi ca eu gl sq sw af'.split(
  ' ',
);
const [MESSAGES, TEXTS] = [10_000, 2000];

let seed = 14;
const random = (below) => (seed = (seed * 48_271) % 0x7fffffff) % below;
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

/** Of 20 messages, three have an argument, one has a tag, and one is a plural. Some words are much more common. */
function bundle() {
  const words = times(3000, () =>
    times(1 + random(4), () => 'bdfgklmnprstvz'[random(14)] + 'aeiou'[random(5)]).join(''),
  );
  const phrase = () => times(1 + random(4), () => words[random(1 + random(words.length))]).join(' ');
  const entries = times(MESSAGES, (n) => {
    const [key, kind] = [`page${n % 100}.text${n}`, n % 20];
    if (kind === 0) return ['one', 'other'].map((form) => [`${key}_${form}`, `{{count}} ${phrase()} ${phrase()}`]);
    return [[key, `${phrase()} ${kind < 4 ? '{{name}}' : kind === 4 ? `<b>${phrase()}</b>` : phrase()} ${phrase()}`]];
  });
  return Object.fromEntries(entries.flat());
}

export async function localized(rounds = 5) {
  const dir = fs.mkdtempSync(path.join(home, 'locales-'));
  const bundles = Object.fromEntries(LANGUAGES.map((language) => [language, bundle()]));
  for (const [language, texts] of Object.entries(bundles)) {
    fs.writeFileSync(path.join(dir, `${language}.json`), JSON.stringify(texts, null, 2));
  }
  const german = Object.values(bundles.de).map((text) => text.replace('{{name}}', 'Ada').replace('{{count}}', '7'));
  // Each call gets texts that no earlier one has seen.
  const pages = times(rounds + 1, (round) =>
    times(TEXTS, (n) => `<li><span>${german[(round * TEXTS + n) % german.length]}</span></li>`).join(''),
  );
  const spec = `test('localized', async ({ page }) => {
    const took = [];
    for (const html of ${JSON.stringify(pages)}) {
      await page.setContent(html);
      const start = performance.now();
      await expect(page).toBeLocalized({ hardCoded: true });
      took.push(performance.now() - start);
    }
    await page.setContent(${JSON.stringify(bundles.en['page5.text5'])});
    await expect(page).not.toBeLocalized();
    require('fs').writeFileSync('took.json', JSON.stringify(took));
  });`;
  const project = createProject({
    specs: [spec],
    config: {
      timeout: 300_000,
      use: { locale: 'de-DE', launchOptions: { executablePath: process.env.CHROMIUM_PATH } },
    },
    options: JSON.stringify({ messages: { dir } }),
  });
  const { passed, megabytes } = await runProject(project);
  if (passed !== 1) throw new Error(`The check gave a wrong verdict. See ${project}.`);
  const [first, ...later] = JSON.parse(fs.readFileSync(path.join(project, 'took.json'), 'utf8'));
  console.log(
    `toBeLocalized, 2,000 texts against 10,000 messages in 30 languages: ${spread(later, 0)} ms; target 1000`,
  );
  console.log(
    `Its first call, which reads the bundles: ${first.toFixed(0)} ms. The run's peak memory: ${megabytes.toFixed(0)} MB`,
  );
}
