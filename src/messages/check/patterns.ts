import { localeOf, type Entry } from '../bundles/bundle';
import { settingOf } from '../look-up/catalog';
import { BrokenReference, BundleError, PatternError, reasonOf, UnclearSyntax } from '../base/errors';
import { isFork, openParts, type Fork, type Part } from '../match/template';
import { compile, isPlain } from '../syntaxes';
import { candidatesOf } from '../syntaxes/detect';
import { standardText } from '../syntaxes/i18next/options';
import { followReferences } from '../syntaxes/i18next/references';
import { findUnclosed, variablesIn } from '../syntaxes/i18next/syntax';
import { COUNT_NAMES, keyOf } from '../syntaxes/plural-keys';
import { error, malformed, warning, type Analysis, type Problem } from './finding';
import { analyseJava } from './java';

export interface Analysed extends Analysis {
  entry: Entry;
  /** The key without the suffix of a plural form. */
  key: string;
}

export function analyse(entry: Entry): Analysed {
  const key = keyOf(entry);
  return { entry, key, optional: key === entry.key ? [] : ['count'], ...analyseText(entry) };
}

function analyseText(entry: Entry): Analysis {
  if (entry.fault) return malformed(entry.fault);
  const { text, details, bundle } = entry;
  const [syntax, rival] = candidatesOf(entry);
  if (syntax === 'java' && !rival && !details) return analyseJava(text, bundle.source.alwaysFormat ?? false);
  if (isPlain(entry)) return { names: [], problems: [] };
  return syntax === 'i18next' && !rival && !details ? analyseI18next(entry) : analyseTemplate(entry, syntax === 'icu');
}

/** For any syntax, by what the message can look like. */
function analyseTemplate(entry: Entry, isIcu: boolean): Analysis {
  const { file, bundle, key } = entry;
  try {
    const { parts } = compile(entry, settingOf(localeOf(file, bundle)), key).template();
    const forks = openParts(parts).filter(isFork);
    // ICU names its count, so there a wrong name is a fault.
    const counts = forks.flatMap(({ numeric, name }) => (numeric && !isIcu ? [name, ...COUNT_NAMES] : []));
    const shown = openParts(parts).flatMap((part) => (isFork(part) && part.numeric ? [] : part.name));
    const selectors = forks.map(({ name }) => name).filter((name) => !shown.includes(name));
    return { names: namesIn(parts), selectors, optional: [...counts, ...forks.flatMap(inSomeFormsOnly)], problems: [] };
  } catch (cause) {
    if (cause instanceof PatternError) return malformed(cause.message);
    if (cause instanceof BrokenReference) return { problems: [error('broken-reference', cause.message)] };
    // Any other message works once its arguments are given.
    return { problems: cause instanceof UnclearSyntax ? [warning('unclear-syntax', reasonOf(cause))] : [] };
  }
}

function namesIn(parts: Part[]): string[] {
  return openParts(parts).map(({ name }) => name);
}

/** Lingui numbers the arguments of each form anew, and a language with one form keeps those of either. */
function inSomeFormsOnly({ branches }: Fork): string[] {
  const forms = branches.map(({ parts }) => namesIn(parts));
  return forms.flat().filter((name) => /^\d/.test(name) && !forms.every((names) => names.includes(name)));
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
