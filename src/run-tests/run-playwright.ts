import { spawn } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { createTemporaryFolder, removeFolder } from '../model/temporary-folder';
import { snapshotVariable } from './snapshot';

export interface ChildOptions {
  config?: string;
  signal?: AbortSignal;
  stdio?: 'inherit' | 'ignore';
  env?: NodeJS.ProcessEnv;
}

interface ChildResult {
  exitCode: number;
  /** What a reporter of ours has written for the caller. */
  answer?: Buffer;
  /** Only the last part of the output. */
  errorOutput: string;
}

/** Runs one of Playwright's commands in a child process. Rejects if `signal` stops it before it has an answer. */
export async function runPlaywright(
  command: 'test' | 'merge-reports',
  args: string[],
  { config, signal, stdio = 'inherit', env }: ChildOptions,
): Promise<ChildResult> {
  signal?.throwIfAborted();
  const words = [require.resolve('@playwright/test/cli'), command, ...(config ? [`--config=${config}`] : []), ...args];
  const folder = createTemporaryFolder();
  const file = path.join(folder, 'answer');
  let interrupt = (): unknown => undefined;
  try {
    const child = spawn(process.execPath, words, {
      env: { ...process.env, ...env, [snapshotVariable]: file },
      stdio: ['ignore', stdio, 'pipe'],
    });
    let errorOutput = '';
    child.stderr?.setEncoding('utf8').on('data', (chunk: string) => {
      errorOutput = (errorOutput + chunk).slice(-4000);
      if (stdio === 'inherit') process.stderr.write(chunk);
    });
    interrupt = () => child.kill('SIGINT');
    signal?.addEventListener('abort', interrupt);

    const exitCode = await new Promise<number>((resolve, reject) => {
      child.once('error', reject).once('close', (code) => resolve(code ?? 1));
    });
    if (fs.existsSync(file)) return { exitCode, answer: fs.readFileSync(file), errorOutput };
    signal?.throwIfAborted();
    return { exitCode, errorOutput };
  } finally {
    signal?.removeEventListener('abort', interrupt);
    removeFolder(folder);
  }
}
