import path from 'node:path';
import { root } from '../support/install-build';
import { chromium, expect, test } from '../support/project';
import { repositoryFiles } from '../support/repository';

test('Gherkin scenarios get listeners, evidence, the analyzer and the message matchers', async ({ runProject }) => {
  const generated = await runProject({
    files: repositoryFiles('examples', 'locales'),
    command: [path.join(root, 'node_modules/.bin/bddgen'), '-c', 'examples/cucumber'],
  });
  expect(generated.exitCode).toBe(0);
  const env = { CHROMIUM_PATH: chromium, PLAYWRIGHT_JSON_OUTPUT_FILE: path.join(generated.dir, 'report.json') };
  const run = await generated.playwright(['test', '-c', 'examples/cucumber', '--reporter=line,json'], { env });

  const failure = 'FAILS ON PURPOSE - the footer is translated';
  expect(run.outcomes).toEqual({
    'Ordering 0 is refused': 'expected',
    'Ordering 5000 is refused': 'expected',
    'The stock is known after a dropped connection': 'flaky',
    [failure]: 'unexpected',
  });
  expect(run.errorOf(failure)).toContain('Kostenloser Versand');
  expect(run.test(failure).results.map(({ attachments }) => attachments.map(({ name }) => name))).toEqual([
    expect.arrayContaining(['screenshot', 'page-source', 'console-log', 'log']),
  ]);
  expect(run.output).toContain('Total tests run: 4, Passes: 3, Failures: 1, Skips: 0');
});
