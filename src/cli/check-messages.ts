import fs from 'node:fs';
import path from 'node:path';
import { checkMessages, type CheckResult } from '../messages/check/check';
import { declareKeys, HEADER } from '../messages/check/declarations';
import { reasonOf } from '../messages/base/errors';
import { accept } from './accepted-errors';
import { HELP, NAME_A_FOLDER, parseRequest, type Request } from './arguments';
import { askConfig } from './load-config';
import { asJson, asText, summarize } from './print';
import { suggestLibraries } from './suggest-library';

/** Returns the exit code. Throws if the check cannot run. */
export async function runCheckMessages(args: string[]): Promise<number> {
  const request = parseRequest(args);
  if (request === 'help') {
    console.log(HELP);
    return 0;
  }
  const { result, hints, baseline: configured } = await check(request);
  const baseline = request.baseline ? path.resolve(request.baseline) : configured;
  if (request.update && !baseline) throw new Error('--update-baseline has no file to write. Name one with --baseline.');
  if (request.types) writeTypes(request.types, result);
  const report = { ...result, hints, baseline: baseline ? accept(baseline, result, request) : undefined };
  console.log((request.json ? asJson : asText)(report, request));
  return summarize(report).errors ? 1 : 0;
}

async function check(request: Request): Promise<{ result: CheckResult; hints: string[]; baseline?: string }> {
  const { source, config, locales } = request;
  if (source) return { result: checkMessages([source], locales), hints: suggestLibraries([source]) };
  try {
    return await askConfig('messages', config, locales);
  } catch (cause) {
    if (config || locales) throw cause;
    throw new Error(`${NAME_A_FOLDER}, or correct the config. ${reasonOf(cause)}`, { cause });
  }
}

function writeTypes(file: string, { keys }: CheckResult): void {
  if (fs.existsSync(file) && !isReplaceable(file)) {
    throw new Error(`--types would overwrite ${file}, which it did not write. Name another file, or delete that one.`);
  }
  if (!keys) {
    console.error(`${file} was not written, because the keys of an unreadable file would be missing from it.`);
    return;
  }
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, declareKeys(keys));
}

function isReplaceable(file: string): boolean {
  if (!fs.statSync(file).isFile()) return false;
  const text = fs.readFileSync(file, 'utf8');
  return text.trim() === '' || text.includes(HEADER);
}
