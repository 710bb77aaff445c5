import { localeOf, syntaxOf, type Entry } from '../bundle';
import { BundleError, reasonOf } from '../errors';
import { followReferences } from '../i18next/references';
import { findUnclosed, variablesIn, withoutPluralSuffix } from '../i18next/syntax';
import { icuArguments, parseIcu } from '../icu/parse';
import { error, type Problem } from './finding';
import { analyseJava } from './java';

export interface Analysis {
  /** The arguments that the author meant it to have. Unknown for a malformed message. */
  names?: string[];
  problems: Problem[];
}

/** What one message shows by itself. */
export function analyse(entry: Entry): Analysis {
  if (entry.fault) return malformed(entry.fault);
  switch (syntaxOf(entry)) {
    case 'java':
      return analyseJava(entry.text, entry.bundle.source.alwaysFormat ?? false);
    case 'icu':
      return analyseIcu(entry);
    case 'i18next':
      return analyseI18next(entry);
  }
}

function malformed(reason: string): Analysis {
  return { problems: [error('malformed-pattern', reason)] };
}

function analyseIcu({ text, file, bundle }: Entry): Analysis {
  try {
    return { names: icuArguments(parseIcu(text, localeOf(file, bundle))), problems: [] };
  } catch (cause) {
    return malformed(reasonOf(cause));
  }
}

function analyseI18next(entry: Entry): Analysis {
  const unclosed = findUnclosed(entry.text);
  if (unclosed) return malformed(unclosed);
  // A language may spell out its count, as in "one file".
  const names = variablesIn(entry.text).filter((name) => name !== 'count' || !isPluralForm(entry));
  return { names, problems: referenceProblems(entry) };
}

function isPluralForm({ key }: Entry): boolean {
  return withoutPluralSuffix(key) !== key;
}

function referenceProblems(entry: Entry): Problem[] {
  if (!entry.text.includes('$t(')) return [];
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
