import type { Entry } from '../bundles/bundle';
import type { Place } from '../base/errors';

type FindingKind =
  | 'unreadable-file'
  | 'malformed-pattern'
  | 'swallowed-argument'
  | 'lost-apostrophe'
  | 'argument-mismatch'
  | 'broken-reference'
  | 'duplicate-key'
  | 'missing-translation'
  | 'empty-translation'
  | 'markup-mismatch'
  | 'unclear-syntax'
  | 'passed-over'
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

/** What one message shows by itself. */
export interface Analysis {
  /** The arguments that the author meant it to have. Unknown for a malformed message. */
  names?: string[];
  problems: Problem[];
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
