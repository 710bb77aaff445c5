// Playwright takes the caller of test() as the test's location, which would be our wrapper. So the wrapper calls
// through a one-line script that carries the file name, line and column of its own caller.
import vm from 'node:vm';

/** A position in the code that Node runs, before source maps. */
export interface CallSite {
  file: string;
  line: number;
  column: number;
}

type AnyFunction = (...args: never[]) => unknown;
type Trampoline = (fn: AnyFunction, args: unknown[]) => unknown;

/** Where `callee`, which is running now, was called from. */
export function callSiteOf(callee: AnyFunction): CallSite {
  // eslint-disable-next-line @typescript-eslint/unbound-method -- only put back afterwards
  const { prepareStackTrace, stackTraceLimit } = Error;
  Error.prepareStackTrace = (_, frames) => frames;
  // More than one, since a native caller such as Array.prototype.forEach has no file.
  Error.stackTraceLimit = 3;
  try {
    const holder = {} as { stack: NodeJS.CallSite[] };
    Error.captureStackTrace(holder, callee);
    const frame = holder.stack.find((candidate) => candidate.getFileName());
    return {
      file: frame?.getFileName() ?? '',
      line: frame?.getLineNumber() ?? 1,
      column: frame?.getColumnNumber() ?? 1,
    };
  } finally {
    Object.assign(Error, { prepareStackTrace, stackTraceLimit });
  }
}

// Tests that are declared in a loop share a site, and compiling is the costly part.
let last: (CallSite & { trampoline: Trampoline }) | undefined;

function trampolineAt(site: CallSite): Trampoline {
  if (last?.file !== site.file || last.line !== site.line || last.column !== site.column) {
    const source = `(f, args) =>\n${' '.repeat(site.column - 1)}f(...args)`;
    const script = new vm.Script(source, { filename: site.file, lineOffset: site.line - 2 });
    last = { ...site, trampoline: script.runInThisContext() as Trampoline };
  }
  return last.trampoline;
}

/** Calls `fn` as if from `site`. */
export function callAt(site: CallSite, fn: AnyFunction, ...args: unknown[]): unknown {
  return trampolineAt(site)(fn, args);
}

/** Replaces the error's stack with the one frame of `site`, so that Playwright shows that line of the spec. */
export function locateAt<T>(site: CallSite, error: T): T {
  if (!(error instanceof Error)) return error;
  const capture = (): void => Error.captureStackTrace(error, capture);
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 1;
  callAt(site, capture);
  Error.stackTraceLimit = stackTraceLimit;
  return error;
}

/** Drops the frames of this package's bundle from the top of the error's stack, so that it leads with the user's. */
export function withoutOwnFrames<T>(error: T): T {
  if (!(error instanceof Error) || !error.stack) return error;
  const lines = error.stack.split('\n');
  const first = lines.findIndex((line) => line.startsWith('    at '));
  if (first === -1 || !lines[first]!.includes(__filename)) return error;
  const isUsers = (line: string): boolean => !line.includes(__filename) && !line.endsWith('(<anonymous>)');
  error.stack = lines.filter((line, index) => index < first || isUsers(line)).join('\n');
  return error;
}
