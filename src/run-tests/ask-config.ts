// Only Playwright knows how to load a config. So it is asked to list no tests, with a reporter that answers a question.
import path from 'node:path';
import { type ChildOptions, runPlaywright } from './run-playwright';

export const questionVariable = 'PLAYWRIGHT_TESTNG_QUESTION';
/** The bundle of the command, whose `load-config.ts` has the answers. */
const reporterFile = path.join(__dirname, 'cli.js');

/** Throws if the config does not load or is not wrapped. */
export async function askQuestion<Answer>(
  question: { name: string; argument?: unknown },
  { config, signal }: Pick<ChildOptions, 'config' | 'signal'>,
): Promise<Answer> {
  const list = ['--list', '--pass-with-no-tests', `--reporter=${reporterFile}`, '^$'];
  const env = { [questionVariable]: JSON.stringify(question) };
  const { answer: reply, errorOutput } = await runPlaywright('test', list, { config, signal, env, stdio: 'ignore' });
  if (!reply) throw new Error(`Playwright could not load the config.\n${errorOutput}`.trimEnd());
  const { answer, failure } = JSON.parse(reply.toString()) as { answer: Answer; failure?: string };
  if (failure !== undefined) throw new Error(failure);
  return answer;
}
