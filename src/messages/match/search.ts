import { isConsistent, NO_EVIDENCE, satisfiesConstraint, type Evidence } from './evidence';
import { isJoiner, withoutMarks } from './invisible-marks';
import { shapeOf } from './shape';
import { isFork, openParts, type Fork, type Hole, type Part } from './template';

/** Only repeated or constrained arguments in a long, repetitive text get near it. */
const MAX_STEPS = 5_000_000;

/** A part with what follows it. The last part of a branch is followed by what follows the fork. */
interface Node {
  part: Part;
  next?: Node;
  /** Where each branch of a fork begins. */
  entries?: (Node | undefined)[];
}

export type Findings = ReadonlyMap<string, Evidence>;

interface Path {
  findings: Findings;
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

function newPath(findings: Findings): Path {
  return { findings, failed: new Map(), failedFrom: new Map() };
}

/** Finds the open arguments of a template in a text. Where there are several ways, early arguments are shortest. */
export class Search {
  private steps = 0;
  /** Off in the first pass, which ignores values and so takes linear time. */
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

  run(): Findings | undefined {
    const start = link(this.parts);
    if (!this.hasFixedText() || !this.visit(start, 0, this.firstPass)) return undefined;
    this.exact = true;
    return this.visit(start, 0, newPath(new Map()));
  }

  /** One pass that turns nearly every wrong text away. */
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

  private spend(steps: number): void {
    if (!this.exact || (this.steps += steps) <= MAX_STEPS) return;
    throw new Error(
      `There are too many ways to find its open arguments in this text of ${this.text.length} characters. ` +
        'Give the values of the repeated and constrained arguments, or match a smaller text.',
    );
  }

  private visit(node: Node | undefined, at: number, path: Path): Findings | undefined {
    this.spend(1);
    // A joiner at the end or start of a part was taken for an invisible mark, as the part alone shows no word around it.
    if (isJoiner(this.text[at])) at++;
    if (!node) return at === this.text.length ? path.findings : undefined;
    const { part } = node;
    if (typeof part === 'string') {
      const start = this.sharesSpace(part, at) ? at - 1 : at;
      return this.text.startsWith(part, start) ? this.visit(node.next, start + part.length, path) : undefined;
    }
    if (!isFork(part) && this.isFree(part)) return this.visitFreeText(node, part, at, path);
    const failed = path.failed.get(node) ?? new Set();
    if (failed.has(at) || (isFork(part) && this.exact && !this.mayFinish(node, at))) return undefined;
    this.spend(10);
    const found = isFork(part) ? this.visitFork(node, part, at, path) : this.visitHole(node, part, at, path);
    if (!found) path.failed.set(node, failed.add(at));
    return found;
  }

  /** Asks the first pass, since weighing a fork's values at each place of a long text would take too long. */
  private mayFinish(node: Node, at: number): boolean {
    this.exact = false;
    const found = this.visit(node, at, this.firstPass);
    this.exact = true;
    return found !== undefined;
  }

  private sharesSpace(part: string, at: number): boolean {
    return this.collapsed && part[0] === ' ' && this.text[at - 1] === ' ';
  }

  private isFree({ kind, constraint, name }: Hole): boolean {
    return kind === 'any' && !(this.exact && (constraint || this.repeated.has(name)));
  }

  /** The first position from `from` on where a hole can end, or Infinity. */
  private nextEnd({ next }: Node, from: number, last: number): number {
    if (!next) return from <= this.text.length ? this.text.length : Infinity;
    if (typeof next.part !== 'string' || this.sharesSpace(next.part, from)) return from;
    const near = last < this.text.length ? this.text.slice(0, last + next.part.length) : this.text;
    const end = near.indexOf(next.part, from);
    return end === -1 ? Infinity : end;
  }

  /** If so, that text has now failed from `end` on, and a later end for this one cannot help. */
  private leadsToFreeText({ next }: Node, end: number): boolean {
    const between = typeof next?.part === 'string' ? next.part : '';
    const following = (between ? next?.next : next)?.part;
    const reached = this.text.startsWith(between, this.sharesSpace(between, end) ? end - 1 : end);
    return reached && typeof following === 'object' && !isFork(following) && this.isFree(following);
  }

  private visitFreeText(node: Node, hole: Hole, at: number, path: Path): Findings | undefined {
    const last = (path.failedFrom.get(node) ?? this.text.length + 1) - 1;
    if (at > last) return undefined;
    for (let end = this.nextEnd(node, at, last); end <= last; end = this.nextEnd(node, end + 1, last)) {
      const found = this.visit(node.next, end, path);
      if (found)
        return new Map(found).set(hole.name, { printed: [{ hole, text: this.argumentText(at, end) }], taken: [] });
      if (this.leadsToFreeText(node, end)) break;
    }
    this.spend((last - at) >> 6);
    path.failedFrom.set(node, at);
    return undefined;
  }

  private visitHole(node: Node, hole: Hole, at: number, path: Path): Findings | undefined {
    const before = path.findings.get(hole.name) ?? NO_EVIDENCE;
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
      this.spend(5 + (text.length >> 6));
      if (shape?.whole.test(text) === false || (this.exact && !satisfiesConstraint(hole, text))) continue;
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

  private visitFork(node: Node, fork: Fork, at: number, path: Path): Findings | undefined {
    const before = path.findings.get(fork.name) ?? NO_EVIDENCE;
    for (const [index, branch] of fork.branches.entries()) {
      const evidence = { ...before, taken: [...before.taken, { fork, branch }] };
      const found = this.proceed(node.entries?.[index], at, path, fork.name, evidence);
      if (found) return found;
    }
    return undefined;
  }

  private proceed(
    node: Node | undefined,
    at: number,
    path: Path,
    name: string,
    evidence: Evidence,
  ): Findings | undefined {
    if (this.exact) {
      this.spend(evidence.taken.length ? 500 : 10);
      if (!isConsistent(evidence)) return undefined;
    }
    const findings = new Map(path.findings).set(name, evidence);
    // What failed with one value of a repeated argument may succeed with another.
    return this.visit(node, at, this.exact && this.repeated.has(name) ? newPath(findings) : { ...path, findings });
  }
}
