// Which patterns account for which part of an error.
import type { TestError } from '../model/error';
import { readError } from './read-error';
import { contextOf, type Excerpt, summaryOf, textOf } from './unexpected';

/** One thing that is wrong, with the candidates that match it. */
export interface Match<Candidate> {
  matching: Candidate[];
  /** Unless it is all of the error. */
  item?: string;
  /** Whether it is in an assertion, which a pattern can also match as a whole. */
  isInAssertion: boolean;
}

/** Whether a candidate's pattern matches the error itself, whatever its cause. */
type Matches<Candidate> = (candidate: Candidate, error: TestError) => boolean;

/** A candidate that matches all of an error also matches its cause, and one that matches all of the cause also the error. */
export function matchEach<Candidate>(
  error: TestError,
  candidates: Candidate[],
  matches: Matches<Candidate>,
): Match<Candidate>[] {
  const own = matchOwn(error, candidates, matches);
  if (!error.cause) return own;
  const ofCause = matchEach(error.cause, candidates, matches);
  const [forOwn, forCause] = [own, ofCause].map((all) =>
    candidates.filter((candidate) => all.every(({ matching }) => matching.includes(candidate))),
  );
  const add = (more: Candidate[]) => (match: Match<Candidate>) => ({
    ...match,
    matching: [...match.matching, ...more],
  });
  // An error that quotes an assertion must not hide that one's items.
  if (ofCause[0]!.isInAssertion && error.message.includes(error.cause.message)) {
    const around = error.message.replace(error.cause.message, '');
    return ofCause.map(
      add(candidates.filter((each) => matches(each, { ...error, message: around, stack: undefined }))),
    );
  }
  return [...(own.length > 1 ? own.map(add(forCause!)) : []), ...ofCause.map(add(forOwn!))];
}

function matchOwn<Candidate>(
  error: TestError,
  candidates: Candidate[],
  matches: Matches<Candidate>,
): Match<Candidate>[] {
  const { items, name } = readError(error).unexpected();
  const frames = error.stack?.replace(error.message, '\0').split('\0');
  const matchesText = (candidate: Candidate, message: string): boolean =>
    matches(candidate, { ...error, message, stack: frames?.join(message) });
  const isIn = (excerpt: Excerpt) => (candidate: Candidate) => matchesText(candidate, textOf(excerpt));
  // A pattern such as "Received: 3" reaches into the context, but cannot match without the excerpt.
  const reaches = (excerpt: Excerpt) => (candidate: Candidate) =>
    matchesText(candidate, excerpt.text) && !matchesText(candidate, contextOf(excerpt));
  const matchingOf = (excerpt: Excerpt): Candidate[] => {
    const inside = candidates.filter(isIn(excerpt));
    return inside.length ? inside : candidates.filter(reaches(excerpt));
  };

  const found = items.map(matchingOf);
  // A pattern that matches some of what was received is meant for that, even if the assertion's name has it too.
  const isMeantForItem = (candidate: Candidate): boolean =>
    items.length ? found.some((matching) => matching.includes(candidate)) : matchesText(candidate, contextOf(name!));
  const naming = name ? matchingOf(name).filter((candidate) => !isMeantForItem(candidate)) : [];
  const isInAssertion = !!name;
  if (!items.length) return [{ matching: naming, isInAssertion }];
  return items.map((excerpt, at) => ({
    matching: [...found[at]!, ...naming],
    item: items.length > 1 ? summaryOf(excerpt) : undefined,
    isInAssertion,
  }));
}
