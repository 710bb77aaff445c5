import { groupBy } from '../../model/collections';
import { contentOf, entriesOf, findBundles, localeOf, toEntry, type Bundle } from '../bundles/bundle';
import { mainFileOf, originalOf, sourceFileOf } from '../bundles/chain';
import { attempt, BundleError } from '../base/errors';
import { isSameLanguage, normalizeLocale } from '../base/locales';
import type { BundleFile } from '../files/bundle-file';
import { isLabel } from '../files/names';
import { ofUnknownLocale, passedOver } from '../files/passed-over';
import { takesPrecedence } from '../formats';
import type { MessageSource } from '../base/types';
import { carriesOriginals, measure, type Language } from './coverage';
import { spellings } from './declarations';
import { checkFileEncoding, checkTextEncoding } from './encoding';
import { at, error, warning, type Finding } from './finding';
import { analyse, type Analysed } from './patterns';
import { compareTranslations, ownFiles, type Contents } from './translations';

export interface CheckResult {
  files: number;
  /** How many the readable files have. */
  messages: number;
  /** Each way to write the keys, of every language. Missing if a file cannot be read. */
  keys?: string[];
  languages: Language[];
  /** The files whose errors are all known, since they and their original can be read. */
  checked: string[];
  /** By file and line. */
  findings: Finding[];
}

interface FileResult {
  findings: Finding[];
  /** Missing if the file cannot be read. */
  messages?: Analysed[];
}

/** Looks for faults in every bundle of some sources, in the locales that are named or else in all. */
export function checkMessages(sources: MessageSource[], named?: string[]): CheckResult {
  const found = sources.map(bundlesOf);
  const bundles = found.flatMap((own, at) => withUnknownLocales(own, sources[at]!));
  const locales = chooseLocales(bundles, named);
  const all = bundles.flatMap((bundle) => bundle.files.map((file) => ({ file, bundle, ...checkFile(file, bundle) })));
  const contents: Contents = new Map();
  const keyOf = ({ key }: Analysed): string => key;
  for (const { file, bundle, messages } of all) {
    if (!messages) continue;
    contents.set(file, groupBy(messages, keyOf));
    if (bundle.format.bilingual) contents.set(originalOf(file), groupBy(messagesOf(originalOf(file), bundle), keyOf));
  }
  const compared = bundles.flatMap((bundle) => compareTranslations(bundle, contents));
  const gaps = compared.filter(({ finding }) => finding.isUntranslated).map(({ forms }) => forms);
  const { languages, missing } = measure(bundles, locales, contents, new Set(gaps));

  const chosen = all.filter(({ file, bundle }) => locales.includes(localeOf(file, bundle)));
  const brokenOriginals = all.filter(({ file, bundle, messages }) => !messages && file === sourceFileOf(bundle));
  const isComparable = (bundle: Bundle): boolean => !brokenOriginals.some((broken) => broken.bundle === bundle);
  const isRead = (path: string): boolean => all.some(({ file }) => file.path === path && file.label);
  const findings = [
    ...passedOver(found.flat())
      .filter(({ locale }) => named?.some((one) => isSameLanguage(one, locale)) ?? true)
      .map(({ path, locale, reason }) => ({
        ...warning(
          'passed-over',
          `${isRead(path) ? 'Read only under its own name' : 'Not read as a translation'}: ${reason}`,
        ),
        ...{ path, line: 1, locale },
      })),
    ...[...new Set([...chosen, ...brokenOriginals])].flatMap((result) => result.findings),
    ...missing,
    ...compared.map(({ finding }) => finding).filter(({ locale }) => locales.includes(locale)),
  ];
  const entries = [...contents.values()].flatMap((families) => [...families.values()].flat().map(({ entry }) => entry));
  return {
    files: chosen.length,
    messages: chosen.reduce((sum, { messages = [] }) => sum + messages.length, 0),
    keys: all.every(({ messages }) => messages) ? spellings(entries) : undefined,
    languages,
    checked: chosen.filter(({ bundle, messages }) => messages && isComparable(bundle)).map(({ file }) => file.path),
    findings: findings.sort((a, b) => (a.path === b.path ? a.line - b.line : a.path.localeCompare(b.path, 'en'))),
  };
}

