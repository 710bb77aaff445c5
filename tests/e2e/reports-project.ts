import fs from 'node:fs';
import path from 'node:path';
import { config } from '../support/project';

export const awkward = '<img src=x onerror=alert(1)></script>]]>&amp; 👩‍👧';

export function allReports(playwright = '{}') {
  const listeners = '[ng.htmlReport(), ng.xmlReport(), ng.textReport(), ng.markdownReport(), ng.consoleLog()]';
  return config(`{ listeners: ${listeners}, allure: true }`, playwright);
}

/** A test with each outcome, in two files so that it can be sharded. */
export const mixedSpecs = {
  'a.spec.ts': `
    import { test, log } from 'playwright-testng';
    const awkward = ${JSON.stringify(awkward)};
    test.describe('cart', () => {
      test.beforeEach(() => {});
      test('passes', { tag: '@smoke', description: 'Plain pass', priority: -1 }, async ({}, info) => {
        log('first line');
        await info.attach('note', { body: 'a note' });
        await test.step('outer', () => info.attach('_internal', { body: 'hidden text' }));
      });
      test(awkward, () => {
        log('\\x1b[31m' + awkward + '\\0');
        throw new TypeError('\\x1b[31m' + awkward + '\\0', { cause: new Error('the cause') });
      });
      test('blocked', { dependsOn: awkward }, () => {});
      test('skips', () => test.skip(true, 'not today'));
    });`,
  'b.spec.ts': `
    import { test, expect } from 'playwright-testng';
    test.describe('stock', () => {
      test.beforeEach('connect', ({}, { retry }) => { if (!retry) throw new Error('read ECONNRESET'); });
      const retryAnalyzer = () => ({ retry: () => ({ retry: true, reason: 'worth another go' }) });
      test('flaky', { retryAnalyzer }, () => {});
    });
    test.each([{ size: 1, due: new Date(0) }])('row {size}', () => {});
    test('mostly', { invocationCount: 2, successPercentage: 50 }, ({}, { title }) => expect(title).toContain('#1'));
    test('known bug', () => { test.fail(); throw new Error('expected'); });`,
};

/** The result files of an Allure folder, in start order, with labels and parameters by name. */
export function allureResults({ dir, read }, folder = 'test-output/allure-results') {
  const byName = (list = []) => Object.fromEntries(list.map(({ name, value }) => [name, value]));
  const walk = (node) => [node, ...(node.steps ?? []).flatMap(walk)];
  return fs
    .readdirSync(path.join(dir, folder))
    .filter((name) => name.endsWith('-result.json'))
    .map((name) => JSON.parse(read(`${folder}/${name}`)))
    .sort((a, b) => a.start - b.start)
    .map((result) => {
      const attachments = walk(result).flatMap((node) => node.attachments ?? []);
      return {
        ...result,
        labels: byName(result.labels),
        parameters: byName(result.parameters),
        steps: walk(result)
          .slice(1)
          .map(({ name }) => name),
        attachments: Object.fromEntries(attachments.map(({ name, source }) => [name, read(`${folder}/${source}`)])),
      };
    });
}
