import { types } from 'node:util';
import { aName, aRegExp, either, oneOrMany, preview, type Rule, rule, shape } from '../input/rules';
import { toArray } from '../model/collections';
import type { TestError } from '../model/error';
import type { KnownIssueInfo, TestMethod } from '../model/result';
import { type ErrorPattern, errorPatternsRule, matchesError } from '../failures/error-pattern';

/**
 * A failure that is tracked elsewhere. The test still runs, and is reported as skipped if it fails in just this way.
 *
 * @example
 * test('exports', { knownIssue: { issue: 'SHOP-12', error: /export timed out/, until: '2031-01-31' } }, body);
 */
export interface KnownIssue extends KnownIssueInfo {
  /** Every error of the attempt must match. Any other failure is red. */
  error: ErrorPattern | readonly ErrorPattern[];
}

/** A known issue in the config, which also reaches specs that import Playwright's own `test`. */
export interface KnownIssueEntry extends KnownIssue {
  /** The title of a test or a `describe`, an `@tag`, or a RegExp on the title path. */
  tests: string | RegExp | readonly (string | RegExp)[];
}

const aDay = rule(
  "a day such as '2031-01-31'",
  (value) =>
    typeof value === 'string' && /^\d{4}-\d\d-\d\d$/.test(value) && !!new Date(value).toJSON()?.startsWith(value),
);

/** No failure is like both of these, so a pattern that matches both says nothing about the failure. */
const unrelatedErrors: TestError[] = [
  { name: 'Error', message: 'Quickly, 7 wizards jumped over the brown fox.' },
  { name: 'Error', message: 'Pack my box with 50 dozen fresh liquor jugs, Vera.' },
];

function matchesAnything(pattern: ErrorPattern): boolean {
  try {
    return unrelatedErrors.every((error) => matchesError(pattern, error, undefined as never));
  } catch {
    // A predicate that looks at the result.
    return false;
  }
}

const aSpecificError: Rule = {
  ...errorPatternsRule,
  descend(value, path) {
    errorPatternsRule.descend?.(value, path);
    const patterns = toArray(value as KnownIssue['error']);
    const wide = patterns.find(matchesAnything);
    if (patterns.length && wide === undefined) return;
    const problem =
      wide === undefined ? 'is empty' : `has ${preview(wide)}, which matches any error and would hide every failure`;
    throw new TypeError(`${path} ${problem}. Give a part of the known error's message.`);
  },
};

const issueRules = { issue: aName, error: aSpecificError, until: aDay };
export const knownIssueRule = shape<KnownIssue>(issueRules, ['issue', 'error', 'until']);
export const knownIssueEntryRule = shape<KnownIssueEntry>({ tests: oneOrMany(either(aName, aRegExp)), ...issueRules }, [
  'tests',
  'issue',
  'error',
  'until',
]);

export function hasExpired({ until }: KnownIssueInfo, now: number): boolean {
  return now > Date.parse(`${until}T23:59:59.999Z`);
}

/** `names` are what the test may be called beside its title. A title path reads as in `--grep` or as in reports. */
export function selects({ tests }: KnownIssueEntry, { titlePath, tags }: TestMethod, names: string[] = []): boolean {
  return toArray(tests).some((wanted) =>
    typeof wanted === 'string'
      ? [...titlePath.slice(1), ...names, ...tags].includes(wanted)
      : [' ', ' › '].some((separator) => titlePath.join(separator).search(wanted) !== -1),
  );
}

/** A known issue as JSON, for a runner that has not loaded the spec. Predicates are lost, and their failures stay red. */
export interface PlannedIssue extends KnownIssueInfo {
  error: (string | [source: string, flags: string])[];
}

export function toPlanned({ issue, until, error }: KnownIssue): PlannedIssue {
  const patterns = toArray(error).flatMap((pattern): PlannedIssue['error'] => {
    if (types.isRegExp(pattern)) return [[pattern.source, pattern.flags]];
    return typeof pattern === 'string' ? [pattern] : [];
  });
  return { issue, until, error: patterns };
}

export function fromPlanned({ error, ...info }: PlannedIssue): KnownIssue {
  return { ...info, error: error.map((pattern) => (typeof pattern === 'string' ? pattern : new RegExp(...pattern))) };
}
