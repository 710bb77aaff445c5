import { localeOf, type Entry } from '../bundle';
import { settingOf } from '../catalog';
import { BrokenReference, BundleError, PatternError, reasonOf, UnclearSyntax } from '../errors';
import { isFork, openParts } from '../match/template';
import { compile, isPlain } from '../syntaxes';
import { candidatesOf } from '../syntaxes/detect';
import { standardText } from '../syntaxes/i18next/options';
import { followReferences } from '../syntaxes/i18next/references';
import { findUnclosed, variablesIn } from '../syntaxes/i18next/syntax';
import { keyOf } from '../syntaxes/plural-keys';
import { error, warning, type Analysis, type Problem } from './finding';
import { analyseJava } from './java';

export interface Analysed extends Analysis {
  entry: Entry;
  /** The key without the suffix of a plural form. */
  key: string;
  /** The arguments that select a plural form, where that may spell its count out, as in "one file". */
  counts: string[];
}

const COUNTS = ['count', 'n', 'smart_count'];

/** What one message shows by itself. */
export function analyse(entry: Entry): Analysed {
  const key = keyOf(entry);
  return { entry, key, counts: key === entry.key ? [] : ['count'], ...analyseText(entry) };
}

function analyseText(entry: Entry): Analysis & { counts?: string[] } {
  if (entry.fault) return malformed(entry.fault);
  const { text, details, bundle } = entry;
  const [syntax, rival] = candidatesOf(entry);
  if (syntax === 'java' && !rival && !details) return analyseJava(text, bundle.source.alwaysFormat ?? false);
  if (isPlain(entry)) return { names: [], problems: [] };
  return syntax === 'i18next' && !rival && !details ? analyseI18next(entry) : analyseTemplate(entry, syntax === 'icu');
}

function malformed(reason: string): Analysis {
  return { problems: [error('malformed-pattern', reason)] };
}

/** For any syntax, by what the message can look like. */
function analyseTemplate(entry: Entry, isIcu: boolean): Analysis & { counts?: string[] } {
  const { file, bundle, key } = entry;
  try {
    const open = openParts(compile(entry, settingOf(localeOf(file, bundle)), key).template().parts);
    const plurals = open.flatMap((part) => (isFork(part) && part.numeric ? part.name : []));
    const analysis = { names: open.map(({ name }) => name), problems: [] };
    // ICU names its count, so there a wrong name is a fault.
    return plurals.length && !isIcu ? { ...analysis, counts: [...COUNTS, ...plurals] } : analysis;
  } catch (cause) {
    if (cause instanceof PatternError) return malformed(cause.message);
    if (cause instanceof BrokenReference) return { problems: [error('broken-reference', cause.message)] };
    // Any other message works once its arguments are given.
    return { problems: cause instanceof UnclearSyntax ? [warning('unclear-syntax', reasonOf(cause))] : [] };
  }
}

function analyseI18next(entry: Entry): Analysis {
  const text = standardText(entry.text, entry.bundle.source);
  const unclosed = findUnclosed(text);
  if (unclosed) return malformed(unclosed);
  return { names: variablesIn(text), problems: text.includes('$t(') ? referenceProblems(entry) : [] };
}

function referenceProblems(entry: Entry): Problem[] {
  try {
    return followReferences(entry, localeOf(entry.file, entry.bundle)).map((target) =>
      error('broken-reference', `$t(${target}) names no message in this language. Add it, or correct the key.`),
    );
  } catch (cause) {
    // An unreadable file that it refers to is reported on its own.
    const isOwn = cause instanceof BundleError && cause.place.path === entry.file.path;
    return isOwn ? [error('broken-reference', cause.reason)] : [];
  }
}
