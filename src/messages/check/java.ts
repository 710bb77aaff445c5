import { PatternError, reasonOf } from '../base/errors';
import { assertBranches } from '../syntaxes/java/choice';
import { isPattern } from '../syntaxes/java/format';
import { hasIndexedPlaceholder } from '../syntaxes/java/message';
import { parseJavaPattern } from '../syntaxes/java/parse';
import { error, malformed, warning, type Analysis, type Problem } from './finding';

const PLACEHOLDER = /\{(\d+)\s*[,}]/g;

/** `formatted` says that the message goes through MessageFormat even if it has no placeholder. */
export function analyseJava(text: string, formatted: boolean): Analysis {
  const used = formatted || hasIndexedPlaceholder(text);
  try {
    const patterns = withBranches(text);
    const placeholders = patterns.flatMap(({ parts }) => parts.filter((part) => typeof part !== 'string'));
    const quoted = patterns.flatMap((pattern) => pattern.quoted);
    const names = placeholders.map(({ index }) => String(index));
    const shown = placeholders.flatMap(({ index, format }) => (format.type === 'choice' ? [] : String(index)));
    const selectors = names.filter((name) => !shown.includes(name));
    const swallowed = quoted.flatMap((section) => [...section.matchAll(PLACEHOLDER)].map(([, index]) => index!));
    return { names: [...names, ...swallowed], selectors, problems: used ? apostropheProblems(quoted, swallowed) : [] };
  } catch (cause) {
    if (used) return malformed(reasonOf(cause));
    const message = `It works only as long as it is not sent through MessageFormat. ${reasonOf(cause)}`;
    return { names: [], problems: [warning('malformed-pattern', message)] };
  }
}

/** A pattern, and those in its choices. */
function withBranches(text: string): ReturnType<typeof parseJavaPattern>[] {
  const pattern = parseJavaPattern(text);
  const { parts, dropped } = pattern;
  if (dropped) throw new PatternError(`Java drops the text from "${dropped.slice(0, 20)}" on. Close its braces.`);
  const branches = parts.flatMap((part) => {
    if (typeof part === 'string' || part.format.type !== 'choice') return [];
    assertBranches(part.format.choices);
    return part.format.choices.filter(isPattern);
  });
  return [pattern, ...branches.flatMap((branch) => withBranches(branch.text))];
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
