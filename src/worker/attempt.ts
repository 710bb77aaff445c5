import type { PlaywrightWorkerOptions, TestInfo } from '@playwright/test';
import type { Suite } from '@playwright/test/reporter';
import type { Settings } from '../config/settings';
import { handOverVariables } from '../masking/variables';
import type { Audit } from '../localization/page/audit';
import type { Messages } from '../messages';
import { attributeEntries } from '../model/attributes';
import { fromThrown } from '../model/error';
import { type Clearance, type JournalEntry, writeJournal } from '../model/handover';
import { findNonJson, type JsonValue } from '../model/json';
import { isFailure } from '../model/status';
import type { Store } from '../model/store';
import { hidePlan, readPlan, showPlan } from '../plan/test-plan';
import type { Playwright } from '../playwright/contexts';
import { leaveSharedFolder } from '../playwright/output-folder';
import { onErrorRecorded } from '../playwright/recorded-errors';
import { type Code, interceptStages, skipAfterEachHooks, type Stage } from '../playwright/stages';
import { hooksOf } from '../playwright/suite-tree';
import { unsupported } from '../playwright/unsupported';
import { awaitClearance } from './clearance';
import { handOverValues } from './compared-values';
import { workerContext } from './context';
import { wasCalled } from './declare/called-bodies';
import { suiteOfBody } from './declare/scope';
import { restartIfDriverIsLost, workerDrivers } from './drivers/worker-drivers';
import { WorkerEvents } from './events';
import { Evidence } from './evidence/evidence';
import type { Owner } from './evidence/page-tracker';
import { passwordsSettled } from './evidence/passwords';
import { needsAudit } from './needs-audit';
import { Phase, type Progress } from './progress';
import { WorkerResult } from './result';

export interface AttemptSetup {
  testInfo: TestInfo;
  settings: Settings;
  store: Store;
  playwright: Playwright;
  locale: string;
  /** The test's `timezoneId`. */
  timeZone: string | undefined;
  screenshot: PlaywrightWorkerOptions['screenshot'];
  /** The running attempt's messages, for the audit. */
  messages: () => Messages;
}

/** One attempt at a test in a worker, from its first beforeAll hook to its last teardown. */
export class Attempt {
  readonly result: WorkerResult;
  readonly evidence: Evidence;
  /** Run when the fixtures of the test, or of a beforeAll or afterAll hook, have been torn down. */
  readonly cleanups: (() => unknown)[] = [];
  /** The language of the test's messages. Only `switchLanguage` changes it. */
  locale: string;
  hasSwitchedLanguage = false;
  readonly timeZone: string | undefined;
  readonly testInfo: TestInfo;
  readonly playwright: Playwright;
  private readonly store: Store;
  private readonly suite: Suite | undefined;
  private readonly events: WorkerEvents;
  private readonly audit?: Audit;
  private readonly progress: Progress = { phase: Phase.beforeAll };
  private sawBody = false;
  private clearance?: Promise<Clearance>;
  private readonly latestStage: () => Stage | undefined;

  constructor({ testInfo, settings, store, playwright, locale, timeZone, screenshot, messages }: AttemptSetup) {
    this.testInfo = testInfo;
    this.playwright = playwright;
    this.store = store;
    this.timeZone = timeZone;
    this.locale = locale;
    this.suite = suiteOfBody.get(testInfo.fn);

    leaveSharedFolder(store, testInfo);
    this.latestStage = interceptStages(testInfo, {
      // If such a teardown fails, the next stage takes the evidence and tells the listeners.
      letsTeardownPass: () => this.reached(Phase.concluded) && !this.hasErrors && !isFailure(this.result.status),
      around: (stage, code, run) => this.runStage(stage, code, run),
    });
    const ownership = {
      current: () => this.ownerOfNewContext(),
      isOurs: (owner: object) => owner === this || hooksOf(this.suite).some(({ location }) => location === owner),
    };
    if (needsAudit(locale)) {
      const { createAudit } = require('./audit') as typeof import('./audit');
      this.audit = createAudit(this, store, messages);
    }
    this.evidence = new Evidence({
      testInfo,
      settings,
      playwright,
      screenshot,
      ownership,
      watcher: this.audit,
      tellRunner: this.tellRunner,
    });
    const context = workerContext(testInfo, settings, store);
    this.result = new WorkerResult(testInfo, context, this.progress, this.evidence);
    this.events = new WorkerEvents(this.result, this.suite, settings, this.tellRunner);

    if (!this.suite) {
      const warning =
        `${testInfo.titlePath[0]} uses mergeTests from @playwright/test, which drops test options, transformers and ` +
        `test.listeners. Import mergeTests from playwright-testng.`;
      this.tellRunner({ warning });
    }
    onErrorRecorded(testInfo, () => this.onError());
    handOverValues(testInfo, settings, this.tellRunner);
  }

  log(text: string): void {
    this.result.logs.push(text);
    this.tellRunner({ log: text });
  }

