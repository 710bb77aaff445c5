import { PatternError, reasonOf } from '../base/errors';
import { assertBranches } from '../syntaxes/java/choice';
import { isPattern } from '../syntaxes/java/format';
import { hasIndexedPlaceholder } from '../syntaxes/java/message';
import { parseJavaPattern } from '../syntaxes/java/parse';
import { error, warning, type Analysis, type Problem } from './finding';

const PLACEHOLDER = /\{(\d+)\s*[,}]/g;

/** `formatted` says that the message goes through MessageFormat even if it has no placeholder. */
export function analyseJava(text: string, formatted: boolean): Analysis {
  const used = formatted || hasIndexedPlaceholder(text);
  try {
    const { names, shown, quoted } = read(text);
    const selectors = names.filter((name) => !shown.includes(name));
    const swallowed = quoted.flatMap((section) => [...section.matchAll(PLACEHOLDER)].map(([, index]) => index!));
    return { names: [...names, ...swallowed], selectors, problems: used ? apostropheProblems(quoted, swallowed) : [] };
  } catch (cause) {
    if (used) return { problems: [error('malformed-pattern', reasonOf(cause))] };
    const message = `It works only as long as it is not sent through MessageFormat. ${reasonOf(cause)}`;
    return { names: [], problems: [warning('malformed-pattern', message)] };
  }
}

/** The arguments and the quoted text of a pattern and of all its branches. */
function read(pattern: string): { names: string[]; shown: string[]; quoted: string[] } {
  const { parts, quoted, dropped } = parseJavaPattern(pattern);
  if (dropped) throw new PatternError(`Java drops the text from "${dropped.slice(0, 20)}" on. Close its braces.`);
  const placeholders = parts.filter((part) => typeof part !== 'string');
  const branches = placeholders.flatMap(({ format }) => {
    if (format.type !== 'choice') return [];
    assertBranches(format.choices);
    return format.choices.filter(isPattern).map(({ text }) => read(text));
  });
  return {
    names: [...placeholders.map(({ index }) => String(index)), ...branches.flatMap(({ names }) => names)],
    shown: [
      ...placeholders.flatMap(({ index, format }) => (format.type === 'choice' ? [] : String(index))),
      ...branches.flatMap(({ shown }) => shown),
    ],
    quoted: [...quoted, ...branches.flatMap((branch) => branch.quoted)],
  };
}

function apostropheProblems(quoted: string[], swallowed: string[]): Problem[] {
  const fix = "Write '' for an apostrophe, and '''' inside a choice branch that has an argument.";
  if (swallowed.length) {
    const names = [...new Set(swallowed)].map((index) => `{${index}}`).join(', ');
    return [error('swallowed-argument', `An apostrophe turns ${names} into plain text. ${fix}`)];
  }
  const isDeliberate = (section: string): boolean => /[{}]/.test(section);
  return quoted.every(isDeliberate)
    ? []
    : [warning('lost-apostrophe', `MessageFormat drops a lone apostrophe. ${fix}`)];
}
