// Measures toBeLocalized and its rules on running applications. APPLICATIONS=django,redmine, LOCALES=de and SEEDS=1,2 in
// the environment choose.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { inspect } from 'node:util';
import { APPLICATIONS, installed, launchOptions, start } from './applications/index.mjs';
import { mark, numbersIn, unmarked } from './applications/marks.mjs';
import { plantTexts } from './applications/planted-texts.mjs';
import { createProject, home, runProject } from './harness.mjs';

const REMOVED = 40;
const SEEDS = (process.env.SEEDS ?? '101,102').split(',').map(Number);

/** Model-labelled. A finding goes by its hash, so that the applications' texts stay out of this repository. */
const LABELS = JSON.parse(fs.readFileSync(path.join(import.meta.dirname, 'applications/labels.json'), 'utf8'));
const hashOf = (...texts) => createHash('sha256').update(texts.join('\n')).digest('hex').slice(0, 8);

const localesOf = ({ locales }) => process.env.LOCALES?.split(',') ?? locales;

const LISTENER = `{ generateReport: ({ localization }) => require('fs').writeFileSync('findings.json',
  JSON.stringify(localization.findings.map(({ results, ...finding }) => finding))) }`;

/** Starts the application, and gives the marked texts of its pages and the matcher's findings, for each locale. */
async function check(id, dir, options = {}) {
  const application = APPLICATIONS[id];
  const module = (name) => JSON.stringify(path.join(import.meta.dirname, 'applications', name));
  const spec = `test('pages', async ({ page, locale }) => {
    const [{ APPLICATIONS, visit }, { markedTexts }] = [await import(${module('index.mjs')}), await import(${module('marks.mjs')})];
    const pages = [];
    for await (const name of visit(APPLICATIONS.${id}, page)) {
      const message = await expect(page).toBeLocalized({ timeout: 1, ...${JSON.stringify(options)} }).then(() => '', (error) => error.message);
      if (message && !message.includes('not localized')) throw new Error(message);
      if (message) require('fs').writeFileSync(locale + ' ' + name + '.png', test.info().attachments.at(-1).body);
      pages.push({ name, marked: await page.evaluate(markedTexts) });
    }
    require('fs').writeFileSync(locale + '.json', JSON.stringify(pages));
  });`;
  const { url, stop } = await start(application, dir);
  const locales = localesOf(application);
  const localization = { ignore: application.ignore, sources: application.sources(dir) };
  const settings = inspect({ messages: application.messages(dir), localization }, { depth: null });
  const project = createProject({
    specs: [spec],
    config: { timeout: 900_000, projects: locales.map((locale) => ({ use: { locale, launchOptions, baseURL: url } })) },
    options: `{ ...${settings}, listeners: [${LISTENER}] }`,
  });
  const { passed } = await runProject(project).finally(stop);
  if (passed !== locales.length) throw new Error(`${application.name} could not be visited. See ${project}.`);
  const readJson = (name) => JSON.parse(fs.readFileSync(path.join(project, `${name}.json`), 'utf8'));
  const findings = readJson('findings').map((one) => ({ ...one, key: one.key?.replace(/^[\w/-]+:(?=\S)/, '') }));
  const read = (locale) => ({ pages: readJson(locale), findings: findings.filter((one) => one.locale === locale) });
  return { project, ...Object.fromEntries(locales.map((locale) => [locale, read(locale)])) };
}

/** The texts of a locale by key, in lower case. */
export function textsOf(application, dir, locale) {
  const texts = new Map();
  application.rewrite(
    dir,
    locale,
    (key, text) => (texts.set(key, [...(texts.get(key) ?? []), text.toLowerCase()]), text),
  );
  return texts;
}

/** Some of the keys on the pages. Nobody could miss a translation that reads as its original does. */
export function choose(shown, texts, originals, seed) {
  const differs = (key) => originals.get(key)?.every((text) => !texts.get(key).includes(text));
  const ordered = shown.filter(differs).sort((a, b) => hashOf(seed, a).localeCompare(hashOf(seed, b)));
  return ordered.slice(0, REMOVED);
}

/** A page cannot tell two keys with one text apart. */
export function isFound(key, findings, originals) {
  return findings.some((finding) => originals.get(finding.key)?.some((text) => originals.get(key).includes(text)));
}

const failing = ({ findings }) => findings.filter(({ level }) => level === 'fail');
const share = (part, whole) => `${part} of ${whole}${whole ? ` (${((100 * part) / whole).toFixed(1)}%)` : ''}`;

