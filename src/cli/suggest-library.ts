import fs from 'node:fs';
import path from 'node:path';
import { attempt, describePlace } from '../messages/base/errors';
import type { MessageSource } from '../messages/base/types';
import { findBundles } from '../messages/bundles/bundle';
import { librariesShownBy, namedLibrary } from '../messages/libraries';

/** A sentence for each source that names no library, where the package.json of its application shows one. */
export function suggestLibraries(sources: MessageSource[]): string[] {
  return sources.flatMap((source) => {
    if (namedLibrary(source) || typeof source.syntax === 'function') return [];
    const manifest = nearestManifest(source.dir);
    if (!manifest) return [];
    const formats = findBundles(source).map(({ format }) => format.name);
    const packages = attempt(() => packagesIn(manifest)) ?? [];
    const libraries = librariesShownBy(packages, formats);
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
