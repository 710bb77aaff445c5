import { localeOf, type Entry } from '../bundles/bundle';
import { settingOf } from '../look-up/catalog';
import { attempt, BrokenReference, BundleError, PatternError, reasonOf, UnclearSyntax } from '../base/errors';
import { COMMON_NUMBERS, isFork, openParts, type Branch, type Fork, type Part } from '../match/template';
import { compile, isPlain } from '../syntaxes';
import { candidatesOf } from '../syntaxes/detect';
import { describeForeign, foreignPlaceholdersIn } from '../syntaxes/guard';
import { standardText } from '../syntaxes/i18next/options';
import { followReferences } from '../syntaxes/i18next/references';
import { findUnclosed, variablesIn } from '../syntaxes/i18next/syntax';
import { parseIcu } from '../syntaxes/icu/parse';
import { CATEGORIES, COUNT_NAMES, keyOf } from '../syntaxes/plural-keys';
import { error, malformed, warning, type Analysis, type Problem } from './finding';
import { analyseJava } from './java';

export interface Analysed extends Analysis {
  entry: Entry;
  /** The key without the suffix of a plural form. */
  key: string;
}

export function analyse(entry: Entry): Analysed {
  const key = keyOf(entry);
  const { optional = [], ...analysis } = analyseText(entry);
  return { ...analysis, entry, key, optional: key === entry.key ? optional : [...optional, 'count'] };
}

function analyseText(entry: Entry): Analysis {
  if (entry.fault) return malformed(entry.fault);
  const { text, details, bundle } = entry;
  const [foreign] = foreignPlaceholdersIn(entry);
  if (foreign) return { problems: [warning('unclear-syntax', describeForeign(foreign))] };
  const [syntax, otherSyntax] = candidatesOf(entry);
  if (syntax === 'polyglot' && /(?<!\|)\|{3}(?!\|)/.test(text))
    return malformed('Three bars are plain text. Write |||| between plural forms.');
  if (syntax === 'java' && !otherSyntax && !details) return analyseJava(text, bundle.source.alwaysFormat ?? false);
  if (isPlain(entry)) return { names: [], problems: [] };
  return syntax === 'i18next' && !otherSyntax && !details
    ? analyseI18next(entry)
    : analyseTemplate(entry, syntax === 'icu');
}

/** For any syntax, by what the message can look like. */
function analyseTemplate(entry: Entry, isIcu: boolean): Analysis {
  const { file, bundle, key } = entry;
  try {
    const { parts } = compile(entry, settingOf(localeOf(file, bundle)), key).template();
    const forks = openParts(parts).filter(isFork);
    // ICU names its count, so there a wrong name is a fault.
    const counts = forks.flatMap(({ numeric, name }) => (numeric && !isIcu ? [name, ...COUNT_NAMES] : []));
    const shown = openParts(parts).flatMap((part) => (isFork(part) ? [] : part.name));
    const selectors = forks.map(({ name }) => name).filter((name) => !shown.includes(name));
    return {
      names: namesIn(parts),
      always: alwaysIn(parts),
      literalBraces: [parts, ...forks.flatMap(({ branches }) => branches.map((branch) => branch.parts))]
        .flat()
        .flatMap(literalBracesIn),
      cases: forks.flatMap(({ samples }) =>
        samples.filter((one) => typeof one === 'string' && one !== 'other'),
      ) as string[],
      selectors,
      optional: [...counts, ...forks.flatMap(inSomeFormsOnly)],
      problems: isIcu || entry.details?.inline ? pluralKeyProblems(entry.text) : [],
    };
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

function alwaysIn(parts: Part[]): string[] {
  return parts.flatMap((part) => {
    if (typeof part === 'string') return [];
    if (!isFork(part)) return part.name;
    // The form for zero is often another sentence, and Crowdin leaves an empty "one" that "=1" hides.
    const matters = (branch: Branch): boolean =>
      !part.numeric || COMMON_NUMBERS.some((count) => count >= 1 && attempt(() => branch.holds(count)));
    const [first = [], ...others] = part.branches.filter(matters).map((branch) => alwaysIn(branch.parts));
    return [part.name, ...first.filter((name) => others.every((names) => names.includes(name)))];
  });
}

function literalBracesIn(part: Part): string[] {
  return typeof part === 'string' ? Array.from(part.matchAll(/\{\s*([\w.]+)\s*\}/g), ([, name]) => name!) : [];
}

/** The parser takes any word for a plural key, and never chooses its branch. */
function pluralKeyProblems(text: string): Problem[] {
  const keysIn = (elements: ReturnType<typeof parseIcu>): string[] =>
    elements.flatMap((element) =>
      Object.entries('options' in element ? element.options : {}).flatMap(([key, { value }]) => [
        ...('pluralType' in element ? [key] : []),
        ...keysIn(value),
      ]),
    );
  const keys = /plural|selectordinal/.test(text) ? attempt(() => keysIn(parseIcu(text, 'en', false))) : [];
  const wrong = keys?.find((key) => !key.startsWith('=') && !CATEGORIES.includes(key));
  const fix = `Write ${CATEGORIES.toReversed().join(', ')}, or a number such as =1.`;
  return wrong ? [error('malformed-pattern', `"${wrong}" is no plural key, so its text is never shown. ${fix}`)] : [];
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
  const own = { names: variablesIn(text), literalBraces: literalBracesIn(text.replace(/\{\{.*?\}\}/g, '')) };
  if (!text.includes('$t(')) return { ...own, problems: [] };
  // The messages that it refers to get its arguments too.
  const optional = analyseTemplate(entry, false).names?.filter((name) => !own.names.includes(name));
  return { ...own, optional, problems: referenceProblems(entry) };
}

function referenceProblems(entry: Entry): Problem[] {
  try {
    return followReferences(entry, localeOf(entry.file, entry.bundle)).map((problem) =>
      error('broken-reference', problem),
    );
  } catch (cause) {
    // An unreadable file that it refers to is reported on its own.
    const isOwn = cause instanceof BundleError && cause.place.path === entry.file.path;
    return isOwn ? [error('broken-reference', cause.reason)] : [];
  }
}
