import { isConsistent, NO_CAPTURE, satisfiesConstraint, type Capture } from './capture';
import { isJoiner, withoutMarks } from './invisible-marks';
import { shapeOf } from './shape';
import { isFork, openParts, type Fork, type Hole, type Part } from './template';
import { canWrite } from './writable';

/** A search gives up after this many steps. Only repeated or constrained arguments in a long text need so many. */
const MAX_STEPS = 5_000_000;

/** A part with what follows it. The last part of a branch is followed by what follows the fork. */
interface Node {
  part: Part;
  next?: Node;
  /** Where each branch of a fork begins. */
  entries?: (Node | undefined)[];
}

export type FoundArguments = ReadonlyMap<string, Capture>;

interface Path {
  captures: FoundArguments;
  /** Where each node has already failed. This is what keeps the search from trying anything twice. */
  failed: Map<Node, Set<number>>;
  /** Free text that failed from one position fails from every later one. */
  failedFrom: Map<Node, number>;
}

function link(parts: Part[], rest?: Node): Node | undefined {
  return parts.reduceRight<Node | undefined>((next, part) => {
    const entries = isFork(part) ? part.branches.map((branch) => link(branch.parts, next)) : undefined;
    return { part, next, entries };
  }, rest);
}

function newPath(captures: FoundArguments): Path {
  return { captures, failed: new Map(), failedFrom: new Map() };
}

/** Finds the open arguments of a template in a text. Where there are several ways, early arguments are shortest. */
export class Search {
  private steps = 0;
  /** Whether the values of arguments are checked. The first pass ignores them, and so takes linear time. */
  private exact = false;
  private readonly repeated: Set<string>;
  private readonly firstPass = newPath(new Map());

  /** With `collapsed`, the text has no two spaces in a row, so one space may serve two neighbouring parts. */
  constructor(
    private readonly parts: Part[],
    private readonly text: string,
    private readonly collapsed: boolean,
  ) {
    const names = openParts(parts).map(({ name }) => name);
    this.repeated = new Set(names.filter((name, at) => names.indexOf(name) !== at));
  }

  run(): FoundArguments | undefined {
    const start = link(this.parts);
    if (!this.hasFixedText() || !this.visit(start, 0, this.firstPass)) return undefined;
    this.exact = true;
    return this.visit(start, 0, newPath(new Map()));
  }

  /** Whether the text has the template's fixed parts in order. This quick test rejects nearly every wrong text. */
  private hasFixedText(): boolean {
    let at = 0;
    for (const part of this.parts) {
      if (typeof part !== 'string') continue;
      const fixed = this.collapsed ? part.trim() : part;
      at = this.text.indexOf(fixed, at);
      if (at === -1) return false;
      at += fixed.length;
    }
    const [first, last] = [this.parts[0], this.parts.at(-1)];
    return (
      (typeof first !== 'string' || this.text.startsWith(first)) &&
      (typeof last !== 'string' || this.text.endsWith(last))
    );
  }

  private countSteps(steps: number): void {
    if (!this.exact || (this.steps += steps) <= MAX_STEPS) return;
    throw new Error(
      `There are too many ways to find its open arguments in this text of ${this.text.length} characters. ` +
        'Give the values of the repeated and constrained arguments, or match a smaller text.',
    );
  }

  private visit(node: Node | undefined, at: number, path: Path): FoundArguments | undefined {
    this.countSteps(1);
    // A joiner at the end or start of a part was taken for an invisible mark, as the part alone shows no word around it.
    if (isJoiner(this.text[at])) at++;
    if (!node) return at === this.text.length ? path.captures : undefined;
    const { part } = node;
    if (typeof part === 'string') {
      const start = this.sharesSpace(part, at) ? at - 1 : at;
      return this.text.startsWith(part, start) ? this.visit(node.next, start + part.length, path) : undefined;
    }
    if (!isFork(part) && part.notAt) {
      part.notAt.lastIndex = at;
      return part.notAt.test(this.text) ? undefined : this.visit(node.next, at, path);
    }
    if (!isFork(part) && this.isFree(part)) return this.visitFreeText(node, part, at, path);
    const failed = path.failed.get(node) ?? new Set();
    if (failed.has(at) || (isFork(part) && this.exact && !this.mayFinish(node, at))) return undefined;
    this.countSteps(10);
    const found = isFork(part) ? this.visitFork(node, part, at, path) : this.visitHole(node, part, at, path);
    if (!found) path.failed.set(node, failed.add(at));
    return found;
  }

  /** Asks the first pass, since checking a fork's values at each place of a long text would take too long. */
  private mayFinish(node: Node | undefined, at: number): boolean {
    this.exact = false;
    const found = this.visit(node, at, this.firstPass);
    this.exact = true;
    return found !== undefined;
  }

