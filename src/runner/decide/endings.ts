import { obtain } from '../../model/collections';
import type { PlannedTest } from '../planned-test';

/** How a prerequisite has ended, in the words of its dependents' reason. */
export type Ending = 'passed' | 'failed' | 'has a known issue' | 'was skipped' | 'did not run';

/**
 * How the tests of one name in a `dependsOn` have ended. A name can stand for hundreds of rows and have as many
 * dependents, so no method goes through them all.
 */
export class Endings {
  private readonly open: Set<PlannedTest>;
  /** The tests that block, in the order in which they ended. */
  private readonly blocking = new Map<PlannedTest, Ending>();
  /** The rows or invocations of one declaration, and those of them that have not been skipped. */
  private readonly families = new Map<number | PlannedTest, { first: PlannedTest; notSkipped: Set<PlannedTest> }>();

  constructor(tests: PlannedTest[]) {
    this.open = new Set(tests);
    for (const test of tests) {
      obtain(this.families, test.plan.family ?? test, () => ({
        first: test,
        notSkipped: new Set<PlannedTest>(),
      })).notSkipped.add(test);
    }
  }

  /** `undefined` is for a test that will run again. */
  set(test: PlannedTest, ending: Ending | undefined): void {
    const { first, notSkipped } = this.families.get(test.plan.family ?? test)!;
    if (ending) this.open.delete(test);
    else this.open.add(test);
    if (!notSkipped.size) this.blocking.delete(first);
    this.blocking.delete(test);

    if (ending === 'was skipped') notSkipped.delete(test);
    else notSkipped.add(test);
    // As in TestNG, a skipped row or invocation blocks only if all the others were skipped too.
    if (!notSkipped.size) this.blocking.set(first, 'was skipped');
    else if (ending && ending !== 'passed' && ending !== 'was skipped') this.blocking.set(test, ending);
  }

  reasonToBlock(): string | undefined {
    const [first] = this.blocking;
    return first && `Depends on "${first[0].title}", which ${first[1]}`;
  }

  firstOpen(): PlannedTest | undefined {
    const [first] = this.open;
    return first;
  }
}
