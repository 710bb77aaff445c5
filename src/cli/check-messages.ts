import fs from 'node:fs';
import path from 'node:path';
import { checkMessages, type CheckResult } from '../messages/check/check';
import { declareKeys, HEADER } from '../messages/check/declarations';
import { reasonOf } from '../messages/base/errors';
import { HELP, NAME_A_FOLDER, parseRequest } from './arguments';
import { askConfig } from './load-config';
import { asJson, asText, summarize } from './print';

/** Returns the exit code. Throws if the check cannot run. */
export function runCheckMessages(args: string[]): number {
  const request = parseRequest(args);
  if (request === 'help') {
    console.log(HELP);
    return 0;
  }
  const result = request.source ? checkMessages([request.source]) : checkConfigured(request.config);
  if (request.types) writeTypes(request.types, result);
  const summary = summarize(result);
  const listed = result.findings.filter(({ severity }) => !request.quiet || severity === 'error');
  console.log((request.json ? asJson : asText)(listed, summary));
  return summary.errors ? 1 : 0;
}

function checkConfigured(config?: string): CheckResult {
  try {
    return askConfig('messages', config);
  } catch (cause) {
    if (config) throw cause;
    throw new Error(`${NAME_A_FOLDER}, or correct the config. ${reasonOf(cause)}`, { cause });
  }
}

function writeTypes(file: string, { keys, findings }: CheckResult): void {
  if (fs.existsSync(file) && !isReplaceable(file)) {
    throw new Error(`--types would overwrite ${file}, which it did not write. Name another file, or delete that one.`);
  }
  if (findings.some(({ kind }) => kind === 'unreadable-file')) {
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