/** A reference may lead into the original, which is English unless the source says otherwise. */
function bundlesOf(source: MessageSource): Bundle[] {
  const { fallbackLocale, dir } = source;
  if (!fallbackLocale) return findBundles({ ...source, assumedFallbackLocale: 'en' });
  const bundles = findBundles(source);
  if (bundles.some((bundle) => sourceFileOf(bundle) ?? carriesOriginals(bundle))) return bundles;
  throw new Error(
    `The fallback locale is ${fallbackLocale}, but ${dir} has no file for it. Name the original's locale.`,
  );
}

/** A look-up in `nds` reads nds.yml, although we do not know that locale. So that is checked, if it is a translation. */
function withUnknownLocales(bundles: Bundle[], source: MessageSource): Bundle[] {
  const translations = bundles.flatMap((bundle) => {
    const keysOf = (file: BundleFile): string[] => attempt(() => [...contentOf(file, bundle).definitions.keys()]) ?? [];
    const unknown = ofUnknownLocale(bundle.files, bundle.folder, bundle.source);
    const keys = new Set(keysOf(mainFileOf(bundle)));
    const isTranslation = (own: string[]): boolean => 2 * own.filter((key) => keys.has(key)).length > own.length;
    return unknown.filter(({ label, file }) => isLabel(normalizeLocale(label), label) && isTranslation(keysOf(file!)));
  });
  const locales = { ...Object.fromEntries(translations.map(({ label }) => [label, label])), ...source.locales };
  return translations.length ? bundlesOf({ ...source, locales }) : bundles;
}

/** A named locale stands for those of the files that serve it, and for its regions. */
function chooseLocales(bundles: Bundle[], named?: string[]): string[] {
  const localesOf = (filesOf: (bundle: Bundle) => BundleFile[]): Set<string> =>
    new Set(bundles.flatMap((bundle) => filesOf(bundle).map((file) => localeOf(file, bundle))));
  const all = [...localesOf(({ files }) => files)].sort();
  const chosen = named?.flatMap((name) => {
    const serving = localesOf((bundle) => ownFiles(bundle, name));
    const found = all.filter((locale) => serving.has(locale) || locale.startsWith(`${normalizeLocale(name)}-`));
    if (!found.length) throw new Error(`--locale names ${name}, but the files are for ${all.join(', ')}.`);
    return found;
  });
  return all.filter((locale) => chosen?.includes(locale) ?? true);
}

function messagesOf(file: BundleFile, bundle: Bundle): Analysed[] {
  return entriesOf(bundle, [file]).map(analyse);
}

function checkFile(file: BundleFile, bundle: Bundle): FileResult {
  const place = { path: file.path, line: 1, locale: localeOf(file, bundle) };
  let content;
  try {
    content = contentOf(file, bundle);
  } catch (cause) {
    if (!(cause instanceof BundleError)) throw cause;
    return { findings: [{ ...error('unreadable-file', cause.reason), ...place, line: cause.place.line ?? 1 }] };
  }
  const { definitions, overridden } = content;
  const messages = messagesOf(file, bundle);
  const duplicates = overridden.map((loser) => {
    const { key, text, line, discardedBy } = loser;
    const winner = definitions.get(key);
    if (!winner) {
      const message = `It is lost, because line ${discardedBy} defines its parent again. Merge the two.`;
      return at(toEntry(loser, file, bundle), error('duplicate-key', message));
    }
    const message = `Also defined on line ${line}, which this definition overrides. Remove one.`;
    const entry = toEntry(winner, file, bundle);
    // The tools that write the other formats repeat a text, and their readers allow it.
    const isHarmless = entry.text === text && !takesPrecedence(file.format);
    return at(entry, (isHarmless ? warning : error)('duplicate-key', message));
  });
  const own = messages.flatMap(({ entry, problems }) =>
    [...problems, ...checkTextEncoding(entry)].map((problem) => at(entry, problem)),
  );
  const encoding = checkFileEncoding(file, content).map((problem) => ({ ...place, ...problem }));
  return { messages, findings: [...encoding, ...duplicates, ...own] };
}
