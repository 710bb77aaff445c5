import { contentOf, findBundles, toEntry, type Bundle, type Entry } from '../bundle';
import { BundleError } from '../errors';
import type { BundleFile } from '../files/bundle-file';
import type { MessageSource } from '../types';
import { checkFileEncoding, checkTextEncoding } from './encoding';
import { at, error, type Finding } from './finding';
import { analyse } from './patterns';
import { compareTranslations, type Analysed } from './translations';

export interface CheckResult {
  files: number;
  /** Every message of every readable file. */
  entries: Entry[];
  /** By file and line. */
  findings: Finding[];
}

interface FileResult {
  findings: Finding[];
  /** Missing if the file cannot be read. */
  messages?: Analysed[];
}

/** Looks for faults in every bundle of a folder, in every locale. */
export function checkMessages(source: MessageSource): CheckResult {
  const results = findBundles(source).map(checkBundle);
  return {
    files: results.reduce((sum, { files }) => sum + files, 0),
    entries: results.flatMap(({ entries }) => entries),
    findings: results
      .flatMap(({ findings }) => findings)
      .sort((a, b) => a.path.localeCompare(b.path, 'en') || a.line - b.line),
  };
}

function checkBundle(bundle: Bundle): CheckResult {
  const results = bundle.files.map((file) => ({ file, ...checkFile(file, bundle) }));
  const readable = new Map(results.flatMap(({ file, messages }) => (messages ? [[file, messages] as const] : [])));
  return {
    files: bundle.files.length,
    entries: [...readable.values()].flat().map(({ entry }) => entry),
    findings: [...results.flatMap(({ findings }) => findings), ...compareTranslations(bundle, readable)],
  };
}

function checkFile(file: BundleFile, bundle: Bundle): FileResult {
  let content;
  try {
    content = contentOf(file, bundle);
  } catch (cause) {
    if (!(cause instanceof BundleError)) throw cause;
    return { findings: [{ ...error('unreadable-file', cause.reason), line: 1, ...cause.place }] };
  }
  const { definitions, overridden } = content;
  const messages = [...definitions.values()].map((definition) => {
    const entry = toEntry(definition, file, bundle);
    return { entry, ...analyse(entry) };
  });
  const duplicates = overridden.map(({ key, line }) => {
    const message = `Also defined on line ${line}, which this definition overrides. Remove one.`;
    return at(toEntry(definitions.get(key)!, file, bundle), error('duplicate-key', message));
  });
  const own = messages.flatMap(({ entry, problems }) =>
    [...problems, ...checkTextEncoding(entry)].map((problem) => at(entry, problem)),
  );
  return { messages, findings: [...checkFileEncoding(file, content), ...duplicates, ...own] };
}
