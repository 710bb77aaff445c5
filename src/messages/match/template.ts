import { constraintOf, kindWanted, type Constraint, type Wanted } from './constraint';

/** A message with its given arguments filled in. Every syntax is matched in this form. */
export type Part = string | Hole | Fork;

export type ValueKind = 'any' | 'number' | 'date';

/** How a placeholder writes its value. */
export interface ValueFormat {
  kind: ValueKind;
  /** Equal for formats that write the same value in the same way. */
  style: string;
  write: (value: unknown) => string;
  /** How the application may have written a number before it passed it. */
  preformat?: (value: unknown) => string;
  /** How much less than the value the written number is, as for `#` in an ICU plural with an offset. */
  offset?: number;
}

/** The place of an open argument. */
export interface Hole extends ValueFormat {
  name: string;
  constraint?: Constraint;
  /** The message itself formats a number or a date here. Otherwise the application may have passed any text. */
  hasFormat?: boolean;
  /** Stands for no text, but for a place. The sticky RegExp matches where that place must not be. */
  notAt?: RegExp;
}

/** A plural, choice or select on an open argument. */
export interface Fork {
  name: string;
  wanted: Wanted;
  numeric: boolean;
  branches: Branch[];
  /** Values that between them reach every branch. Common numbers need not be listed. */
  samples: unknown[];
}

export interface Branch {
  parts: Part[];
  /** Whether the argument selects this branch when it has this value. */
  holds(value: unknown): boolean;
}

/** Between them, these have every plural category of every language. */
export const COMMON_NUMBERS = [...Array(201).keys(), 1000, 1e6, 0.1, 0.5, 1.1, 1.5, 2.5, -1];

export function openHole(name: string, wanted: Wanted, format: ValueFormat): Hole {
  const kind = format.kind === 'any' ? (kindWanted(wanted) ?? 'any') : format.kind;
  return { ...format, kind, name, constraint: constraintOf(wanted), hasFormat: format.kind !== 'any' };
}

export function isFork(part: Part): part is Fork {
  return typeof part !== 'string' && 'branches' in part;
}

let gaps = 0;

/** A place that may have a line break or nothing. It is a fork on a made-up argument. */
export function gap(): Fork {
  const branches = [[], ['\n']].map((parts) => ({ parts, holds: () => true }));
  return { name: `<${gaps++}>`, wanted: undefined, numeric: false, branches, samples: [0, 1] };
}

export function isGap(part: Part): boolean {
  return isFork(part) && /^<\d+>$/.test(part.name);
}

/** Every hole and fork, at any depth. */
export function openParts(parts: Part[]): (Hole | Fork)[] {
  return parts.flatMap((part) => {
    if (typeof part === 'string') return [];
    return isFork(part) ? [part, ...part.branches.flatMap((branch) => openParts(branch.parts))] : [part];
  });
}

/** Rewrites the text and the holes at any depth. Neighbouring texts are joined first, and empty ones dropped. */
export function mapParts(parts: Part[], text: (text: string) => string, hole = (same: Hole) => same): Part[] {
  const joined: Part[] = [];
  for (const part of parts) {
    const last = joined.at(-1);
    if (typeof part === 'string' && typeof last === 'string') joined[joined.length - 1] = last + part;
    else joined.push(part);
  }
  const mapped = joined.map((part) => {
    if (typeof part === 'string') return text(part);
    if (!isFork(part)) return hole(part);
    return {
      ...part,
      branches: part.branches.map((branch) => ({ ...branch, parts: mapParts(branch.parts, text, hole) })),
    };
  });
  return mapped.filter((part) => part !== '');
}

/** An argument that is a number in one place is a number everywhere: "{0} files" in a choice is not "many files". */
export function inferNumbers(parts: Part[]): Part[] {
  const numeric = openParts(parts).filter((part) => (isFork(part) ? part.numeric : part.kind === 'number'));
  const names = new Set(numeric.map(({ name }) => name));
  return mapParts(parts, String, (hole) =>
    hole.kind === 'any' && names.has(hole.name) ? { ...hole, kind: 'number' } : hole,
  );
}

const UNRELATED_TEXTS = ['x', '7', 'Internal Server Error', 'Ж 9, (ü) 語!'];

/** Whether the template, with some choice of its branches, accepts any text. */
export function acceptsAnything(parts: Part[], isBlank: (text: string) => boolean): boolean {
  const isWildcard = ({ kind, constraint }: Hole): boolean =>
    kind === 'any' && UNRELATED_TEXTS.every((text) => constraint?.accepts(text) ?? true);
  // 0: has fixed text. 1: can be blank. 2: can be anything.
  const rate = (sequence: Part[]): number => {
    const rates = sequence.map((part) => {
      if (typeof part === 'string') return isBlank(part) ? 1 : 0;
      return isFork(part) ? Math.max(...part.branches.map((branch) => rate(branch.parts))) : isWildcard(part) ? 2 : 0;
    });
    return rates.includes(0) ? 0 : rates.includes(2) ? 2 : 1;
  };
  return rate(parts) === 2;
}

/** The template for people: `Hello, ‹name›` and `‹no files | one file›`. */
export function describeParts(parts: Part[]): string {
  const described = parts.map((part) => {
    if (typeof part === 'string') return part;
    if (isGap(part)) return '';
    if (isFork(part)) return `‹${part.branches.map((branch) => describeParts(branch.parts)).join(' | ')}›`;
    const detail = part.constraint?.label ?? (part.kind === 'any' ? undefined : part.kind);
    return detail ? `‹${part.name}: ${detail}›` : `‹${part.name}›`;
  });
  return described.join('');
}
