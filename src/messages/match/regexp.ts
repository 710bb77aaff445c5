import { escapeRegExp } from './constraint';
import { embed } from './embed';
import { isConsistent } from './evidence';
import { shapeOf } from './shape';
import { isFork, openParts, type Fork, type Hole, type Part } from './template';

/** The template as an anchored RegExp. */
export function toRegExp(parts: Part[]): RegExp {
  const open = openParts(parts);
  const isRepeated = ({ name }: Hole): boolean => open.filter((other) => other.name === name).length > 1;
  const isFree = (part: Part | undefined): boolean =>
    typeof part === 'object' && !isFork(part) && part.kind === 'any' && !part.constraint && !isRepeated(part);
  let groups = 0;

  /** `earlier` names the groups that have matched by the time the sequence begins. */
  const sequence = (items: Part[], earlier: Map<string, string>): string => {
    const captured = new Map(earlier);
    const sources = items.map((part, at) => {
      if (typeof part === 'string') return escapeRegExp(part);
      if (isFork(part))
        return `(?:${
          reachable(part)
            .map((branch) => sequence(branch, captured))
            .join('|') || '(?!)'
        })`;
      const id = `${part.name} ${part.style}`;
      if (captured.has(id)) return `\\k<${captured.get(id)}>`;
      const group = `g${groups++}`;
      const next = items[at + 1];
      // Between two wildcards the first place of a text is as good as any, and a look-ahead never tries another.
      if (isFree(part) && typeof next === 'string' && isFree(items[at + 2])) {
        return `(?=(?<${group}>[^]*?)${escapeRegExp(next)})\\k<${group}>`;
      }
      if (isFree(part) && isFree(next)) return '';
      if (!isRepeated(part)) return holeSource(part);
      captured.set(id, group);
      return `(?<${group}>${holeSource(part)})`;
    });
    return sources.join('');
  };

  const source = `^${sequence(parts, new Map())}$`;
  const needsUnicode = open.some((part) => !isFork(part) && /[uv]/.test(part.constraint?.regExp?.flags ?? ''));
  return new RegExp(source, needsUnicode || /[\u{10000}-\u{10ffff}]/u.test(source) ? 'u' : '');
}

/** A constraint on the argument rules out the branches that no accepted value selects. */
function reachable(fork: Fork): Part[][] {
  const open = fork.branches.filter(
    (branch) =>
      openParts(branch.parts).some(({ name }) => name === fork.name) ||
      isConsistent({ printed: [], taken: [{ fork, branch }] }),
  );
  return open.map(({ parts }) => parts);
}

function holeSource(hole: Hole): string {
  const { constraint, kind, name } = hole;
  if (constraint?.regExp) return embed(constraint.regExp);
  if (constraint) {
    throw new Error(
      `pattern() cannot express ${constraint.label} for argument ${name}. Give a RegExp, or use a matcher.`,
    );
  }
  return kind === 'any' ? '[^]*?' : shapeOf(hole).source;
}
