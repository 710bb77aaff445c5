import path from 'node:path';
import { describePlace } from '../base/errors';
import { formatsOf, PROPERTIES } from '../formats';
import { isSameLanguage, mayMean, ROOT } from '../base/locales';
import type { Source } from '../libraries/facts';
import type { BundleFile } from './bundle-file';
import { formatOf, stemOf, type Folder } from './folder';
import { nameFiles, type Name } from './names';

/** Flags, documents, templates and generated code are often named for a locale, and are no bundles. */
const NO_BUNDLE = /(\.(png|jpe?g|gif|svg|webp|ico|pdf|md|mdx|html?|css|erb|ftlh|jsp|cs|py|pyc|map|pot)|^[^.]*)$/i;
const LIKE_A_LOCALE = /^[a-z]{2,3}([-_@][\w@-]+)?$/;

/** A file that looks like a translation, and is not used as one. */
export interface PassedOver extends Name {
  path: string;
  /** Says why, and names the option that mends it. */
  reason: string;
  /** The file, if only its locale is unknown and so it can be read. */
  file?: BundleFile;
}

/** The files that stand where a bundle's translations do, but under a name that is no locale: cn.json by en.json. */
export function ofUnknownLocale(files: BundleFile[], folder: Folder, source: Source): PassedOver[] {
  const { format, bundle } = files[0]!;
  const places = [
    ...new Map(files.map((file) => placeOfLabel(file, source)).map((place) => [place.join(), place])).values(),
  ];
  const formats = formatsOf(source.read);
  return folder.rest.flatMap((name) => {
    if (!places.some(([before]) => name.startsWith(before))) return [];
    const stem = stemOf(name);
    const [start, end] = places.find(([before, after]) => stem.startsWith(before) && stem.endsWith(after)) ?? [];
    const label = start === undefined ? '' : stem.slice(start.length, stem.length - end!.length);
    if (!/^[^/]+$/.test(label) || formatOf(name, formats)?.name !== format.name) return [];
    // messages_admin.properties is a bundle of its own.
    if (format.rootFiles === 'always' && !LIKE_A_LOCALE.test(label)) return [];
    const file = { path: path.join(source.dir, name), format, bundle, locale: label, label };
    const own = folder.files.find((other) => other.path === file.path)?.bundle;
    if (own === bundle || folder.files.some((other) => other.bundle === own && other.locale !== ROOT)) return [];
    const reason = `"${label}" is no known locale. Say which it is, as in locales: { 'xx-YY': '${label}' }.`;
    return { ...file, reason, file };
  });
}

/** What stands before and after the locale in the paths of a file's translations. */
function placeOfLabel({ path: file, label, format }: BundleFile, { dir }: Source): [string, string] {
  const stem = stemOf(path.relative(dir, file).replaceAll(path.sep, '/'));
  if (!label) return [stem + (format === PROPERTIES ? '_' : '.'), ''];
  const folder = `/${stem}`.indexOf(`/${label}/`);
  const at = folder === -1 ? stem.length - label.length : folder;
  return [stem.slice(0, at), stem.slice(at + label.length)];
}

/** The files that name a locale, but that no format reads. */
export function ofUnknownType({ rest, files }: Folder, source: Source): PassedOver[] {
  const formats = formatsOf(source.read);
  const used = new Set(files.map((file) => stemOf(file.path)));
  // What lies beside a bundle file under the same name, as a .mo does, is made from it.
  const names = rest.filter(
    (name) => !NO_BUNDLE.test(name) && !formatOf(name, formats) && !used.has(path.join(source.dir, stemOf(name))),
  );
  return nameFiles(names.map(stemOf), 'path', source).flatMap((name, at) => {
    const extension = path.extname(names[at]!);
    const reason = `${extension} is no known type. Give it a reader, as in read: { '${extension}': (text) => ({ … }) }.`;
    return name.locale === ROOT ? [] : { ...name, path: path.join(source.dir, names[at]!), reason };
  });
}

/** The files of an unknown locale or type in the folders of some bundles. */
export function passedOver(bundles: { files: BundleFile[]; folder: Folder; source: Source }[]): PassedOver[] {
  const folders = new Map(bundles.map(({ folder, source }) => [folder, source]));
  const found = [
    ...bundles.flatMap(({ files, folder, source }) => ofUnknownLocale(files, folder, source)),
    ...[...folders].flatMap(([folder, source]) => ofUnknownType(folder, source)),
  ];
  return [...new Map(found.map((file) => [file.path, file])).values()];
}

/** Whether a file that was passed over may be that of a locale. */
export function mayServe({ file, label, locale: own }: PassedOver, locale: string): boolean {
  return file ? mayMean(label, locale) : isSameLanguage(own, locale);
}

/** A sentence to append to an error, with its leading space, or nothing. */
export function describePassedOver(files: PassedOver[]): string {
  const [first, ...others] = files;
  if (!first) return '';
  const names = others.slice(0, 10).map((file) => describePlace(file));
  const more = names.length ? ` Also passed over: ${names.join(', ')}${others.length > 10 ? ' and more' : ''}.` : '';
  return ` ${describePlace(first)} was passed over: ${first.reason}${more}`;
}
