import { withCauses } from '../model/error';
import type { TestResult } from '../model/result';
import { readError } from './read-error';

type Failed = Pick<TestResult, 'errors' | 'failureKind'>;

/** What changes between two occurrences of one failure. Small numbers stay: "received 2", then "3", is a change. */
const noise: [RegExp, string][] = [
  [/\b\d{4}-\d\d-\d\d[T ]\d\d:\d\d[\d:.]*Z?|\b\d\d?:\d\d:\d\d(?:\.\d+)?/g, '<time>'],
  [/\b\d+(?:\.\d+)? ?(?:ms|s|sec|seconds?|milliseconds?)\b/g, '<duration>'],
  [/(?<=[a-z\d\]]):\d{2,5}\b|\bport \d+/gi, '<port>'],
  [/\b[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}\b/gi, '<id>'],
  [/(?<=(?:\b|_)(?:id|pid|ID|PID)|[a-z]Id)["']?[ =:#]{1,3}["']?[\w-]+|#\d+\b/g, '<id>'],
  [/(?<![a-z\d])(?:(?=[a-z]*\d)[a-z\d]{8,}|\d{5,})(?![a-z\d])/gi, '<id>'],
];

function withoutNoise(text: string): string {
  return noise.reduce((rest, [pattern, placeholder]) => rest.replace(pattern, placeholder), text.slice(0, 10_000));
}

/** Equal for two attempts that failed in the same way, whatever their ports, ids and timings. */
export function failureSignature({ errors, failureKind }: Failed): string {
  const texts = withCauses(errors)
    .map(readError)
    .map(({ name, words }) => `${name}: ${withoutNoise(words)}`);
  // A locator's time-out names what it waited for only in the call log.
  const awaited = errors.map((error) => withoutNoise(readError(error).log.firstWait ?? ''));
  return [failureKind, ...texts, ...awaited].join('\n');
}

/** Equal for different tests that hit one broken environment: the fault and the host, whatever the path or the call. */
export function outageSignature(failed: Failed): string {
  if (failed.failureKind === 'browserCrash' || failed.failureKind === 'workerCrash') return failed.failureKind;
  return describeNetworkFault(failed.errors) ?? failureSignature(failed);
}

/** The fault and the host, as the innermost cause gives them: "terminated" says less than the ECONNRESET behind it. */
export function describeNetworkFault(errors: Failed['errors']): string | undefined {
  const found = withCauses(errors)
    .flatMap((error) => readError(error).networkFault ?? [])
    .at(-1);
  return found && [found.fault, found.host].filter(Boolean).join(' at ');
}