function printFindings(id, locale, rules, findings) {
  const labelled = findings.map((finding) => ({ ...finding, hash: hashOf(locale, finding.text) }));
  const [real, wrong] = ['real', 'false'].map((label) =>
    labelled.filter(({ hash }) => LABELS[id][label].includes(hash)),
  );
  console.log(
    `  ${locale}: findings of ${rules} that are real faults: ${share(real.length, labelled.length)}; target 90%`,
  );
  for (const one of labelled.filter((finding) => !real.includes(finding))) {
    console.log(
      `    ${one.hash} ${wrong.includes(one) ? 'false' : 'not labelled'}: ${one.description.replace(/\S*\//g, '').slice(0, 160)}`,
    );
  }
}

const isMostOf = (text, finding) => text.includes(finding.text) && 2 * finding.text.length >= text.length;

function printRole({ marked }, { findings }) {
  const english = [...new Set(marked.map(unmarked))].filter((text) => !/\p{Script=Arabic}/u.test(text));
  const found = english.filter((text) => findings.some((finding) => [text, `${text}:`].includes(finding.text)));
  console.log(`  ar: English labels found on the form for a role: ${share(found.length, english.length)}; target 93%`);
}

async function measure(id) {
  const application = APPLICATIONS[id];
  const { name, original, pages, ignore } = application;
  const locales = localesOf(application);
  const dir = fs.mkdtempSync(path.join(home, `${id}-`));
  application.copyTo(dir);
  const unchanged = await check(id, dir);
  console.log(
    `${name}: ${Object.keys(pages).length} pages, ${ignore.length} ignore entries. Screenshots: ${unchanged.project}`,
  );
  for (const locale of locales) {
    printFindings(id, locale, 'the failing rules', failing(unchanged[locale]));
    for (const rule of ['hardCoded', 'copied', 'broken']) {
      printFindings(
        id,
        locale,
        rule,
        unchanged[locale].findings.filter(({ fault }) => fault === rule),
      );
    }
    for (const [kind, found] of Object.entries(plantTexts(application.messages(dir), locale))) {
      console.log(
        `  ${locale}: planted faults found by ${kind}: ${share(found.filter(Boolean).length, found.length)}; target 95%`,
      );
    }
  }

  const texts = Object.fromEntries([original, ...locales].map((locale) => [locale, textsOf(application, dir, locale)]));
  const keys = [...new Set(locales.flatMap((locale) => [...texts[locale].keys()]))];
  for (const locale of locales) application.rewrite(dir, locale, (key, text) => mark(text, keys.indexOf(key)));
  const marked = await check(id, dir, { hardCoded: true });
  const shown = {};
  for (const locale of locales) {
    const all = marked[locale].pages.flatMap((page) => page.marked);
    shown[locale] = [...new Set(all.flatMap(numbersIn))].map((number) => keys[number]);
    const untranslated = new Set(failing(unchanged[locale]).map(({ text }) => text));
    const right = [...new Set(all.map(unmarked))].filter((text) => !untranslated.has(text));
    const hardCoded = marked[locale].findings.filter(({ fault }) => fault === 'hardCoded');
    const refused = right.filter((text) => hardCoded.some((finding) => isMostOf(text, finding)));
    console.log(
      `  ${locale}: right translations called hard-coded: ${share(refused.length, right.length)}; target under 2%`,
    );
  }

  if (id === 'redmine' && marked.ar)
    printRole(
      marked.ar.pages.find((page) => page.name === 'role'),
      unchanged.ar,
    );

  const missed = [];
  let count = 0;
  for (const seed of SEEDS) {
    const removed = locales.map((locale) => choose(shown[locale], texts[locale], texts[original], seed));
    locales.forEach((locale, at) =>
      application.rewrite(dir, locale, (key, text) => (removed[at].includes(key) ? undefined : text)),
    );
    const result = await check(id, dir);
    for (const [at, locale] of locales.entries()) {
      const findings = failing(result[locale]);
      count += removed[at].length;
      missed.push(
        ...removed[at].filter((key) => !isFound(key, findings, texts[original])).map((key) => `${locale} ${key}`),
      );
    }
  }
  console.log(
    `  Removed translations that are found, seeds ${SEEDS.join(' and ')}: ${share(count - missed.length, count)}; target 95%`,
  );
  for (const one of missed) console.log(`    missed: ${one.slice(0, 100)}`);
}

export async function applications() {
  for (const [id] of installed()) await measure(id);
}
