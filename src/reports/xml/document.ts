import { obtain } from '../../model/collections';
import { attemptsOf } from '../outcomes';
import type { ShownResult, ShownSuite } from '../shown/types';
import { endedAs, withVerdict } from '../shown/verdicts';
import { element, serialize, type XmlAttributes, type XmlElement } from './element';
import { attemptMethods, reporterOutput, runMethod, times } from './methods';
import { classNameOf, methodNameOf, signatureOf } from './names';

export function renderXml(suite: ShownSuite): string {
  const { results, errors, projects } = suite;
  const root = element('testng-results', totals(suite), [
    reporterOutput([]),
    element('suite', { name: suite.name, ...times(suite) }, [
      groups(results),
      ...groupBy(results, ({ project }) => [project]).map(([name, own]) =>
        projectTest(name, projects.find((project) => project.name === name) ?? suite, own),
      ),
      ...(errors.length ? [runTest(suite)] : []),
    ]),
  ]);
  return `<?xml version="1.0" encoding="UTF-8"?>\n${serialize(root)}`;
}

/** As in TestNG, the total has the retried attempts and lacks the tolerated failures. */
function totals(suite: ShownSuite): XmlAttributes {
  const passed = endedAs(suite, 'passed').length;
  const failed = withVerdict(suite, 'failed').length + (suite.errors.length ? 1 : 0);
  const skipped = endedAs(suite, 'skipped', 'known').length;
  const retried = suite.results.flatMap(({ previousAttempts }) => previousAttempts).length;
  const known = endedAs(suite, 'known').length || undefined;
  const total = passed + failed + skipped + retried;
  return { retried, ignored: 0, total, passed, failed, skipped, 'known-issues': known };
}

function groups(results: ShownResult[]): XmlElement {
  const list = groupBy(results, ({ tags }) => tags).map(([tag, tagged]) => {
    // A test that runs in several projects is one method.
    const methods = new Map(tagged.map(groupMethod).map((method) => [method.attributes.signature, method]));
    return element('group', { name: tag.replace(/^@/, '') }, [...methods.values()]);
  });
  return element('groups', {}, list);
}

function groupMethod(result: ShownResult): XmlElement {
  const name = methodNameOf(result);
  return element('method', { signature: signatureOf(name, result), name, class: classNameOf(result) });
}

function projectTest(project: string, span: Parameters<typeof times>[0], results: ShownResult[]): XmlElement {
  const testsById = new Map(results.map((result) => [result.id, result]));
  const classes = groupBy(results, (result) => [classNameOf(result)]).map(([name, tests]) => {
    const methods = tests.flatMap(attemptsOf).flatMap((attempt) => attemptMethods(attempt, testsById));
    return element('class', { name }, methods);
  });
  return element('test', { name: project || 'Default test', ...times(span) }, classes);
}

function runTest(suite: ShownSuite): XmlElement {
  const testClass = element('class', { name: 'playwright.Run' }, [runMethod(suite)]);
  return element('test', { name: 'Errors outside tests', ...times(suite) }, [testClass]);
}

function groupBy<Key>(results: ShownResult[], keysOf: (result: ShownResult) => Key[]): [Key, ShownResult[]][] {
  const found = new Map<Key, ShownResult[]>();
  for (const result of results) for (const key of keysOf(result)) obtain(found, key, () => []).push(result);
  return [...found];
}
