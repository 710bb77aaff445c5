// Finds the line of the user's code that a call came from, for the location of a step.
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Location, TestInfo } from '@playwright/test';
import { obtain } from '../model/collections';
import { locateAt } from '../playwright/call-site';

/** WebdriverIO puts a dozen frames between a test and a command. */
const mostFrames = 30;
/** Applying a source map is the costly part, and a suite calls from the same lines again and again. */
const mapped = new Map<string, Location | undefined>();

/** The nearest caller that is in no package. There is none below a timer, as in a client's polling. */
export function usersLine(): Location | undefined {
  const frame = rawFrames().find((each) => isUsers(each.getFileName() ?? ''));
  if (!frame) return undefined;
  const site = { file: frame.getFileName()!, line: frame.getLineNumber()!, column: frame.getColumnNumber()! };
  return obtain(mapped, `${site.file}:${site.line}:${site.column}`, () =>
    locationIn(locateAt(site, new Error()).stack),
  );
}

export function lineOfTest({ file, line, column }: TestInfo): Location {
  return { file, line, column };
}

function rawFrames(): NodeJS.CallSite[] {
  // eslint-disable-next-line @typescript-eslint/unbound-method -- only put back afterwards
  const { prepareStackTrace, stackTraceLimit } = Error;
  Object.assign(Error, { prepareStackTrace: (_: Error, frames: unknown) => frames, stackTraceLimit: mostFrames });
  try {
    return new Error().stack as unknown as NodeJS.CallSite[];
  } finally {
    Object.assign(Error, { prepareStackTrace, stackTraceLimit });
  }
}

function isUsers(file: string): boolean {
  const isFile = path.isAbsolute(file) || file.startsWith('file:');
  return isFile && !/[\\/]node_modules[\\/]/.test(file) && !file.startsWith(__dirname + path.sep);
}

function locationIn(stack = ''): Location | undefined {
  const [, inBrackets, bare, line, column] =
    /^ +at (?:[^(\n]*\((.+)(?=:\d+:\d+\)$)|(.+)):(\d+):(\d+)\)?$/m.exec(stack) ?? [];
  const file = inBrackets ?? bare;
  if (!file) return undefined;
  return { file: file.startsWith('file:') ? fileURLToPath(file) : file, line: Number(line), column: Number(column) };
}
