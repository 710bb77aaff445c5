// Allure judges a run by the test results in a folder alone. So what is wrong with the run as a whole is a result too.
import { createHash, randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { headline, type TestError } from '../../model/error';
import { writeAtomically } from '../../model/files';
import type { TestSuite } from '../../model/result';
import { runErrors } from '../outcomes';
import { shownErrors, traceOf } from '../wording';
import { traceHeads } from './categories';

const unfinished: TestError = { name: 'Error', message: 'The run was killed, or is still going. Results are missing.' };

/** Allure would show an earlier run's results as this one's. History and other files that CI adds are kept. */
export function removeOldResults(resultsDir: string): void {
  if (!fs.existsSync(resultsDir)) return;
  for (const name of fs.readdirSync(resultsDir)) {
    if (/-(result\.json|container\.json|globals\.json|attachment(\..*)?)$/.test(name)) {
      fs.rmSync(path.join(resultsDir, name), { force: true });
    }
  }
}

/** Until `markFinished`, so that the tests which passed before a kill do not look like the whole run. */
export function markUnfinished(resultsDir: string): void {
  // `allure run` and TestOps take each result as it appears, and would keep this one although the run finishes.
  if (process.env.ALLURE_CLI_ACTIVE_COMMAND || process.env.ALLURE_ENDPOINT) return;
  writeBroken(markIn(resultsDir), 'The run did not finish', [unfinished], new Date());
}

export function markFinished(resultsDir: string): void {
  fs.rmSync(markIn(resultsDir), { force: true });
}

export function writeRunErrors(resultsDir: string, suite: TestSuite): void {
  const errors = shownErrors(runErrors(suite), suite.mask);
  const file = path.join(resultsDir, `${randomUUID()}-result.json`);
  if (errors.length) writeBroken(file, 'Errors outside tests', errors, suite.endTime ?? suite.startTime);
}

/** Named after the command, so that running it again takes the mark back, and another shard's run does not. */
function markIn(resultsDir: string): string {
  const command = createHash('sha256').update(process.argv.slice(2).join(' ')).digest('hex');
  return path.join(resultsDir, `unfinished-${command.slice(0, 12)}-result.json`);
}

function writeBroken(file: string, name: string, errors: TestError[], time: Date): void {
  const result = {
    uuid: randomUUID(),
    name,
    fullName: name,
    testCaseId: name,
    historyId: name,
    status: 'broken',
    stage: 'finished',
    statusDetails: { message: errors.map(headline).join('\n'), trace: `${traceHeads.run}\n${traceOf(errors)}` },
    labels: [{ name: 'suite', value: name }],
    start: time.getTime(),
    stop: time.getTime(),
  };
  fs.mkdirSync(path.dirname(file), { recursive: true });
  writeAtomically(file, JSON.stringify(result));
}
