import { readClearance } from '../../../src/model/handover';
import { lineOf, messages } from './scenario';

/** Reports each file's attempts to the runner, with the retries and the skips that Playwright makes of failures. */
export function dispatch(root, runner, { turn, trace }) {
  const ended = [];

  /** Without `work`, the test is left behind. Returns whether it failed. */
  function report(test, work?) {
    const result = {
      ...{ retry: test.results.length, status: 'skipped', workerIndex: work ? 0 : -1, startTime: new Date() },
      ...{ duration: 1, errors: [], steps: [], attachments: [], annotations: [], stdout: [], stderr: [] },
    };
    test.results.push(result);
    runner.attempts.began(test, result);
    work?.(result);
    const hasFailed = result.status === 'failed';
    runner.testEnded(test, result);
    ended.push({ test, result, expectedStatus: test.expectedStatus });
    return hasFailed;
  }

  function attempt(test, result, isFirst, isSkipped) {
    const at = { project: test.parent.project().name, title: test.title, turn, retry: result.retry };
    const beforeAll = isFirst && !isSkipped && lineOf(test.parent.file.beforeAll, at);
    const { blocked } = readClearance(runner.store, { id: test.id, retry: result.retry }) ?? {};
    const line = beforeAll ? { beforeAll } : isSkipped || blocked ? undefined : lineOf(test.script, at);
    if (line) trace.push({ ...at, ...line });
    test.expectedStatus = !line || line.skip ? 'skipped' : 'passed';
    result.annotations = [...test.annotations, ...(blocked ? [{ type: 'skip', description: blocked }] : [])];
    if (test.expectedStatus === 'skipped') return undefined;

    for (const [place, what] of Object.entries(line)) {
      const error = { message: `Error: ${messages[what]}` };
      const category = ['soft', 'overthrown'].includes(place) ? 'expect' : 'hook';
      if (place !== 'overthrown') result.errors.push(error);
      if (place !== 'body')
        result.steps.push({ category, title: place, error, duration: 1, steps: [], attachments: [] });
    }
    result.status = result.errors.length ? 'failed' : 'passed';
    return beforeAll;
  }

  for (const file of root.suites.flatMap(({ suites }) => suites)) {
    const isSerial = file._parallelMode === 'serial';
    for (let queue = [...file.tests]; queue.length;) {
      // One worker, up to its first failure.
      const skipped = queue.filter((test) => test.expectedStatus === 'skipped' && !test.results.length);
      let [failed, stopsFile, isFirst] = [undefined, false, true];
      while (queue.length && !failed) {
        const test = queue.shift();
        const isSkipped = skipped.includes(test);
        if (report(test, (result) => (stopsFile = attempt(test, result, isFirst, isSkipped)))) failed = test;
        isFirst &&= isSkipped;
      }
      if (!failed) break;
      const behind = stopsFile || isSerial ? queue.splice(0) : [];
      for (const test of behind) report(test);
      const wroteSnapshot = failed.results.at(-1).errors.some(({ message }) => message.endsWith(messages.snapshot));
      const again = wroteSnapshot ? [] : isSerial ? file.tests : [failed, ...behind];
      queue = file.tests.filter(
        (test) => queue.includes(test) || (again.includes(test) && test.results.length <= test.retries),
      );
    }
  }
  return ended;
}