  private sharesSpace(part: string, at: number): boolean {
    return this.collapsed && part[0] === ' ' && this.text[at - 1] === ' ';
  }

  private isFree({ kind, constraint, name, notAt }: Hole): boolean {
    return kind === 'any' && !notAt && !(this.exact && (constraint || this.repeated.has(name)));
  }

  /** The first position from `from` on where a hole can end, or Infinity. */
  private nextEnd({ next }: Node, from: number, last: number): number {
    if (!next) return from <= this.text.length ? this.text.length : Infinity;
    if (typeof next.part !== 'string' || this.sharesSpace(next.part, from)) return from;
    const near = last < this.text.length ? this.text.slice(0, last + next.part.length) : this.text;
    const end = near.indexOf(next.part, from);
    return end === -1 ? Infinity : end;
  }

  /** Whether another free argument follows. That has then failed from `end` on, so a later end for this one cannot help. */
  private leadsToFreeText({ next }: Node, end: number): boolean {
    const between = typeof next?.part === 'string' ? next.part : '';
    const following = (between ? next?.next : next)?.part;
    const reached = this.text.startsWith(between, this.sharesSpace(between, end) ? end - 1 : end);
    return reached && typeof following === 'object' && !isFork(following) && this.isFree(following);
  }

  private visitFreeText(node: Node, hole: Hole, at: number, path: Path): FoundArguments | undefined {
    const last = (path.failedFrom.get(node) ?? this.text.length + 1) - 1;
    if (at > last) return undefined;
    for (let end = this.nextEnd(node, at, last); end <= last; end = this.nextEnd(node, end + 1, last)) {
      const found = this.visit(node.next, end, path);
      if (found)
        return new Map(found).set(hole.name, { printed: [{ hole, text: this.argumentText(at, end) }], taken: [] });
      if (this.leadsToFreeText(node, end)) break;
    }
    this.countSteps((last - at) >> 6);
    path.failedFrom.set(node, at);
    return undefined;
  }

  private visitHole(node: Node, hole: Hole, at: number, path: Path): FoundArguments | undefined {
    const before = path.captures.get(hole.name) ?? NO_CAPTURE;
    const shape = hole.kind === 'any' ? undefined : shapeOf(hole);
    const known = this.exact ? before.printed.find((earlier) => earlier.hole.style === hole.style)?.text : undefined;
    const open = shape ? this.extent(shape.extent, at) : this.text.length;
    const longest = known === undefined ? open : known.length + (this.collapsed ? 2 : 0);
    const last = Math.min(at + longest, this.text.length);
    for (
      let end = this.nextEnd(node, at + (known?.length ?? 0), last);
      end <= last;
      end = this.nextEnd(node, end + 1, last)
    ) {
      const text = this.argumentText(at, end);
      this.countSteps(5 + (text.length >> 6));
      if (shape?.whole.test(text) === false || (this.exact && !satisfiesConstraint(hole, text))) continue;
      // Reading a number back takes long, so it is left until the rest of the text is known to fit.
      if (this.exact && hole.hasFormat && !(this.mayFinish(node.next, end) && canWrite(hole, text))) continue;
      // A space at the edge of a value may have merged with a neighbour's in one place and not in another.
      const shown = this.collapsed ? text.trim() : text;
      const found = this.proceed(node.next, end, path, hole.name, {
        ...before,
        printed: [...before.printed, { hole, text: shown }],
      });
      if (found) return found;
    }
    return undefined;
  }

  private argumentText(start: number, end: number): string {
    const text = this.text.slice(start, end);
    return isJoiner(text.at(-1)) ? withoutMarks(text) : text;
  }

  private extent(characters: RegExp, at: number): number {
    characters.lastIndex = at;
    return characters.exec(this.text)?.[0].length ?? 0;
  }

  private visitFork(node: Node, fork: Fork, at: number, path: Path): FoundArguments | undefined {
    const before = path.captures.get(fork.name) ?? NO_CAPTURE;
    for (const [index, branch] of fork.branches.entries()) {
      const capture = { ...before, taken: [...before.taken, { fork, branch }] };
      const found = this.proceed(node.entries?.[index], at, path, fork.name, capture);
      if (found) return found;
    }
    return undefined;
  }

  private proceed(
    node: Node | undefined,
    at: number,
    path: Path,
    name: string,
    capture: Capture,
  ): FoundArguments | undefined {
    if (this.exact) {
      this.countSteps(capture.taken.length ? 500 : 10);
      if (!isConsistent(capture)) return undefined;
    }
    const captures = new Map(path.captures).set(name, capture);
    // What failed with one value of a repeated argument may succeed with another.
    return this.visit(node, at, this.exact && this.repeated.has(name) ? newPath(captures) : { ...path, captures });
  }
}
