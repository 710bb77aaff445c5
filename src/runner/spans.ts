import type { Suite, TestCase } from '@playwright/test/reporter';
import { obtain } from '../model/collections';
import type { TestClass, TestContext } from '../model/result';
import type { Span, Spans } from './announcer';
import type { Session } from './session';

/** Finds each test's context and class, counts their tests, and lists the contexts on the suite. */
export function planSpans(tests: TestCase[], session: Session): Map<TestCase, Spans> {
  const contexts = new Map<TestContext, Span<TestContext>>();
  const classes = new Map<string, Span<TestClass>>();
  const bySuite = new Map<Suite, Spans>();

  const spansOf = ({ parent, location }: TestCase): Spans => {
    const context = session.contextOf(parent.project()!);
    const [, project, file = '', name = file] = parent.titlePath();
    return {
      context: obtain(contexts, context, () => newSpan(context)),
      testClass: obtain(classes, JSON.stringify([project, file, name]), () =>
        newSpan({ name, file: location.file, context }),
      ),
    };
  };

  const spans = new Map(tests.map((test) => [test, obtain(bySuite, test.parent, () => spansOf(test))]));
  for (const { context, testClass } of spans.values()) {
    context.testsLeft++;
    testClass.testsLeft++;
  }
  session.suite.contexts.push(...contexts.keys());
  return spans;
}

function newSpan<Subject>(subject: Subject): Span<Subject> {
  return { subject, begun: false, testsLeft: 0 };
}
