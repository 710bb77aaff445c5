import { type FailureKind, failureKinds } from '../../model/result';

export interface Category {
  name: string;
  matchedStatuses: string[];
  traceRegex: string;
}

const names: Record<FailureKind, string> = {
  network: 'Network failures',
  browserCrash: 'Browser crashes',
  workerCrash: 'Worker crashes',
  timeout: 'Timeouts',
  assertion: 'Failed assertions',
  script: 'Script errors',
  setup: 'Set-up failures',
  unknown: 'Other failures',
};

/** A category can match only a result's status and texts, so each trace starts with a line that decides it. */
export const traceHeads = {
  failure: (kind: FailureKind): string => `Failure kind: ${kind}`,
  tolerated: 'Tolerated by successPercentage',
  known: 'Known issue',
  run: 'Outside any test',
};

function category(name: string, head: string, matchedStatuses: string[]): Category {
  // Allure 2 matches the whole text, and Allure 3 searches it.
  return { name, matchedStatuses, traceRegex: `^${head}\\n[\\s\\S]*` };
}

export const categories: Category[] = [
  category('Errors outside tests', traceHeads.run, ['broken']),
  ...failureKinds.map((kind) => category(names[kind], traceHeads.failure(kind), ['failed', 'broken'])),
  category('Known issues', traceHeads.known, ['skipped']),
  category('Tolerated failures', traceHeads.tolerated, ['passed']),
];
