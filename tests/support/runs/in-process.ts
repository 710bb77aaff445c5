// Feeds a scenario to the real runner and the real merge as plain data, in the order in which Playwright reports a
// run. Thousands of cases then need no process. The end-to-end test holds this order against Playwright's own.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { settingsKey } from '../../../src/config/settings';
import { extendPlan } from '../../../src/plan/test-plan';
import { retryOn } from '../../../src/retry/retry-on';
import { Merge } from '../../../src/runner/merge/merge';
import { TestRun } from '../../../src/runner/test-run';
import { home } from '../install-build';
import { dispatch } from './dispatch';
import { knownIssue } from './scenario';

export function inProcess(scenario, dir) {
  const ng = createRequire(path.join(home, 'index.js'))('playwright-testng');
  const reports = [ng.consoleLog(), ng.htmlReport(), ng.xmlReport(), ng.textReport()];
  const settings = {
    ...{ id: 1, listenerTimeout: 0, suiteName: 'Suite', suiteParameters: {}, projectParameters: new Map() },
    failsOnFlakyTests: scenario.failOnFlakyTests,
    retry: scenario.hasAnalyzer ? { analyzer: retryOn({ max: 5 }) } : undefined,
    knownIssues: scenario.files.flatMap(({ tests }) =>
      tests.flatMap(({ title, hasIssue }) => (hasIssue ? { ...knownIssue, tests: title } : [])),
    ),
  };
  const [blobs, trace] = [[], []];
  const listFile = path.join(dir, 'test-output/failed.txt');
  const configOf = (more) => ({
    ...{ [settingsKey]: 1, rootDir: dir, configFile: path.join(dir, 'playwright.config.ts'), version: '1.66.0' },
    ...{ reporter: [['blob']], metadata: {}, projects: [], shard: null, grep: /.*/, ...more },
  });

  let ownVerdict;
  const ownReport = { generateReport: ({ status }) => (ownVerdict = status === 'passed') };
  const faults = {
    'late listener': { onExecutionFinish: () => Promise.reject(new Error('the upload failed')) },
    // This process has other work, so it must be told that it has none.
    'hanging listener': { onSuiteFinish: () => new Promise(() => setImmediate(() => process.emit('beforeExit', 0))) },
  };

  async function run({ project, file, shard, rerun, list, isFirst }) {
    const failedLast = blobs.flatMap(({ root }) => root.allTests().flatMap((test) => (test.ok() ? [] : test.id)));
    const isSelected = (test) => {
      const [, name, ...titles] = test.titlePath();
      if (rerun === 'list') return list.split('\n').includes([`[${name}]`, ...titles].join(' › '));
      return rerun ? failedLast.includes(test.id) : name === project || titles[0] === file;
    };
    const selected = suiteTree(scenario, dir, isSelected);
    const root = suiteTree(
      scenario,
      dir,
      (test, at) => isSelected(test) && (!shard || at % scenario.shards === shard - 1),
    );
    const config = configOf({
      projects: root.suites.map((suite) => suite.project()),
      shard: shard ? { current: shard, total: scenario.shards } : null,
    });
    const flag =
      { list: `--test-list=${listFile}`, 'last-failed': '--last-failed' }[rerun] ?? file ?? `--project=${project}`;
    if (list === '') fs.mkdirSync(path.dirname(listFile), { recursive: true });
    if (list === '') fs.writeFileSync(listFile, '');
    const fault = isFirst && scenario.errorOutside;
    const { argv } = process;
    process.argv = ['node', 'playwright', 'test', flag];
    try {
      const runner = new TestRun({ ...settings, listeners: [ownReport, faults[fault] ?? {}] }, dir);
      runner.run.terminal.write = () => {};
      await runner.start(config);
      // Before 1.62, Playwright does not show the selected tests.
      if (scenario.retries) await runner.preprocess(config, selected);
      runner.countSelection(selected);
      runner.begin(config, root);
      const ended = dispatch(root, runner, { turn: rerun ? 1 : 0, trace });
      if (fault === 'teardown') runner.run.heardError({ message: 'the ledger is off' });

      const refused = scenario.failOnFlakyTests ? ['unexpected', 'flaky'] : ['unexpected'];
      const isRed = runner.run.suite.errors.length || root.allTests().some((test) => refused.includes(test.outcome()));
      const result = { status: isRed ? 'failed' : 'passed', startTime: new Date(), duration: 1 };
      await runner.end(result);
      await runner.run.correctReports();
      if (runner.run.isRed) result.status = 'failed';
      runner.exit();
      blobs.push({ root, config, ended, result, errors: runner.run.suite.errors });
      return { passes: result.status === 'passed', reports: { own: ownVerdict } };
    } finally {
      process.argv = argv;
    }
  }

  async function merge() {
    const listeners = [...reports, ownReport, ng.markdownReport({ stepSummary: false })];
    const merging = new Merge({ ...settings, listeners }, dir);
    let output = '';
    merging.run.terminal.write = (_stream, text) => (output += text);
    // Playwright takes the blobs by name, so a rerun's may come first.
    const ordered = scenario.hasAnalyzer ? blobs : blobs.toReversed();
    const root = suite('root', '');
    root.suites = ordered.flatMap((blob) => blob.root.suites);
    merging.begin(configOf({ metadata: Object.assign({}, ...ordered.map(({ config }) => config.metadata)) }), root);
    for (const { ended, errors } of ordered) {
      for (const { test, result, expectedStatus } of ended) {
        // A blob has neither the specs nor their modes.
        delete test.parent._parallelMode;
        merging.testEnded(Object.assign(test, { expectedStatus, outcome: () => outcomeOf(test) }), result);
      }
      for (const error of errors) merging.run.heardError(error);
    }
    const status = blobs.every(({ result }) => result.status === 'passed') ? 'passed' : 'failed';
    await merging.end({ status, startTime: new Date(), duration: 1 });
    merging.exit();
    const read = (name) => fs.readFileSync(path.join(dir, 'test-output', name), 'utf8');
    const list = fs.existsSync(listFile) ? read('failed.txt') : undefined;
    const passes = merging.run.suite.status === 'passed';
    // Where no test has failed, Playwright's reports get one that has.
    const playwright = root.allTests().every((test) => test.ok()) && !merging.run.isRed;
    return { passes, reports: { own: ownVerdict, playwright }, trace, list, read, output };
  }

  return { run, merge };
}

