#!/usr/bin/env node
import { didYouMean } from '../input/nearest';
import { reasonOf } from '../messages/errors';
import { HELP } from './arguments';
import { runCheckMessages } from './check-messages';

// Playwright loads this file as a reporter when a command needs the config.
export { ConfigReporter as default } from './load-config';

function run([command, ...args]: string[]): number {
  if (command === 'check-messages') return runCheckMessages(args);
  if (command === '--help' || command === '-h') {
    console.log(HELP);
    return 0;
  }
  const problem = command ? `Unknown command "${command}".${didYouMean(command, ['check-messages'])}` : 'No command.';
  throw new Error(`${problem}\n\n${HELP}`);
}

if (require.main === module) {
  try {
    process.exitCode = run(process.argv.slice(2));
  } catch (error) {
    console.error(reasonOf(error));
    process.exitCode = 2;
  }
}
