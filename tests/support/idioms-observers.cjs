// Copied into the project of the generated specs: a reporter, and listeners that have every method.
const path = require('node:path');
const { stripVTControlCharacters } = require('node:util');
const { record } = require('./recorder.cjs');

const at = (location) => (location ? `${path.basename(location.file)}:${location.line}:${location.column}` : '');
const firstLine = ({ message, value }) => stripVTControlCharacters(message ?? value ?? '').split('\n')[0];
const errorLine = (error) => (error ? `${firstLine(error)} at ${at(error.location)}` : '');

function stepLines(steps, indent = '') {
  return steps.flatMap(({ title, location, error, steps: inner }) => [
    `${indent}${title} at ${at(location)} ${errorLine(error)}`,
    ...stepLines(inner, `${indent}  `),
  ]);
}

class Reporter {
  onBegin(_, suite) {
    this.suite = suite;
  }

  onTestEnd(test, { retry, status, errors, annotations, attachments, stdout, steps, workerIndex }) {
    const seen = {
      test: `${test.titlePath().join(' > ')} at ${at(test.location)} ${test.tags}`,
      id: test.id,
      retry,
      status,
      expectedStatus: test.expectedStatus,
      timeout: test.timeout,
      workerIndex,
      errors: errors.map(errorLine),
      annotations: annotations.map(({ type, description = '', location }) =>
        `${type} ${description} ${at(location)}`.trim(),
      ),
      attachments: attachments.filter(({ name }) => name === 'own').length,
      printed: stdout.join(''),
      steps: stepLines(steps),
    };
    record({ kind: 'attempt', file: path.basename(test.location.file), seen });
  }

  onError(error) {
    record({ kind: 'error', file: '', seen: errorLine(error) });
  }

  onEnd() {
    for (const test of this.suite.allTests()) {
      record({
        kind: 'outcome',
        file: path.basename(test.location.file),
        seen: { id: test.id, outcome: test.outcome() },
      });
    }
  }
}

/** Records the starts and the outcomes. Its other methods change nothing, but take a turn of the event loop. */
function listener(side, methods) {
  const implement = (method) => {
    if (method === 'intercept') return (tests) => tests;
    return async (subject) => {
      if (method.startsWith('around')) return subject();
      if (method.startsWith('onTest')) {
        record({
          kind: side,
          file: path.basename(subject.file),
          seen: { id: subject.id, retry: subject.retry, method },
        });
      }
      await new Promise(setImmediate);
    };
  };
  return Object.fromEntries(methods.map((method) => [method, implement(method)]));
}

module.exports = { default: Reporter, listener };
