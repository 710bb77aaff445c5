// Playwright takes the caller of test() as the test's location, which would be our wrapper. So the wrapper calls
// through a one-line script that carries the file name, line and column of its own caller.
import path from 'node:path';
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
  // Each stack frame takes time to capture. One is enough, unless the caller is native code such as `forEach`.
  const frame = nearestFrame(callee, 1) ?? nearestFrame(callee, 3);
  return { file: frame?.getFileName() ?? '', line: frame?.getLineNumber() ?? 1, column: frame?.getColumnNumber() ?? 1 };
}

function nearestFrame(callee: AnyFunction, limit: number): NodeJS.CallSite | undefined {
  // eslint-disable-next-line @typescript-eslint/unbound-method -- only put back afterwards
  const { prepareStackTrace, stackTraceLimit } = Error;
  Error.prepareStackTrace = (_, frames) => frames;
  Error.stackTraceLimit = limit;
  try {
    const holder = {} as { stack: NodeJS.CallSite[] };
    Error.captureStackTrace(holder, callee);
    return holder.stack.find((frame) => frame.getFileName());
  } finally {
    Error.prepareStackTrace = prepareStackTrace;
    Error.stackTraceLimit = stackTraceLimit;
  }
}

// Tests that are declared in a loop share a site, and compiling is the costly part.
let last: { site: CallSite; trampoline: Trampoline } | undefined;

function trampolineAt(site: CallSite): Trampoline {
  const { file, line, column } = site;
  if (last?.site.file !== file || last.site.line !== line || last.site.column !== column) {
    const source = `return (\n${' '.repeat(column - 1)}f(...args))`;
    last = {
      site,
      trampoline: vm.compileFunction(source, ['f', 'args'], { filename: file, lineOffset: line - 2 }) as Trampoline,
    };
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

/** Drops the frames of this package from the top of the error's stack, so that it begins with the user's code. */
export function withoutOwnFrames<T>(error: T): T {
  if (!(error instanceof Error) || !error.stack) return error;
  const lines = error.stack.split('\n');
  const first = lines.findIndex((line) => line.startsWith('    at '));
  if (first === -1 || !lines[first]!.includes(__dirname + path.sep)) return error;
  const isUsers = (line: string): boolean => !line.includes(__dirname + path.sep) && !line.endsWith('(<anonymous>)');
  error.stack = lines.filter((line, index) => index < first || isUsers(line)).join('\n');
  return error;
}
