// Which files of the `sources` folders are read.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { groupBy } from '../../model/collections';

const SCRIPTS = '[cm]?[jt]sx?|vue|svelte|astro';
const TEMPLATES =
  'x?html?|erb|ejs|eta|jinja2?|j2|njk|twig|liquid|hbs|handlebars|mustache|mst|jspx?|ftlh?|vm|cshtml|razor|tmpl|tpl|gohtml|h?eex';
const SERVER_CODE = 'py|rb|php|java|kt|cs|go';
const SOURCE = new RegExp(`\\.(${SCRIPTS}|${TEMPLATES}|${SERVER_CODE})$`, 'i');
/** Tests name the texts and the data of pages, but show none. */
const TEST =
  /(^|\/)(tests?|specs?|e2e|cypress|fixtures|__\w+__)\/|[._-](spec|test|stories|cy)\.\w+$|(^|\/)tests?(_[^/]*)?\.py$/;

/** The files of code and templates in a folder, without tests and what git ignores. Throws if there is no such folder. */
export function sourceFilesIn(folder: string): string[] {
  if (!fs.statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
    throw new Error(
      `"localization.sources" names ${folder}, but there is no such folder. A path starts at the config's folder.`,
    );
  }
  const names = filesKnownToGit(folder) ?? allFiles(folder);
  return names.filter((name) => SOURCE.test(name) && !TEST.test(name)).map((name) => path.join(folder, name));
}

/** A locale as a folder's name or at the end of a file's name: `de/shop.js`, `shop-pt-BR.js`, `zh_Hans.js`. */
const LOCALE_IN_PATH =
  /(?<=[\\/._-])([a-z]{2,3})(?:[-_][A-Za-z]{2,4})?(?=\.\w+$)|(?<=[\\/])([a-z]{2,3})(?:[-_][A-Za-z]{2,4})?(?=[\\/])/g;

/**
 * Leaves out the files that exist once for each language, such as a calendar's `datepicker-de.js`. They are bundles,
 * although the config does not name them. `locales` are those of the application.
 */
export function withoutTranslations(files: string[], locales: string[]): string[] {
  const languages = new Set(locales.map((locale) => locale.split('-')[0]));
  const variants = files.flatMap((file) =>
    Array.from(file.matchAll(LOCALE_IN_PATH), ({ 0: locale, 1: ofFile, 2: ofFolder, index }) => {
      return {
        file,
        language: ofFile ?? ofFolder,
        family: `${file.slice(0, index)}*${file.slice(index + locale.length)}`,
      };
    }),
  );
  const families = [...groupBy(variants, ({ family }) => family).values()];
  const translated = families.filter(
    (family) => new Set(family.map(({ language }) => language).filter((one) => languages.has(one))).size > 1,
  );
  const leftOut = new Set(translated.flat().map(({ file }) => file));
  return files.filter((file) => !leftOut.has(file));
}

/** Undefined outside a repository, without git, and for a folder that git ignores as a whole. */
function filesKnownToGit(folder: string): string[] | undefined {
  const list = (...flags: string[]): string[] => {
    const { stdout } = spawnSync('git', ['ls-files', '-z', ...flags], {
      cwd: folder,
      encoding: 'utf8',
      maxBuffer: 2 ** 28,
    });
    return (stdout ?? '').split('\0').filter(Boolean);
  };
  const names = [...list('--cached', '--recurse-submodules'), ...list('--others', '--exclude-standard')];
  return names.length ? names.filter((name) => !name.includes('node_modules/')).sort() : undefined;
}

function allFiles(folder: string, start = ''): string[] {
  return fs.readdirSync(path.join(folder, start), { withFileTypes: true }).flatMap((entry) => {
    if (entry.name.startsWith('.') || entry.name === 'node_modules') return [];
    return entry.isDirectory() ? allFiles(folder, `${start}${entry.name}/`) : start + entry.name;
  });
}
