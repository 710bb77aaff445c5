#!/usr/bin/env node
import { didYouMean } from '../input/nearest';
import { reasonOf } from '../messages/base/errors';
import { runAccept } from './accept';
import { runCheckMessages } from './check-messages';
import { runHistory } from './history';
import { runMerge } from './merge';

// Playwright loads this file as a reporter when a command needs the config.
export { ConfigReporter as default } from './load-config';

/** Each returns the exit code, and throws if it cannot run. */
const COMMANDS = new Map<string, (args: string[]) => Promise<number>>([
  ['accept', runAccept],
  ['check-messages', runCheckMessages],
  ['history', runHistory],
  ['merge', runMerge],
]);

const HELP = `Usage: playwright-testng <command> [options]

Commands:
  accept          Writes the localization findings of the last run or merge to the baseline
  check-messages  Checks message bundles, and reports each fault with its file and line
  history         Lists the flakiest tests and the tests that are failing
  merge           Merges the blob reports of shards and reruns, and exits with the merged run's verdict

Add --help to a command for its options.`;

async function run([name = '', ...args]: string[]): Promise<number> {
  const command = COMMANDS.get(name);
  if (command) return command(args);
  if (name === '--help' || name === '-h') {
    console.log(HELP);
    return 0;
  }
  const problem = name ? `Unknown command "${name}".${didYouMean(name, COMMANDS.keys())}` : 'No command.';
  throw new Error(`${problem}\n\n${HELP}`);
}

if (require.main === module) {
  run(process.argv.slice(2)).then(
    (exitCode) => (process.exitCode = exitCode),
    (error) => {
      console.error(reasonOf(error));
      process.exitCode = 2;
    },
  );
}
