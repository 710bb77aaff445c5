import { foldParts } from './comparison';
import { escapeRegExp } from './constraint';
import { embed } from './embed';
import { isConsistent } from './capture';
import { ANY_MARKS, MARKS } from './invisible-marks';
import { shapeOf } from './shape';
import { describeParts, isFork, isGap, openParts, type Fork, type Hole, type Part } from './template';
import { looseSource, PADDING } from './white-space';

/** V8 runs out of stack on the loose source of some 10,000 characters. */
const MAX_LOOSE_LENGTH = 4000;

/** An anchored RegExp for `exact` as it is written, or any of `collapsed` as `toHaveMessage` compares it. */
export function toRegExp(exact: Part[], collapsed: Part[][]): RegExp {
  let groups = 0;
  const newGroup = (): string => `g${groups++}`;
  const source = [
    `^${sourceOf(exact, false, newGroup)}$`,
    ...collapsed
      .filter((parts) => describeParts(parts).length <= MAX_LOOSE_LENGTH)
      .map((parts) => `^${PADDING}${sourceOf(foldParts(parts, 'collapsed'), true, newGroup)}${PADDING}$`),
  ].join('|');
  const holes = openParts(exact).filter((part): part is Hole => !isFork(part));
  const needsUnicode = holes.some(({ constraint }) => /[uv]/.test(constraint?.regExp?.flags ?? ''));
  const flags = needsUnicode || /[\u{10000}-\u{10ffff}]/u.test(source) ? 'u' : '';
  return new RegExp(safeInSelector(source), flags);
}

/** Playwright splits a chain of selectors at `>>` outside quotes, and does not escape these in every RegExp. */
function safeInSelector(source: string): string {
  const hex = (char: string): string => `\\x${char.charCodeAt(0).toString(16)}`;
  return source.replace(/\\?(["'`])|\\[^]|(?<=>)(>)/g, (all, quote?: string, angle?: string) =>
    quote || angle ? hex((quote ?? angle)!) : all,
  );
}

function sourceOf(parts: Part[], loose: boolean, newGroup: () => string): string {
  const open = openParts(parts);
  const literal = loose ? looseSource : escapeRegExp;
  const isRepeated = ({ name }: Hole): boolean => open.filter((other) => other.name === name).length > 1;
  const isFree = (part: Part | undefined): boolean =>
    typeof part === 'object' && !isFork(part) && part.kind === 'any' && !part.constraint && !isRepeated(part);
  /** A gap beside a wildcard or a space adds nothing, and would keep a wildcard from seeing the text that follows it. */
  const isNeedlessGap = (part: Part, at: number, items: Part[]): boolean => {
    if (!isGap(part)) return false;
    const [before, after] = [items[at - 1], items[at + 1]];
    const isSpace = (text: Part | undefined, end: number): boolean => typeof text === 'string' && text.at(end) === ' ';
    return isFree(before) || isFree(after) || (loose && (isSpace(before, -1) || isSpace(after, 0)));
  };

  /** `earlier` names the groups that have matched by the time the sequence begins. */
  const sequence = (all: Part[], earlier: Map<string, string>): string => {
    const needed = all.filter((...place) => !isNeedlessGap(...place));
    const items = loose ? foldParts(needed, 'collapsed') : needed;
    const captured = new Map(earlier);
    const sources = items.map((part, at) => {
      if (typeof part === 'string') return literal(part);
      if (isFork(part))
        return `(?:${
          reachable(part)
            .map((branch) => sequence(branch, captured))
            .join('|') || '(?!)'
        })`;
      const id = `${part.name} ${part.style}`;
      const marks = loose && !isFree(part) ? ANY_MARKS : '';
      if (captured.has(id)) return `\\k<${captured.get(id)}>${marks}`;
      const group = newGroup();
      const next = items[at + 1];
      // Between two wildcards the first place of a text is as good as any, and a look-ahead never tries another.
      if (isFree(part) && typeof next === 'string' && isFree(items[at + 2])) {
        return `(?=(?<${group}>[^]*?)${literal(next)})\\k<${group}>`;
      }
      if (isFree(part) && isFree(next)) return '';
      if (!isRepeated(part)) return holeSource(part, loose) + marks;
      captured.set(id, group);
      return `(?<${group}>${holeSource(part, loose)})${marks}`;
    });
    return sources.join('');
  };
  return sequence(parts, new Map());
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

function holeSource(hole: Hole, loose: boolean): string {
  const { constraint, kind, name } = hole;
  if (constraint?.regExp) {
    // The invisible marks around an argument are no part of it, and so must not satisfy a RegExp such as /.+/.
    return `(?:(?![${MARKS}])${embed(constraint.regExp, loose)}(?<![${MARKS}])${constraint.accepts('') ? '|' : ''})`;
  }
  if (constraint) {
    throw new Error(
      `pattern() cannot express ${constraint.label} for argument ${name}. Give a RegExp, or use a matcher.`,
    );
  }
  return kind === 'any' ? '[^]*?' : shapeOf(hole).source;
}
