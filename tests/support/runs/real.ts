import fs from 'node:fs';
import path from 'node:path';
import { config, createProject, packageCli } from '../project';
import { knownIssue, lineOf, messages } from './scenario';

/** Runs a scenario's jobs with Playwright, and merges them with the package's command. */
export function withPlaywright(scenario) {
  const { projects, retries, failOnFlakyTests, hasAnalyzer, errorOutside, files } = scenario;
  const reports =
    'ng.consoleLog(), ng.htmlReport(), ng.xmlReport(), ng.textReport(), ng.markdownReport(), ownReport, faults[process.env.BREAKS] ?? ownReport';
  const own = { projects: projects.map((name) => ({ name })), retries, failOnFlakyTests, globalTeardown: './end.js' };
  const project = createProject({
    'playwright.config.ts': config(
      `{ listeners: [${reports}], listenerTimeout: 0, retry: { analyzer: ${hasAnalyzer ? 'ng.retryOn({ max: 5 })' : undefined} } }`,
      JSON.stringify(own),
      `const ownReport = { generateReport: ({ status }) => record(status) };
      const faults = {
        'late listener': { onExecutionFinish: () => Promise.reject(new Error('the upload failed')) },
        'hanging listener': { onSuiteFinish: () => new Promise(() => {}) },
      };`,
    ),
    'end.js': `module.exports = () => { if (process.env.BREAKS === 'teardown') throw new Error('the ledger is off'); };`,
    'test-output/failed.txt': '',
    ...Object.fromEntries(files.map((file) => [file.name, specOf(file)])),
  });
  const failedLast = [];

  async function run({ project: name, file, shard, rerun, isFirst }) {
    const args = { list: ['--test-list=test-output/failed.txt'], 'last-failed': ['--last-failed'] }[rerun];
    const env = {
      PLAYWRIGHT_BLOB_OUTPUT_FILE: `blobs/${rerun ? 'again' : (name ?? file) + shard}.zip`,
      TURN: rerun ? '1' : '0',
      BREAKS: (isFirst && errorOutside) || '',
      ...reportFiles,
    };
    const job = args ?? [file ?? `--project=${name}`, `--shard=${shard}/${scenario.shards}`];
    const ended = await project.playwright(['test', '--reporter=blob,junit,json', ...job], { env });
    const { dir, read } = ended;
    // As if one machine had run all the jobs.
    const lastRun = 'test-results/.last-run.json';
    failedLast.push(...JSON.parse(read(lastRun)).failedTests);
    fs.writeFileSync(path.join(dir, lastRun), JSON.stringify({ status: 'failed', failedTests: failedLast }));
    return verdictsOf(ended);
  }

  async function merge() {
    const ended = await project.node([packageCli, 'merge', 'blobs', '--reporter=junit,json'], { env: reportFiles });
    const { exitCode, output, read, exists } = ended;
    if (exitCode > 1) throw new Error(output);
    const trace = exists('trace.log')
      ? read('trace.log')
          .trim()
          .split('\n')
          .map((line) => JSON.parse(line))
      : [];
    const list = exists('test-output/failed.txt') ? read('test-output/failed.txt') : undefined;
    return { ...verdictsOf(ended), trace, list, output, read: (name) => read(`test-output/${name}`) };
  }

  return { run, merge };
}

const reportFiles = { PLAYWRIGHT_JUNIT_OUTPUT_FILE: 'junit.xml', PLAYWRIGHT_JSON_OUTPUT_FILE: 'report.json' };

function verdictsOf({ exitCode, events, read, report }) {
  const junit = !/<(failure|error) /.test(read('junit.xml'));
  const json = !report.stats.unexpected && !report.errors.length;
  return { passes: exitCode === 0, reports: { own: events.at(-1) === 'passed', junit, json } };
}

function specOf(file) {
  return `
    const { expect, test: base } = require('playwright-testng');
    const { kind, beforeAll, tests } = ${JSON.stringify(file)};
    const messages = ${JSON.stringify(messages)};
    const knownIssue = { ...${JSON.stringify(knownIssue)}, error: ${knownIssue.error} };
    ${lineOf}
    const own = () => tests.find((each) => each.title === base.info().title) ?? tests[/#(\\d)/.exec(base.info().title)[1] - 1];
    const now = () => ({ project: base.info().project.name, title: own().title, turn: +process.env.TURN, retry: base.info().retry });
    const note = (line) => require('fs').appendFileSync('trace.log', JSON.stringify({ ...now(), ...line }) + '\\n');
    const fail = (what) => {
      if (what === 'snapshot') expect('').toMatchSnapshot(Object.values(now()).join('-'));
      else if (what) throw new Error(messages[what]);
    };
    let line;

    const test = base.extend({ cleaned: async ({}, use) => { await use(); fail(line.teardown); } });
    if (kind === 'serial') test.describe.configure({ mode: 'serial' });
    test.beforeAll(() => {
      const what = lineOf(beforeAll, now());
      if (what) note({ beforeAll: what });
      fail(what);
    });
    test.beforeEach(() => { note((line = lineOf(own().script, now()))); fail(line.beforeEach); });
    test.afterEach(() => fail(line?.afterEach));
    const body = ({ cleaned }) => {
      test.skip(!!line.skip);
      if (line.soft) expect.soft(0, messages[line.soft]).toBe(1);
      try { if (line.overthrown) expect(0, messages[line.overthrown]).toBe(1); } finally { fail(line.body); }
    };
    tests.forEach(({ title, hasIssue }, at) => {
      const options = { knownIssue: hasIssue ? knownIssue : undefined, dependsOn: kind === 'chain' ? tests[at - 1]?.title : undefined };
      if (kind !== 'invocations') test(title, options, body);
      else if (!at) test(title, { ...options, invocationCount: tests.length, successPercentage: 70 }, body);
    });`;
}
