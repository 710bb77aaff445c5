// A merge must mask the passwords that a shard's tests typed, but a blob or JSON report must not gain a secret that it
// did not have. So a result carries only where its own texts hold them. Blob reports store these places: keep the
// order of the texts, and add new ones under a new name.
import type { TestError, TestResult as PlaywrightResult, TestStep } from '@playwright/test/reporter';
import { readText } from './attachments';
import { findLiterals, literalsOf } from './literals';
import { type Encoding, decodeAs, decodingsOf } from './decodings';

/** Only what a merge leaves as it was. It changes paths, locations and the snippets of errors. */
const sources = {
  errors: ({ errors }) => errors.flatMap(errorTexts),
  steps: ({ steps }) => steps.flatMap(stepTexts),
  output: ({ stdout, stderr }) => [stdout.join(''), stderr.join('')],
  annotations: ({ annotations }) => annotations.map(({ description }) => description),
  logs: (_, logs) => logs,
  attachments: ({ attachments }) => attachments.map((attachment) => readText(attachment)?.text),
} satisfies Record<string, (result: PlaywrightResult, logs: readonly string[]) => readonly (string | undefined)[]>;

type Source = keyof typeof sources;

/** A range of one of a result's texts, once these encodings are undone. */
export type SecretPlace = [source: Source, index: number, start: number, end: number, ...undone: Encoding[]];

/** One place for each of the secrets that the result holds. It may gain errors, annotations and attachments later. */
export function locateSecrets(
  result: PlaywrightResult,
  logs: readonly string[],
  secrets: readonly string[],
): SecretPlace[] {
  const literals = literalsOf([], secrets);
  if (!literals.length) return [];
  const places = new Map<string, SecretPlace>();
  for (const source of Object.keys(sources) as Source[]) {
    for (const [index, original = ''] of sources[source](result, logs).entries()) {
      for (const { text, undone } of decodingsOf(original)) {
        findLiterals(text, literals, (start, end) => {
          const secret = text.slice(start, end);
          if (!places.has(secret)) places.set(secret, [source, index, start, end, ...undone]);
        });
      }
    }
  }
  return [...places.values()];
}

export function recoverSecrets(
  result: PlaywrightResult,
  logs: readonly string[],
  places: readonly SecretPlace[],
): string[] {
  return places
    .map(([source, index, start, end, ...undone]) =>
      decodeAs(sources[source](result, logs)[index] ?? '', undone).slice(start, end),
    )
    .filter(Boolean);
}

function errorTexts(error: TestError | undefined): (string | undefined)[] {
  return error ? [error.message, error.value, error.stack, ...errorTexts(error.cause)] : [];
}

function stepTexts({ title, subtitle, params, error, steps }: TestStep): (string | undefined)[] {
  // One text for each step, so that an error which arrives late moves no other.
  const own = [title, subtitle, JSON.stringify(params), ...errorTexts(error)].join('\n');
  return [own, ...steps.flatMap(stepTexts)];
}
