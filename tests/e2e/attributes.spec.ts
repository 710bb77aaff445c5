import fs from 'node:fs';
import path from 'node:path';
import { config, createProject, expect, spec, test } from '../support/project';

test('shared attributes cross processes and restarts, and stay whole under concurrent writers', async ({
  runProject,
}) => {
  const run = await runProject({
    files: {
      'playwright.config.ts': config(
        `{ listeners: [{
          onSuiteStart: (suite) => suite.attributes.set('url', 'from the runner'),
          onFinish: (context) => record([context.name, context.attributes.get('owner'), [...context.attributes.keys()]]),
          onSuiteFinish: (suite) => record([...suite.attributes.keys()].length),
        }] }`,
        `{ workers: 2, retries: 1, projects: [{ name: 'one' }, { name: 'two' }] }`,
      ),
      'a.spec.ts': spec(`
        test('survives a restart', ({ testContext: { name, attributes, suite } }, { retry }) => {
          expect(suite.attributes.get('url')).toBe('from the runner');
          if (retry === 0) attributes.set('owner', name), process.kill(process.pid, 'SIGKILL');
          expect(attributes.get('owner')).toBe(name);
        });
        test('writes beside another worker', ({ testContext: { name, suite: { attributes } } }) => {
          attributes.set('ready ' + name, true);
          while (!attributes.has('ready one') || !attributes.has('ready two'));
          for (let i = 0; i < 100; i++) {
            attributes.set('contested', name.repeat(20_000));
            attributes.set(name + i, i);
            expect(/^(one|two)\\1{19999}$/.test(attributes.get('contested'))).toBe(true);
          }
        });
        test('takes any key, and only JSON', ({ testContext: { attributes } }) => {
          for (const key of ['', '__proto__', '../up', 'Case', 'case', 'x'.repeat(500)]) {
            expect(attributes.has(key)).toBe(false);
            attributes.set(key, null);
            expect([attributes.has(key), attributes.get(key)]).toEqual([true, null]);
            if (key !== 'Case') expect([attributes.delete(key), attributes.delete(key)]).toEqual([true, false]);
          }
          expect(() => attributes.set('when', { at: [new Date()] })).toThrow(/"when": the value\\["at"\\]\\[0\\] is .*not JSON/);
        });`),
    },
  });
  expect(run.exitCode).toBe(0);
  expect(run.events.pop()).toBe(204);
  expect(run.events.sort()).toEqual([
    ['one', 'one', ['Case', 'owner']],
    ['two', 'two', ['Case', 'owner']],
  ]);
});

test('two runs at once in one folder share nothing, and each store is private and removed', async ({}, testInfo) => {
  const temp = testInfo.outputPath('temp');
  fs.mkdirSync(temp);
  const project = createProject({
    'playwright.config.ts': config('{}', `{ outputDir: 'results-' + process.env.WHO }`),
    'a.spec.ts': spec(`
          const fs = require('fs');
          test('a', async ({ testContext: { attributes } }) => {
            expect(attributes.has('who')).toBe(false);
            attributes.set('who', process.env.WHO);
            fs.writeFileSync(process.env.WHO, '');
            await expect.poll(() => fs.existsSync('first') && fs.existsSync('second'), { timeout: 25_000 }).toBe(true);
            expect(attributes.get('who')).toBe(process.env.WHO);
            expect(fs.statSync(process.env.PLAYWRIGHT_TESTNG_STORE).mode & 0o777).toBe(0o700);
            console.log('store: ' + process.env.PLAYWRIGHT_TESTNG_STORE);
          });`),
  });
  const runs = await Promise.all(
    ['first', 'second'].map((WHO) => project.playwright(['test'], { env: { WHO, TMPDIR: temp } })),
  );
  for (const { exitCode, output } of runs) {
    expect(exitCode).toBe(0);
    expect(output).toContain(`store: ${path.join(temp, 'playwright-testng-')}`);
  }
  expect(fs.readdirSync(temp).filter((name) => name.startsWith('playwright-testng'))).toEqual([]);
});
