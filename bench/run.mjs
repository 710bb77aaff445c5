// npm run bench [-- case …]. ROUNDS in the environment overrides the number of rounds.
// It exits 1 if `empty`, `browser` or `load` is beyond its limit.
import { execFileSync } from 'node:child_process';
import os from 'node:os';
import { root, setUp } from '../scripts/setup.mjs';
import { applications } from './applications.mjs';
import * as audit from './audit.mjs';
import { commands } from './commands.mjs';
import { installBuild } from './harness.mjs';
import * as localized from './localized.mjs';
import * as overhead from './overhead.mjs';
import * as retries from './retries.mjs';
import { sources } from './sources.mjs';
import * as writtenIn from './written-in.mjs';

const script = (file) => () => execFileSync(process.execPath, [file], { cwd: root, stdio: 'inherit' });
const cases = {
  ...overhead,
  ...retries,
  commands,
  ...localized,
  ...writtenIn,
  applications,
  ...audit,
  sources,
  messages: script('bench/messages.mjs'),
  report: script('bench/report.mjs'),
};
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(cases);
const unknown = chosen.find((name) => !Object.hasOwn(cases, name));
if (unknown) throw new Error(`There is no case "${unknown}". Choose from: ${Object.keys(cases).join(', ')}.`);

setUp();
installBuild();
console.log(`${os.availableParallelism()} cores of ${os.cpus()[0].model}, Node ${process.version}. Median (range).`);
for (const name of chosen) await cases[name](Number(process.env.ROUNDS) || undefined);
