import type { TestCase } from '@playwright/test/reporter';
import { obtain } from '../model/collections';
import { type Need, readPlan, type TestPlan } from '../plan/test-plan';

/** Equal for the tests of one spec file in one project and one repetition. */
export function fileKeyOf(test: TestCase): string {
  const [, project, file] = test.parent.titlePath();
  return JSON.stringify([project, file, test.repeatEachIndex]);
}

/** Who depends on whom, among the tests that are in this run. */
export class Prerequisites {
  private readonly plans = new Map<TestCase, TestPlan>();
  private readonly members = new Map<string, TestCase[]>();
  private readonly dependents = new Map<string, TestCase[]>();

  constructor(tests: TestCase[]) {
    for (const test of tests) {
      const plan = readPlan(test);
      if (!plan.groups && !plan.needs) continue;
      this.plans.set(test, plan);
      for (const group of plan.groups ?? []) obtain(this.members, groupKey(test, group), () => []).push(test);
      for (const { group } of plan.needs ?? []) obtain(this.dependents, groupKey(test, group), () => []).push(test);
    }
  }

  /** Each name in the test's `dependsOn`, with those of its tests that no filter has left out. */
  needsOf(test: TestCase): (Need & { tests: TestCase[] })[] {
    const needs = this.plans.get(test)?.needs ?? [];
    return needs.map((need) => ({ ...need, tests: this.members.get(groupKey(test, need.group)) ?? [] }));
  }

  of(test: TestCase): TestCase[] {
    return [...new Set(this.needsOf(test).flatMap(({ tests }) => tests))];
  }

  alwaysRuns(test: TestCase): boolean {
    return this.plans.get(test)?.alwaysRun ?? false;
  }

  dependentsOf(test: TestCase): TestCase[] {
    return (this.plans.get(test)?.groups ?? []).flatMap((group) => this.dependents.get(groupKey(test, group)) ?? []);
  }
}

function groupKey(test: TestCase, group: number): string {
  return `${fileKeyOf(test)}${group}`;
}
