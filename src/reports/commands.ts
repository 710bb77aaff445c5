// Commands that a report offers for pasting into a shell, in the folder where the run was started.
import path from 'node:path';
import type { TestSuite } from '../model/result';
import { rerunListName } from '../model/rerun-list-name';
import { rerunLines } from './rerun-list';

export function fromWorkingFolder(file: string): string {
  return path.relative(process.cwd(), file).replaceAll(path.sep, '/');
}

export function traceCommand(relativePath: string): string {
  return `npx playwright show-trace ${pathArgument(relativePath)}`;
}

export function rerunCommand(suite: TestSuite): string | undefined {
  const { configFile, outputDir } = suite;
  if (suite.status === 'passed' || !rerunLines(suite)?.length) return undefined;
  const config = configFile && fromWorkingFolder(configFile);
  const option = config && !/^playwright\.config\.[cm]?[jt]s$/.test(config) ? ` --config ${pathArgument(config)}` : '';
  const list = fromWorkingFolder(path.join(outputDir, rerunListName));
  return `npx playwright test${option} --test-list ${pathArgument(list)}`;
}

function pathArgument(file: string): string {
  const word = file.startsWith('-') ? `./${file}` : file;
  if (/^[\p{L}\p{N}_./:-]+$/u.test(word)) return word;
  // Double quotes mean the same in sh, PowerShell and cmd, unless they hold one of these.
  return /["$`\\!%“”„]/.test(word) ? `'${word.replaceAll("'", "'\\''")}'` : `"${word}"`;
}
