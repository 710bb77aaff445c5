import { contentOf, entriesOf, findBundles, toEntry, type Bundle, type Entry } from '../bundles/bundle';
import { originalOf } from '../bundles/chain';
import { BundleError } from '../base/errors';
import type { BundleFile } from '../files/bundle-file';
import { passedOver } from '../files/passed-over';
import { takesPrecedence } from '../formats';
import type { MessageSource } from '../base/types';
import { spellings } from './declarations';
import { checkFileEncoding, checkTextEncoding } from './encoding';
import { at, error, warning, type Finding } from './finding';
import { analyse, type Analysed } from './patterns';
import { compareTranslations } from './translations';

export interface CheckResult {
  files: number;
  /** How many the readable files have. */
  messages: number;
  /** Each way to write their keys. */
  keys: string[];
  /** By file and line. */
  findings: Finding[];
}

interface FileResult {
  findings: Finding[];
  /** Missing if the file cannot be read. */
  messages?: Analysed[];
}

/** Looks for faults in every bundle of some sources, in every locale. */
export function checkMessages(sources: MessageSource[]): CheckResult {
  const bundles = sources.flatMap(findBundles);
  const results = bundles.map(checkBundle);
  const entries = results.flatMap((result) => result.entries);
  const skipped = passedOver(bundles).map(({ path, reason }) => ({
    ...warning('passed-over', `Not read as a translation: ${reason}`),
    path,
    line: 1,
  }));
  return {
    files: bundles.reduce((sum, { files }) => sum + files.length, 0),
    messages: entries.filter(({ file }) => !file.original).length,
    keys: spellings(entries),
    findings: [...skipped, ...results.flatMap(({ findings }) => findings)].sort(
      (a, b) => a.path.localeCompare(b.path, 'en') || a.line - b.line,
    ),
  };
}

function checkBundle(bundle: Bundle): { entries: Entry[]; findings: Finding[] } {
  const results = bundle.files.map((file) => ({ file, ...checkFile(file, bundle) }));
  const readable = new Map(results.flatMap(({ file, messages }) => (messages ? [[file, messages] as const] : [])));
  for (const file of bundle.format.bilingual ? [...readable.keys()].map(originalOf) : []) {
    readable.set(file, entriesOf(bundle, [file]).map(analyse));
  }
  return {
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
  const messages = entriesOf(bundle, [file]).map(analyse);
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
  return { messages, findings: [...checkFileEncoding(file, content), ...duplicates, ...own] };
}
