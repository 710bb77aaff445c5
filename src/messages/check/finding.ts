import type { Entry } from '../bundle';
import type { Place } from '../errors';

type FindingKind =
  | 'unreadable-file'
  | 'malformed-pattern'
  | 'swallowed-argument'
  | 'lost-apostrophe'
  | 'argument-mismatch'
  | 'broken-reference'
  | 'duplicate-key'
  | 'missing-translation'
  | 'suspect-encoding';

export interface Problem {
  severity: 'error' | 'warning';
  kind: FindingKind;
  message: string;
}

export interface Finding extends Problem, Place {
  line: number;
  key?: string;
}

export function error(kind: FindingKind, message: string): Problem {
  return { severity: 'error', kind, message };
}

export function warning(kind: FindingKind, message: string): Problem {
  return { severity: 'warning', kind, message };
}

export function at({ file, line, key }: Entry, problem: Problem): Finding {
  return { ...problem, path: file.path, line, key };
}
