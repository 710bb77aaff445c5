import type { TestInfo } from '@playwright/test';
import { parametersOf } from '../config/parameters';
import { maskOf } from '../config/mask';
import { outputDirOf, type Settings } from '../config/settings';
import { sharedAttributes } from '../model/attributes';
import type { Tally, TestContext, TestSuite } from '../model/result';
import { emptyTally } from '../model/status';
import type { Store } from '../model/store';
import { knownPasswords } from './evidence/passwords';

const ofTheRun = ['contexts', 'errors', 'causes', 'localization', 'startTime', 'duration'] as const;

// In a worker these fields throw, because a listener would take an empty array to mean that nothing has failed.
const runnerOnly = Object.defineProperties(
  {},
  Object.fromEntries(
    [...Object.keys(emptyTally()), ...ofTheRun].map((name) => [
      name,
      {
        get(): never {
          throw new Error(`A worker does not know "${name}" of a context or the suite. Read it in a run listener.`);
        },
      },
    ]),
  ),
);

type RunnerOnly = Tally & Pick<TestSuite, (typeof ofTheRun)[number]>;

function inWorker<T extends object>(fields: T): T & RunnerOnly {
  return Object.assign(Object.create(runnerOnly) as RunnerOnly, fields);
}

let known: TestContext | undefined;

/** The context as a worker sees it: names, parameters and the shared attributes. A worker serves one project. */
export function workerContext(testInfo: TestInfo, settings: Settings, store: Store): TestContext {
  if (known) return known;
  const { name, use } = testInfo.project;
  const suite: TestSuite = inWorker({
    name: settings.suiteName,
    parameters: settings.suiteParameters,
    attributes: sharedAttributes(store),
    status: 'started',
    shard: testInfo.config.shard ?? undefined,
    outputDir: outputDirOf(settings, testInfo.config),
    mask: (text: string) => maskOf(settings, [...knownPasswords], testInfo.config)(text),
    rootDir: testInfo.config.rootDir,
    playwrightVersion: testInfo.config.version,
    print: (text: string) => console.log(text),
  } as const);
  return (known = inWorker({
    name,
    parameters: parametersOf(use, settings.suiteParameters),
    attributes: sharedAttributes(store, name),
    suite,
  }));
}
