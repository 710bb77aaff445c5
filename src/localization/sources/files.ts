// Which files of the `sources` folders are read.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

const SCRIPTS = '[cm]?[jt]sx?|vue|svelte|astro';
const TEMPLATES =
  'x?html?|erb|ejs|eta|jinja2?|j2|njk|twig|liquid|hbs|handlebars|mustache|jspx?|ftlh?|vm|cshtml|razor|tmpl|tpl|gohtml|h?eex';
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