  switchLanguage(locale: string): void {
    this.audit?.switchingLanguage(this.evidence.openPages);
    this.locale = locale;
    this.hasSwitchedLanguage = true;
  }

  readonly tellRunner = (entry: JournalEntry): void => writeJournal(this.store, this.result, entry);

  /** Comes before the other fixtures of the test, and of each beforeAll and afterAll hook. */
  async enter(forSuiteHook: boolean): Promise<void> {
    hidePlan(this.testInfo);
    if (this.result.retry > 0 || readPlan(this.testInfo).needs)
      this.clearance ??= awaitClearance(this.store, this.result);
    const clearance = await this.clearance;
    // A skip inside a beforeAll hook would skip the rest of the suite too.
    if (forSuiteHook) return;
    this.advance(Phase.setUp);
    if (clearance?.warning) this.testInfo.annotations.push({ type: 'warning', description: clearance.warning });
    if (!clearance?.blocked) return;
    this.progress.phase = Phase.blocked;
    skipAfterEachHooks(this.testInfo);
    this.testInfo.skip(true, clearance.blocked);
  }

  /** Comes after the teardown of the other fixtures of the test, and of each beforeAll and afterAll hook. */
  async leave(forSuiteHook: boolean): Promise<void> {
    for (const cleanup of this.cleanups.splice(0)) {
      await Promise.resolve(cleanup()).catch((error) => this.tellRunner({ warning: fromThrown(error).message }));
    }
    if (workerDrivers.size) await restartIfDriverIsLost(this.testInfo);
    await passwordsSettled();
    handOverVariables();
    this.handOver();
    showPlan(this.testInfo);
    if (forSuiteHook || this.sawBody) return;
    const { fn, status, title } = this.testInfo;
    if (wasCalled(fn)) throw unsupported("the test's body ran without its listeners");
    if (status !== 'passed') return;
    const warning =
      `Playwright did not run the body of "${title}", because a worker fixture that it needs failed or skipped in an ` +
      `earlier test. Fail or skip in a test fixture or a hook instead.`;
    this.tellRunner({ warning });
  }

  private async runStage(stage: Stage, code: Code, run: (code: Code) => Promise<void>): Promise<void> {
    if (this.hasErrors) await this.evidence.moments.settle(false);
    // An afterEach hook can still fail the test, so a success is announced just before the page is torn down.
    if ((this.hasErrors && this.reached(Phase.afterHooks)) || (stage.kind === 'teardown' && !stage.forSuite))
      await this.conclude();
    if (stage.kind === 'body') {
      this.sawBody = true;
      this.progress.phase = Phase.body;
    }
    if (stage.kind === 'internal') this.advance(Phase.afterHooks);
    this.evidence.beginStage(!this.reached(Phase.afterBody) && stage.kind !== 'teardown');

    const runAndCapture = async (stageCode: Code): Promise<void> => {
      let threw = true;
      try {
        await run(stageCode);
        threw = false;
      } finally {
        if (stage.kind === 'body') this.advance(Phase.afterBody);
        if (this.hasErrors) await this.evidence.moments.settle(threw);
      }
    };
    try {
      if (stage.kind === 'body' || stage.kind === 'hook') await this.events.invoke(stage, code, runAndCapture);
      else await runAndCapture(code);
    } finally {
      if (this.reached(Phase.afterHooks) && this.result.status !== 'passed') await this.conclude();
    }
  }

  private async conclude(): Promise<void> {
    if (this.reached(Phase.blocked)) return;
    this.advance(Phase.concluded);
    if (isFailure(this.result.status)) await this.evidence.conclude();
    if (this.audit) await this.audit.conclude(this.evidence.openPages, this.testInfo.status === 'passed');
    if (await this.events.conclude()) this.handOver();
  }

  private advance(phase: Phase): void {
    if (!this.reached(phase)) this.progress.phase = phase;
  }

  private reached(phase: Phase): boolean {
    return this.progress.phase >= phase;
  }

  private get hasErrors(): boolean {
    return this.testInfo.errors.length > 0;
  }

  private onError(): void {
    if (!isFailure(this.result.status)) return;
    const kind = this.latestStage()?.kind;
    this.progress.failedInSetup ??= kind !== 'body';
    // An afterEach hook may delete a variable whose value the error shows.
    handOverVariables();
    this.evidence.moments.onError();
    if (kind === 'teardown') void this.evidence.moments.settle(true);
  }

  private handOver(): void {
    const attributes = attributeEntries(this.result.attributes).filter(([, value]) => !findNonJson(value));
    if (attributes.length) this.tellRunner({ attributes: attributes as [string, JsonValue][] });
  }

  private ownerOfNewContext(): Owner {
    const stage = this.latestStage();
    if (!stage || (stage.kind === 'setup' && stage.mayOutliveTest)) return undefined;
    if (stage.kind !== 'hook' || stage.type !== 'beforeAll') return this;
    return this.suite && stage.location;
  }
}
