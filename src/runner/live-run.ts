import type {
  FullConfig,
  FullResult,
  Suite,
  TestCase,
  TestResult as PlaywrightResult,
  TestStep,
} from '@playwright/test/reporter';
import type { ActiveRun, Settings } from '../config/settings';
import { sharedAttributes } from '../model/attributes';
import { writeRunOrder } from '../model/handover';
import { takeSnapshotRequest, writeSnapshot } from '../model/snapshot';
import { Store } from '../model/store';
import { beforeReporters } from '../playwright/reporter-slot';
import { unsupported } from '../playwright/unsupported';
import { Announcer } from './announcer';
import { intercept } from './intercept';
import { LiveTests } from './live-tests';
import { checkBeforeStart } from './preflight';
import { type Run, unfinishedReason } from './run';
import { Session } from './session';

/** A run of `playwright test`, from the first listener to the last. */
export class LiveRun implements Run, ActiveRun {
  readonly session: Session;
  private readonly store = Store.create();
  private readonly snapshotFile = takeSnapshotRequest();
  private readonly announcer: Announcer;
  private starting?: Promise<void>;
  private root?: Suite;
  private tests?: LiveTests;

  /** No other reporter comes before ours. */
  private isFirst = true;

  constructor(settings: Settings) {
    this.session = new Session(settings, (project) => sharedAttributes(this.store, project));
    this.announcer = new Announcer(this.session.listeners, (error) => this.session.fault(error));
    process.once('exit', this.removeStore);
  }

  /** Called by the global set-up, which Playwright awaits and whose error stops the run. */
  async start(config: FullConfig): Promise<void> {
    const { listeners, suite, settings } = this.session;
    if (!this.starting) {
      this.session.configure(config);
      checkBeforeStart(config, settings, listeners.has('intercept'));
      this.starting = listeners.setUp('onExecutionStart').then(() => listeners.setUp('onSuiteStart', suite));
    }
    await this.starting;
  }

  async preprocess(config: FullConfig, root: Suite, exclude: (test: TestCase) => void): Promise<void> {
    // UI mode and editors run the global set-up once, apart from their runs.
    await this.start(config);
    if (!this.session.listeners.has('intercept')) return;
    writeRunOrder(this.store, await intercept(root, exclude, this.session));
  }

  begin(config: FullConfig, root: Suite): void {
    const tests = root.allTests();
    this.session.configure(config);
    if (!this.starting && tests.length) this.announcer.enqueue(() => this.start(config));
    this.session.output.beginTests(config);
    this.isFirst = config.reporter[0]?.[0] === __filename;
    this.root = root;
    this.tests = new LiveTests(tests, this.session, this.store, this.announcer);
  }

  testBegan(test: TestCase, attempt: PlaywrightResult): void {
    this.tests?.began(test, attempt);
    if (this.isFirst) return;
    beforeReporters(attempt, () => {
      try {
        this.testEnded(test, attempt);
      } catch (error) {
        this.session.fault(error);
      }
    });
  }

  stepBegan(test: TestCase, step: TestStep): void {
    this.tests?.ledger.stepsOf(test)?.began(step);
  }

  stepEnded(test: TestCase, step: TestStep): void {
    this.tests?.ledger.stepsOf(test)?.ended(step, this.session.listeners.has('onAction'));
  }

  testEnded(test: TestCase, attempt: PlaywrightResult): void {
    this.tests?.ended(test, attempt);
    this.session.output.attemptEnded();
  }

  async end(result: FullResult): Promise<void> {
    const { session } = this;
    // The reporters before ours have printed their summary, and would erase its last line to print for us.
    if (!this.isFirst) session.output.flush();
    const unretried = (this.root && this.tests?.ledger.close(unfinishedReason(this.root, result.status))) ?? [];
    // After a global timeout, workers go on reporting while the run ends.
    this.tests = undefined;
    await this.starting?.catch(() => {});
    await this.announcer.drained();
    if (this.isFirst) session.output.hold();

    for (const { title } of unretried) session.warn(`"${title}" was granted a retry, but Playwright did not run it.`);
    this.checkVerdicts(result);
    session.conclude(result);
    if (this.starting) await session.listeners.emit('onSuiteFinish', session.suite);
    await session.generateReports();
    if (this.starting) await session.listeners.emit('onExecutionFinish');
    if (this.snapshotFile) writeSnapshot(this.snapshotFile, session.suite);
  }

  exit(): void {
    process.off('exit', this.removeStore);
    this.removeStore();
  }

  /** Our verdicts and Playwright's can differ only if it has stopped honouring something that we rely on. */
  private checkVerdicts({ status }: FullResult): void {
    const { failed, withinPercentage } = this.session.suite;
    const hidden = status === 'passed' && failed[0];
    if (hidden) this.session.fail(unsupported(`it passed the run although "${hidden.name}" failed`).message);
    const untolerated = withinPercentage.find(({ testCase }) => !testCase?.ok());
    if (untolerated) this.session.fail(unsupported(`it did not tolerate the failure of "${untolerated.name}"`).message);
  }

  private readonly removeStore = (): void => this.store.remove();
}
