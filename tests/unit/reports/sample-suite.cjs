// A finished suite made from data, for the sizes and the texts that real runs would take too long to produce.
const start = Date.UTC(2030, 0, 2, 3, 4, 5);
const lists = { timedOut: 'failed', interrupted: 'skipped' };

function group(name) {
  const tally = { passed: [], failed: [], skipped: [], withinPercentage: [], flaky: [], retried: [] };
  return { name, ...tally, startTime: new Date(start), endTime: new Date(start + 1000), duration: 1000 };
}

function attempt(context, index, { name = `test ${index}`, message, ...own }) {
  const errors = message === undefined ? [] : [{ name: 'Error', message, stack: '    at /specs/a.spec.ts:1:1' }];
  return {
    ...{ name, id: `id-${index}`, titlePath: ['a.spec.ts', name], file: '/specs/a.spec.ts', line: index + 1, context },
    ...{ tags: [], logs: [], hooks: [], attachments: [], prerequisites: [], previousAttempts: [] },
    ...{ retry: 0, wasRetried: false, startTime: new Date(start + index), duration: 1 },
    ...(errors.length ? { status: 'failed', failureKind: 'assertion' } : { status: 'passed' }),
    ...{ errors, error: errors[0], ...own },
  };
}

/** Each test is part of a result. A `message` makes it fail, and `after` is the message of an attempt before it. */
function sampleSuite(tests, own = {}) {
  const suite = { ...group('Sample'), errors: [], rootDir: '/specs', playwrightVersion: '1.66.1' };
  const context = { ...group('web'), suite };
  for (const [index, { after, ...test }] of tests.entries()) {
    const result = attempt(context, index, test);
    const names = [lists[result.status] ?? result.status];
    if (after !== undefined) {
      const first = attempt(context, index, { name: result.name, message: after, wasRetried: true });
      Object.assign(result, { retry: 1, previousAttempts: [first] });
      for (const tally of [suite, context]) tally.retried.push(first);
      if (result.status === 'passed') names.push('flaky');
    }
    for (const name of names) for (const tally of [suite, context]) tally[name].push(result);
  }
  return Object.assign(suite, { contexts: [context], status: suite.failed.length ? 'failed' : 'passed' }, own);
}

module.exports = { sampleSuite };
