// Copied into every test project. What is recorded, from any process, comes back as the run's `events`.
const fs = require('node:fs');
const path = require('node:path');

function record(value) {
  fs.appendFileSync(path.join(__dirname, 'events.log'), JSON.stringify(value) + '\n');
}

const groups = {
  run: ['onExecutionStart', 'onSuiteStart', 'onSuiteFinish', 'generateReport', 'onExecutionFinish'],
  contexts: ['onStart', 'onFinish'],
  classes: ['onBeforeClass', 'onAfterClass'],
  starts: ['onTestStart'],
  outcomes: ['onTestSuccess', 'onTestFailure', 'onTestSkipped', 'onTestFailedWithTimeout'],
  verdicts: ['onTestRetry', 'onTestFailedButWithinSuccessPercentage'],
  hooks: ['beforeConfiguration', 'onConfigurationSuccess', 'onConfigurationFailure', 'onConfigurationSkip'],
  invocations: ['beforeInvocation', 'afterInvocation'],
};

/** A listener that records "label method subject" for the methods of the named groups, such as 'starts outcomes'. */
function recorder(names, label) {
  const methods = names.split(' ').flatMap((name) => groups[name]);
  const line = (method, subject) => [label, method, groups.run.includes(method) ? '' : subject.name];
  return Object.fromEntries(
    methods.map((method) => [method, (subject) => record(line(method, subject).filter(Boolean).join(' '))]),
  );
}

/** A run listener that records each attempt's events with their results, and the lists of the suite and its contexts. */
function auditor() {
  const lists = (group) =>
    Object.fromEntries(
      ['passed', 'failed', 'skipped', 'withinPercentage', 'flaky', 'retried', 'knownIssues'].map((list) => [
        list,
        group[list].map(({ name }) => name).sort(),
      ]),
    );
  const attempt = (method) => (result) => {
    const { id, name, status, retry, retryReason, skipReason, failureKind, duration, row, logs, error } = result;
    const project = result.context.name;
    const time = Date.now();
    record({
      method,
      id,
      name,
      project,
      status,
      retry,
      retryReason,
      skipReason,
      failureKind,
      duration,
      row,
      logs,
      error,
      time,
    });
  };
  return {
    ...Object.fromEntries(
      [...groups.starts, ...groups.outcomes, ...groups.verdicts].map((name) => [name, attempt(name)]),
    ),
    onFinish: (context) => record({ method: 'onFinish', name: context.name, ...lists(context) }),
    onSuiteFinish: () => record({ method: 'onSuiteFinish' }),
    generateReport: (suite) => record({ method: 'generateReport', status: suite.status, ...lists(suite) }),
    onExecutionFinish: () => record({ method: 'onExecutionFinish' }),
  };
}

/**
 * A `test` for failures that matter only inside the worker. Once a test and its fixtures are done, its failure becomes
 * an expected one, so Playwright starts no new worker and browser for the next. Its result keeps its status and errors.
 */
function keepingWorker(test) {
  const keepWorker = async ({}, use, testInfo) => {
    await use();
    testInfo.expectedStatus = testInfo.status;
  };
  return test.extend({ keepWorker: [keepWorker, { auto: true, box: true, timeout: 0 }] });
}

module.exports = { auditor, keepingWorker, record, recorder };
