import fs from 'node:fs';
import path from 'node:path';
import { attempt, describePlace } from '../messages/base/errors';
import type { LibraryName, MessageSource } from '../messages/base/types';
import { findBundles } from '../messages/bundles/bundle';

/** The packages that show a library, and the formats in which it keeps its messages. */
const SIGNS: [LibraryName, packages: RegExp, formats: RegExp][] = [
  ['i18next', /^((react|next|angular)-)?i18next(-vue)?$/, /json|ya?ml/],
  ['react-intl', /^react-intl$/, /json/],
  ['next-intl', /^(next|use)-intl$/, /json/],
  ['vue-i18n', /^(vue-i18n|@nuxtjs\/i18n)$/, /json|ya?ml/],
  ['ngx-translate', /^@ngx-translate\/core$/, /json/],
  ['transloco', /^@(jsverse|ngneat)\/transloco$/, /json/],
  ['angular', /^@angular\/localize$/, /xliff/],
  ['lingui', /^@lingui\/(core|react)$/, /po/],
  ['polyglot', /^(node|ra-i18n)-polyglot$/, /json/],
];

/** A sentence for each source that names no library, where the package.json of its application shows one. */
export function suggestLibraries(sources: MessageSource[]): string[] {
  return sources.flatMap((source) => {
    if (source.library || source.i18next || typeof source.syntax === 'function') return [];
    const manifest = nearestManifest(source.dir);
    if (!manifest) return [];
    const formats = findBundles(source).map(({ format }) => format.name);
    const packages = attempt(() => packagesIn(manifest)) ?? [];
    const libraries = SIGNS.filter(
      ([, name, format]) => packages.some((one) => name.test(one)) && formats.some((one) => format.test(one)),
    ).map(([library]) => library);
    if (!libraries.length) return [];
    const [file, dir] = [manifest, source.dir].map((one) => describePlace({ path: one }));
    const fixes = libraries.map((library) => `library: '${library}' (--library ${library})`).join(', or ');
    return `${file} shows ${libraries.join(' and ')}. To read ${dir} as the application does, set ${fixes}.`;
  });
}

function nearestManifest(dir: string): string | undefined {
  const file = path.join(dir, 'package.json');
  if (fs.existsSync(file)) return file;
  return path.dirname(dir) === dir ? undefined : nearestManifest(path.dirname(dir));
}

function packagesIn(manifest: string): string[] {
  const { dependencies, devDependencies } = JSON.parse(fs.readFileSync(manifest, 'utf8').trim()) as Record<
    string,
    object
  >;
  return Object.keys({ ...dependencies, ...devDependencies });
}