function suite(type, title, parent, more = {}) {
  const made = {
    ...{ type, title, parent, suites: [], tests: [] },
    project: () => parent?.project(),
    entries: () => (type === 'file' ? made.tests : made.suites),
    titlePath: () => [...(parent?.titlePath() ?? []), title],
    allTests: () => [...made.tests, ...made.suites.flatMap((child) => child.allTests())],
    ...more,
  };
  parent?.suites.push(made);
  return made;
}

function suiteTree({ projects, files, retries }, dir, isChosen) {
  const root = suite('root', '');
  for (const [projectIndex, name] of projects.entries()) {
    const project = {
      name,
      use: {},
      metadata: {},
      dependencies: [],
      testDir: dir,
      outputDir: path.join(dir, 'results'),
    };
    const projectSuite = suite('project', name, root, { project: () => project });
    for (const [fileIndex, file] of files.entries()) {
      const { kind, tests } = file;
      const parent = suite('file', file.name, projectSuite, { _parallelMode: kind === 'serial' ? kind : 'none', file });
      for (const [at, { title, script }] of tests.entries()) {
        const test = {
          ...{ type: 'test', id: `${name}-${title}`, title, parent, script, retries, repeatEachIndex: 0 },
          ...{ tags: [], annotations: [], results: [], expectedStatus: 'passed' },
          location: { file: path.join(dir, file.name), line: at + 1 },
          titlePath: () => [...parent.titlePath(), title],
          outcome: () => outcomeOf(test),
          ok: () => test.outcome() !== 'unexpected',
        };
        if (kind === 'invocations') extendPlan(test, { invocations: { count: tests.length, allowance: 1 } });
        if (kind === 'chain') {
          const needs = at ? [{ group: at - 1, name: tests[at - 1].title, size: 1 }] : undefined;
          extendPlan(test, { groups: [at], family: at, needs });
        }
        if (isChosen(test, projectIndex + fileIndex)) parent.tests.push(test);
      }
    }
  }
  return root;
}

function outcomeOf({ results, expectedStatus }) {
  const statuses = results.map(({ status }) => status);
  const hasExpected = statuses.includes(expectedStatus);
  if (statuses.every((status) => status === 'skipped')) return 'skipped';
  if (statuses.every((status) => status === 'skipped' || status === expectedStatus)) return 'expected';
  return hasExpected ? 'flaky' : 'unexpected';
}
