import path from 'node:path';

export interface Place {
  path: string;
  line?: number;
}

/** `file:line`, relative to the working directory where the file is inside it. */
export function describePlace({ path: file, line }: Place): string {
  const relative = path.relative(process.cwd(), file);
  const shown = relative && !relative.startsWith('..') ? relative : file;
  return line === undefined ? shown : `${shown}:${line}`;
}

/** A fault in a bundle, with its place kept apart for `check-messages`. */
export class BundleError extends Error {
  constructor(
    readonly place: Place,
    readonly reason: string,
    options?: ErrorOptions,
  ) {
    super(`${describePlace(place)}: ${reason}`, options);
  }
}

/** A message that its syntax does not allow. The parsers do not know which file it came from. */
export class PatternError extends Error {}

/** A message that refers to one that is not there, or to itself. */
export class BrokenReference extends Error {}

/** A message that would have other texts in the syntaxes that its bundle may have. */
export class UnclearSyntax extends Error {}

export function reasonOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** For hints, where a fault in some other message or file must not hide the error being reported. */
export function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
