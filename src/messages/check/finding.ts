import { localeOf, type Entry } from '../bundles/bundle';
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
  | 'copied-original'
  | 'markup-mismatch'
  | 'unclear-syntax'
  | 'passed-over'
  | 'suspect-encoding';

export interface Problem {
  severity: 'error' | 'warning';
  kind: FindingKind;
  message: string;
  /** The key does not count towards its language's share of translated messages. */
  isUntranslated?: boolean;
}

export interface Finding extends Problem, Place {
  line: number;
  locale: string;
  key?: string;
}

/** What one message shows by itself. */
export interface Analysis {
  /** The arguments that the author meant it to have. Unknown for a malformed message. */
  names?: string[];
  /** Those of them that it has whichever branch is taken, if it has branches. */
  always?: string[];
  /** The names that stand in braces, yet are plain text. */
  literalBraces?: string[];
  /** The keys of its selects, but for `other`. */
  cases?: string[];
  /** The arguments that choose a branch, and are not shown. */
  selectors?: string[];
  /** The arguments that a translation may do without, as it does in "one file". */
  optional?: string[];
  problems: Problem[];
}

export function malformed(reason: string): Analysis {
  return { problems: [error('malformed-pattern', reason)] };
}

export function error(kind: FindingKind, message: string): Problem {
  return { severity: 'error', kind, message };
}

export function warning(kind: FindingKind, message: string): Problem {
  return { severity: 'warning', kind, message };
}

export function untranslatedWarning(kind: FindingKind, message: string): Problem {
  return { ...warning(kind, message), isUntranslated: true };
}

export function at({ file, bundle, line, key }: Entry, problem: Problem): Finding {
  return { ...problem, path: file.path, line, locale: localeOf(file, bundle), key };
}
