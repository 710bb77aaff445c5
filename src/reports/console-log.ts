import { aBoolean, check, shape } from '../input/rules';
import type { RunListener } from '../listeners/types';
import type { TestResult } from '../model/result';
import { builtInReport } from './built-in';

export interface ConsoleLogOptions {
  /** Print a line for each attempt as it ends. Default: true. With `false`, only the closing summary is printed. */
  commentary?: boolean;
}

/**
 * A run listener that prints a line for each attempt, and a closing summary: the failures by cause, the flaky tests,
 * the known issues, and the reason for each retry that was spent or declined.
 *
 * @example
 * export default withTestNG(config, { listeners: [consoleLog()] });
 */
export function consoleLog(options: ConsoleLogOptions = {}): RunListener {
  check(options, shape<ConsoleLogOptions>({ commentary: aBoolean }), 'consoleLog: options');
  const say = (result: TestResult): void => {
    const { shownResult } = require('./shown/result') as typeof import('./shown/result');
    const { attemptLine } = require('./console-lines') as typeof import('./console-lines');
    result.context.suite.print(attemptLine(shownResult(result)));
  };
  const commentary: RunListener = {
    onTestSuccess: say,
    onTestFailure: say,
    onTestSkipped: say,
    onTestRetry: say,
    onTestFailedButWithinSuccessPercentage: say,
  };
  const listener = builtInReport('consoleLog', (suite, { print }) => {
    const { closingSummary } = require('./console-lines') as typeof import('./console-lines');
    print(closingSummary(suite));
  });
  return options.commentary === false ? listener : { ...commentary, ...listener };
}
