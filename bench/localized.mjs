// Measures toBeLocalized on a page of 2,000 texts against 10,000 messages in 30 languages, and in ten times as many.
import fs from 'node:fs';
import path from 'node:path';
import { createProject, home, runProject, spread } from './harness.mjs';

const LANGUAGES = 'de en fr es it pt nl sv da fi pl cs sk hu ro hr sl et lv lt tr id ms vi ca eu gl sq sw af'.split(
  ' ',
);
const REGIONS = 'AR BR CA DK EG FI GH HU IN JP'.split(' ');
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

function write(dir, locale) {
  const texts = bundle();
  fs.writeFileSync(path.join(dir, `${locale}.json`), JSON.stringify(texts, null, 2));
  return Object.values(texts).map((text) => text.replace('{{name}}', 'Ada').replace('{{count}}', '7'));
}

/** What each call took in a new worker. The last two pages make sure that foreign texts are still found. */
async function measure(dir, pages, foreign) {
  const spec = `test('localized', async ({ page }) => {
    const calls = [];
    for (const html of ${JSON.stringify(pages)}) {
      await page.setContent(html);
      const [start, cpu, rss] = [performance.now(), process.cpuUsage(), process.memoryUsage.rss()];
      await expect(page).toBeLocalized();
      const [ms, { user, system }] = [performance.now() - start, process.cpuUsage(cpu)];
      calls.push({ ms, cpu: (user + system) / 1000, megabytes: (process.resourceUsage().maxRSS - rss / 1024) / 1024 });
    }
    for (const text of ${JSON.stringify(foreign)}) {
      await page.setContent(text);
      await expect(page).not.toBeLocalized();
    }
    require('fs').writeFileSync('calls.json', JSON.stringify(calls));
  });`;
  const project = createProject({
    specs: [spec],
    config: {
      timeout: 300_000,
      use: { locale: 'de-DE', launchOptions: { executablePath: process.env.CHROMIUM_PATH } },
    },
    options: JSON.stringify({ messages: { dir } }),
  });
  const { passed } = await runProject(project);
  if (passed !== 1) throw new Error(`The check gave a wrong verdict. See ${project}.`);
  return JSON.parse(fs.readFileSync(path.join(project, 'calls.json'), 'utf8'));
}

export async function localized(rounds = 5) {
  const dir = fs.mkdtempSync(path.join(home, 'locales-'));
  const [german, english, french] = LANGUAGES.map((language) => write(dir, language));
  // Each call gets texts that no earlier one has seen. One in twenty is a user's, which might be any language's.
  const text = (n) => (n % 20 === 19 ? `Quince ${n} from the orchard` : german[n % german.length]);
  const pages = times(3, (call) => times(TEXTS, (n) => `<li><span>${text(call * TEXTS + n)}</span></li>`).join(''));
  const more = LANGUAGES.slice(2).flatMap((language) => REGIONS.map((region) => `${language}-${region}`));
  for (const count of [30, 300]) {
    for (const locale of more.slice(0, count - LANGUAGES.length)) write(dir, locale);
    const runs = [];
    for (let round = 0; round < rounds; round++) runs.push(await measure(dir, pages, [english[6], french[6]]));
    const show = (calls, name) =>
      spread(
        calls.map((call) => call[name]),
        0,
      );
    const [first, later] = [runs.map(([call]) => call), runs.flatMap((calls) => calls.slice(1))];
    console.log(`toBeLocalized, 2,000 texts against 10,000 messages in ${count} languages`);
    console.log(
      `  A worker's first call: ${show(first, 'ms')} ms, ${show(first, 'cpu')} ms of CPU, ${show(first, 'megabytes')} MB more${count === 30 ? '; target 1000 ms and 150 MB' : ''}`,
    );
    console.log(`  Later calls: ${show(later, 'ms')} ms, ${show(later, 'cpu')} ms of CPU`);
  }
}
