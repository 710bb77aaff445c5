import { aBoolean, check, shape } from '../input/rules';
import type { RunListener } from '../listeners/types';
import { headline } from '../model/error';
import type { TestResult, TestSuite } from '../model/result';
import { isFailure } from '../model/status';
import { oneLine } from './plain-text';
import { causeOf, resultLine } from './wording';

export interface ConsoleLogOptions {
  /** Print a line for each attempt as it ends. Default: true. With `false`, only the closing summary is printed. */
  commentary?: boolean;
}

const colours = { green: 32, red: 31, yellow: 33, bold: 1 } as const;

function paint(colour: keyof typeof colours, text: string): string {
  const { NO_COLOR, FORCE_COLOR } = process.env;
  const isOn = !NO_COLOR && (FORCE_COLOR === undefined ? process.stdout.isTTY : !['0', 'false'].includes(FORCE_COLOR));
  return isOn ? `\x1b[${colours[colour]}m${text}\x1b[0m` : text;
}

function section(title: string, lines: string[]): string[] {
  return lines.length ? [`${title}:`, ...lines.map((text) => `  ${text}`)] : [];
}

function summary(suite: TestSuite): string {
  const { passed, failed, skipped, withinPercentage, flaky } = suite;
  const total = passed.length + failed.length + skipped.length + withinPercentage.length;
  const retries = suite.retried.filter(({ status }) => isFailure(status));
  const declined = [...failed, ...withinPercentage].filter(({ retryReason }) => retryReason);
  const counts = [
    `Total tests run: ${total}, Passes: ${passed.length}, Failures: ${failed.length}, Skips: ${skipped.length}`,
    ...(withinPercentage.length ? [`Tolerated: ${withinPercentage.length}`] : []),
  ];
  const attemptsOf = ({ previousAttempts }: TestResult): string => `passed on attempt ${previousAttempts.length + 1}`;
  return [
    '',
    paint(suite.status === 'passed' ? 'green' : 'red', `${oneLine(suite.name)}: ${suite.status}`),
    paint('bold', counts.join(', ')),
    `Flaky: ${flaky.length}, Retries spent: ${retries.length}, Retries declined: ${declined.length}`,
    ...section(
      'Failed',
      failed.map((result) => resultLine(result, causeOf(result))),
    ),
    ...section(
      'Flaky',
      flaky.map((result) => resultLine(result, attemptsOf(result))),
    ),
    ...section(
      'Retries spent',
      retries.map((result) => resultLine(result, result.retryReason)),
    ),
    ...section(
      'Retries declined',
      declined.map((result) => resultLine(result, result.retryReason)),
    ),
    ...section(
      'Errors outside tests',
      suite.errors.map((error) => oneLine(headline(error))),
    ),
  ].join('\n');
}

/**
 * A run listener that prints a line for each attempt, and a closing summary with the flaky tests and the reason for
 * each retry that was spent or declined.
 *
 * @example
 * export default withTestNG(config, { listeners: [consoleLog()] });
 */
export function consoleLog(options: ConsoleLogOptions = {}): RunListener {
  check(options, shape<ConsoleLogOptions>({ commentary: aBoolean }), 'consoleLog: options');
  const say = (label: string, colour: keyof typeof colours) => (result: TestResult) => {
    const detail = causeOf(result) ?? (result.status === 'passed' ? `${result.duration} ms` : undefined);
    result.context.suite.print(`${paint(colour, label.padEnd(9))} ${resultLine(result, detail, result.retryReason)}`);
  };
  const commentary: RunListener = {
    onTestSuccess: say('PASSED', 'green'),
    onTestFailure: say('FAILED', 'red'),
    onTestSkipped: say('SKIPPED', 'yellow'),
    onTestRetry: say('RETRIED', 'yellow'),
    onTestFailedButWithinSuccessPercentage: say('TOLERATED', 'yellow'),
  };
  const listener = { name: 'consoleLog', generateReport: (suite: TestSuite) => suite.print(summary(suite)) };
  return options.commentary === false ? listener : { ...commentary, ...listener };
}
