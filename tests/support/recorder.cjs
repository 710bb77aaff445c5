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

module.exports = { record, recorder };
