import path from 'node:path';
import { headline } from '../../model/error';
import type { TestSuite } from '../../model/result';
import { runErrors } from '../outcomes';
import { traceOf } from '../wording';
import { writeReport } from '../write-report';
import { traceHeads } from './categories';

const name = 'Errors outside tests';

/** Allure judges a run by its tests alone, so without this one an interrupted run would look green. */
export async function writeRunResult(suite: TestSuite, resultsDir: string): Promise<void> {
  const errors = runErrors(suite);
  if (!errors.length) return;
  const uuid = crypto.randomUUID();
  const time = (suite.endTime ?? suite.startTime).getTime();
  const result = {
    uuid,
    name,
    fullName: name,
    testCaseId: name,
    historyId: name,
    status: 'broken',
    stage: 'finished',
    statusDetails: { message: errors.map(headline).join('\n'), trace: `${traceHeads.run}\n${traceOf(errors)}` },
    labels: [{ name: 'suite', value: name }],
    start: time,
    stop: time,
  };
  await writeReport(path.join(resultsDir, `${uuid}-result.json`), JSON.stringify(result));
}
