import type { Suite, TestCase } from '@playwright/test/reporter';
import { obtain, toArray } from '../model/collections';
import type { TestContext, TestMethod } from '../model/result';
import { descriptionOf } from '../model/status';
import { fromPlanned, type KnownIssue, type KnownIssueEntry, selects } from '../plan/known-issue';
import { type LiveOptions, liveOptions } from '../plan/live-options';
import { type Need, readPlan, type TestPlan } from '../plan/test-plan';
import { isPinned, retryLimit } from '../playwright/retries';
import { bodyOf, serialGroupOf } from '../playwright/suite-tree';

/** The tests that one name in a `dependsOn` stands for. All its dependents share this object. */
export interface Prerequisites extends Need {
  /** Those that no filter has left out. */
  tests: PlannedTest[];
  dependents: PlannedTest[];
}

/** A test of this run, with its options and its ties to other tests. Decisions see Playwright's test only through this. */
export class PlannedTest {
  readonly id: string;
  readonly title: string;
  readonly plan: TestPlan;
  /** Absent for Playwright's own `test`, and where this process has not loaded the specs: UI mode and merges. */
  readonly live?: LiveOptions;
  /** Its own, and those of the config that select it. */
  readonly knownIssues: KnownIssue[];
  /** The tests that Playwright runs again together with this one, in order, itself included. */
  serialGroup?: PlannedTest[];
  /** The tests of its `invocationCount` that no filter has left out, where failures are tolerated. */
  invocations?: PlannedTest[];
  /** One for each name in its `dependsOn`. */
  needs: Prerequisites[] = [];
  /** Those that it is one of. */
  neededAs: Prerequisites[] = [];
  /** The ids of all tests in `needs`. Tests with the same needs share the array. */
  prerequisiteIds: string[] = [];

  constructor(
    readonly testCase: TestCase,
    readonly context: TestContext,
    /** Equal for the tests of one spec file in one project and one repetition. */
    readonly file: string,
    issuesOfConfig: readonly KnownIssueEntry[],
  ) {
    this.id = testCase.id;
    this.title = testCase.title;
    this.plan = readPlan(testCase);
    this.live = liveOptions.get(bodyOf(testCase) ?? testCase);
    this.knownIssues = [
      ...(this.live ? toArray(this.live.options.knownIssue) : (this.plan.knownIssues ?? []).map(fromPlanned)),
      ...issuesOfConfig.filter((entry) => selects(entry, this.describe(), this.live?.names)),
    ];
  }

  get isSkipped(): boolean {
    return this.testCase.expectedStatus === 'skipped';
  }

  get hasStarted(): boolean {
    return this.testCase.results.length > 0;
  }

  /** Playwright calls a test flaky, and passes the run, if it is skipped after it has failed. So we never skip one. */
  get hasFailed(): boolean {
    return this.testCase.results.some(({ errors }) => errors.length > 0);
  }

  /** How often Playwright would retry it now, if we say nothing. */
  get retries(): number {
    return this.testCase.retries;
  }

  /** The user's explicit `retries`, for any failure. */
  get retryLimit(): number | undefined {
    return retryLimit(this.testCase);
  }

  /** Whether a decision of ours has taken the place of Playwright's `retries`. */
  get isPinned(): boolean {
    return isPinned(this.testCase);
  }

  describe(): TestMethod {
    const { testCase, id, title, plan, live, context } = this;
    return {
      name: title,
      titlePath: testCase.titlePath().slice(2),
      id,
      file: testCase.location.file,
      line: testCase.location.line,
      tags: testCase.tags,
      description: descriptionOf(testCase.annotations),
      priority: plan.priority,
      row: live ? live.row : plan.row,
      context,
    };
  }
}

export function planTests(
  testCases: TestCase[],
  contextOf: (test: TestCase) => TestContext,
  issuesOfConfig: readonly KnownIssueEntry[],
): PlannedTest[] {
  const places = new Map<Suite, { context: TestContext; file: string; serial?: Suite }>();
  const sets = new Map<Suite | string, PlannedTest[]>();
  const join = (key: Suite | string, test: PlannedTest): PlannedTest[] => {
    const members = obtain(sets, key, () => []);
    members.push(test);
    return members;
  };

  const tests = testCases.map((testCase) => {
    const { parent, repeatEachIndex } = testCase;
    const { context, file, serial } = obtain(places, parent, () => {
      const context = contextOf(testCase);
      const file = JSON.stringify([context.environment, ...parent.titlePath().slice(1, 3), repeatEachIndex]);
      return { context, file, serial: serialGroupOf(parent) };
    });
    const test = new PlannedTest(testCase, context, file, issuesOfConfig);
    if (serial) test.serialGroup = join(serial, test);
    else if (test.plan.invocations) test.invocations = join(parent, test);
    for (const group of test.plan.groups ?? []) join(file + group, test);
    return test;
  });

  const named = new Map<string, Prerequisites>();
  const ids = new Map<string, string[]>();
  for (const test of tests) {
    const { file, plan } = test;
    if (!plan.needs) continue;
    test.needs = plan.needs.map((need) =>
      obtain(named, file + need.group, () => {
        const prerequisites: Prerequisites = { ...need, tests: sets.get(file + need.group) ?? [], dependents: [] };
        for (const member of prerequisites.tests) member.neededAs.push(prerequisites);
        return prerequisites;
      }),
    );
    for (const { dependents } of test.needs) dependents.push(test);
    test.prerequisiteIds = obtain(ids, file + plan.needs.map(({ group }) => group).join(), () => [
      ...new Set(test.needs.flatMap((need) => need.tests.map(({ id }) => id))),
    ]);
  }
  return tests;
}

/** The names of the set-up and teardown projects, which Playwright always runs in full. */
export function supportProjects(root: Pick<Suite, 'suites'>): Set<string> {
  const projects = root.suites.flatMap((suite) => suite.project() ?? []);
  return new Set(projects.flatMap(({ dependencies, teardown }) => [...dependencies, ...(teardown ? [teardown] : [])]));
}
