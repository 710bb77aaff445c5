import { expect, test } from '@playwright/test';
import fc from 'fast-check';
import { createMask } from '../../../src/masking/mask';
import { reportFiles } from '../../../src/reports/report-files';
import { shownSteps } from '../../../src/reports/shown/steps';
import { shownSuite } from '../../../src/reports/shown/suite';
import { reachFor, shownErrors, shownLogs, shownText } from '../../../src/reports/wording';
import { allReports } from './all-reports';
import { sampleSuite } from './sample-suite.cjs';

const secret = 'QZXJ-hunter2-JXZQ';
const mask = createMask([secret], []);
const error = (message) => ({ name: 'Error', message });
const step = (title, own = {}) => ({ title, category: 'pw:api', location: {}, duration: 1, steps: [], ...own });

test('no report shows a secret, wherever it is, and the results keep it', async ({}, { outputDir }) => {
  const text = `a ${secret} b`;
  const errors = [{ name: text, message: text, stack: `    at ${text}`, cause: error(text) }];
  const issue = { issue: `https://tracker.example/${secret}`, until: '2030-01-03' };
  const everywhere = {
    ...{
      name: text,
      description: text,
      tags: [text],
      row: { [text]: text, cookie: 'sid=hunter2' },
    },
    ...{ message: text, errors, after: text, retryReason: text, logs: [text, 'QZXJ-\x1b[1mhunter2-JXZQ'] },
    hooks: [{ type: 'afterEach', name: text, status: 'failed', error: errors[0], startTime: new Date(), duration: 1 }],
    testResult: { steps: [step(text, { subtitle: text, error: {} })] },
    attachments: [
      { name: text, contentType: 'text/markdown', body: Buffer.from(text) },
      { name: 'wide', contentType: 'text/plain', body: Buffer.from(`\ufeff${text}`, 'utf16le') },
      { name: 'trace', contentType: 'application/zip', path: '/a-QZXJ_hunter2_JXZQ-b/trace.zip' },
    ],
  };
  const tests = [
    everywhere,
    { status: 'skipped', skipReason: text },
    { message: text, knownIssue: issue },
    { declaredIssues: [issue] },
  ];
  const suite = sampleSuite(tests, { mask, errors, name: text });
  suite.contexts[0].name = text;

  for (const [name, report] of Object.entries(await allReports(suite, outputDir))) {
    expect(report, name).toContain('a *** b');
    expect(report.replaceAll('␀', ''), name).not.toContain('hunter2');
  }
  expect(suite.failed[0].errors[0].message).toBe(text);
});

test('our commands and the names of files are never masked', async ({}, { outputDir }) => {
  const trace = { name: 'trace', contentType: 'application/zip', path: 'test-results/a-b/trace.zip' };
  const errors = [{ ...error('a test failed'), stack: '    at /specs/test/a.spec.ts:1:1' }];
  const tests = [{ name: 'b', message: 'a test failed', errors, attachments: [trace] }];
  const suite = sampleSuite(tests, { mask: createMask(['test', 'playwright', '1.66'], []) });
  const { html, markdown } = await allReports(suite, outputDir);
  expect(markdown).toContain('npx playwright test --test-list test-output/failed.txt');
  for (const text of ['a *** failed', 'show-trace test-results/a-b/trace.zip', 'test/a.spec.ts:1:1', '1.66.1']) {
    expect(html).toContain(text);
  }
});

test('a cut shows no part of a secret, however much masking has shortened the text before it', () => {
  const limit = 1000;
  const long = 'L'.repeat(500);
  const both = createMask([secret, long], []);
  const cuts = fc.constantFrom(limit, reachFor(limit));
  const property = fc.property(cuts, fc.nat(secret.length), fc.nat(121), (cut, overlap, times) => {
    const before = `${long} `.repeat(times).slice(0, Math.floor((cut - overlap) / 501) * 501);
    const text = `${before.padEnd(cut - overlap, '.')}${secret}${'.'.repeat(100)}`;
    expect(shownText(text, both, limit)).not.toMatch(/[QZXJL]/);
  });
  const examples = [[reachFor(limit), 5, 121]];
  fc.assert(property, { seed: 1, numRuns: 40, examples });
});

test('a text within the cap is whole, and a longer one says that it was cut', () => {
  expect(shownText('x'.repeat(10_000), mask)).toHaveLength(10_000);
  expect(shownText('ab😀', mask, 3)).toBe('ab… (cut)');
});

test('of many errors and lines, the first and the last are kept', () => {
  const texts = Array.from({ length: 10_000 }, (_, index) => `number ${index}`);
  const errors = shownErrors(texts.map(error), mask).map(({ message }) => message);
  expect(errors).toEqual([...texts.slice(0, 19), '9980 more errors', 'number 9999']);
  const logs = shownLogs(texts, mask).map(({ text }) => text);
  expect([logs[0], logs.at(-1)]).toEqual(['number 0', 'number 9999']);
  expect(logs).toContain(`Not shown: ${texts.length - logs.length + 1} lines`);
});

test('huge errors, soft failures and logs give small reports', async ({}, { outputDir }) => {
  const huge = '{"id":"a"},'.repeat(455_000);
  const soft = Array(1000).fill(error(huge.slice(0, 5000)));
  const tests = [...Array(16).fill({ message: huge }), { message: 'soft', errors: soft, logs: [huge, huge] }];
  const reports = await allReports(sampleSuite(tests), outputDir);
  for (const name of ['html', 'xml']) expect(reports[name].length, name).toBeLessThan(1_000_000);
  for (const name of ['console', 'text', 'markdown']) expect(reports[name].length, name).toBeLessThan(30_000);
});

test('past the cap for the run, each cause still has one full error, and each test the start of its own', () => {
  const failure = (letter) => ({ message: letter.repeat(9000) });
  const { results } = shownSuite(sampleSuite([...Array(1000).fill(failure('a')), failure('b')]));
  const lengths = results.map(({ errors }) => errors[0].message.length);
  expect([lengths[0], lengths[999], lengths[1000]]).toEqual([9000, 200 + '… (cut)'.length, 9000]);
  expect(lengths.reduce((a, b) => a + b)).toBeLessThan(5_200_000);
});

test('of many steps, the failed ones and those around the last are kept', () => {
  const steps = Array.from({ length: 1000 }, (_, index) => step(`${index}`, index % 500 === 5 ? { error: {} } : {}));
  const titles = shownSteps(steps, mask).map(({ title }) => title);
  expect(titles.slice(0, 4)).toEqual(['Not shown: 5 steps', '5', 'Not shown: 459 steps', '465']);
  expect(titles.slice(-2)).toEqual(['515', 'Not shown: 484 steps']);
});

test("each report's file is known by its start, and a user's is not", async ({}, { outputDir }) => {
  const { html, xml, text, markdown } = await allReports(sampleSuite([{}]), outputDir);
  const starts = [html, xml, text, markdown, '<!doctype html><html lang="en">', '# Summary'].map((t) =>
    t.slice(0, 300),
  );
  expect(reportFiles.map(({ start }) => starts.filter((each) => start.test(each)))).toEqual(
    starts.slice(0, 4).map((each) => [each]),
  );
});
