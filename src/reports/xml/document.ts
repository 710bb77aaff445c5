import { obtain } from '../../model/collections';
import type { TestError } from '../../model/error';
import type { TestContext, TestResult, TestSuite } from '../../model/result';
import { attemptsOf, finalResults, runErrors } from '../outcomes';
import { element, serialize, type XmlAttributes, type XmlElement } from './element';
import { attemptMethods, reporterOutput, runMethod, times } from './methods';
import { classNameOf, methodNameOf, signatureOf } from './names';

export function renderXml(suite: TestSuite): string {
  const results = finalResults(suite);
  const errors = runErrors(suite);
  const root = element('testng-results', totals(suite, errors), [
    reporterOutput([]),
    element('suite', { name: suite.name, ...times(suite) }, [
      groups(results),
      ...groupBy(results, ({ context }) => [context]).map(([context, own]) => projectTest(context, own)),
      ...(errors.length ? [runTest(suite, errors)] : []),
    ]),
  ]);
  return `<?xml version="1.0" encoding="UTF-8"?>\n${serialize(root)}`;
}

/** As in TestNG, the total has the retried attempts and lacks the tolerated failures. */
function totals(suite: TestSuite, errors: TestError[]): XmlAttributes {
  const passed = suite.passed.length;
  const failed = suite.failed.length + (errors.length ? 1 : 0);
  const skipped = suite.skipped.length;
  const retried = suite.retried.length;
  return { retried, ignored: 0, total: passed + failed + skipped + retried, passed, failed, skipped };
}

function groups(results: TestResult[]): XmlElement {
  const list = groupBy(results, ({ tags }) => tags).map(([tag, tagged]) => {
    // A test that runs in several projects is one method.
    const methods = new Map(tagged.map(groupMethod).map((method) => [method.attributes.signature, method]));
    return element('group', { name: tag.replace(/^@/, '') }, [...methods.values()]);
  });
  return element('groups', {}, list);
}

function groupMethod(result: TestResult): XmlElement {
  const name = methodNameOf(result);
  return element('method', { signature: signatureOf(name, result), name, class: classNameOf(result) });
}

function projectTest(context: TestContext, results: TestResult[]): XmlElement {
  const testsById = new Map(results.map((result) => [result.id, result]));
  const classes = groupBy(results, (result) => [classNameOf(result)]).map(([name, tests]) => {
    const methods = tests.flatMap(attemptsOf).flatMap((attempt) => attemptMethods(attempt, testsById));
    return element('class', { name }, methods);
  });
  return element('test', { name: context.name || 'Default test', ...times(context) }, classes);
}

function runTest(suite: TestSuite, errors: TestError[]): XmlElement {
  const testClass = element('class', { name: 'playwright.Run' }, [runMethod(suite, errors)]);
  return element('test', { name: 'Errors outside tests', ...times(suite) }, [testClass]);
}

function groupBy<Key>(results: TestResult[], keysOf: (result: TestResult) => Key[]): [Key, TestResult[]][] {
  const found = new Map<Key, TestResult[]>();
  for (const result of results) for (const key of keysOf(result)) obtain(found, key, () => []).push(result);
  return [...found];
}
