import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from '@playwright/test';
import fc from 'fast-check';
import MarkdownIt from 'markdown-it';
import { rerunCommand } from '../../../src/reports/commands';
import { renderMarkdown } from '../../../src/reports/markdown/document';
import { markdownReport } from '../../../src/reports/markdown/markdown-report';
import { shownSuite } from '../../../src/reports/shown/suite';
import { sampleSuite } from './sample-suite.cjs';

const renderer = new MarkdownIt({ html: true, linkify: true });
const markdownOf = (tests, own) => renderMarkdown(shownSuite(sampleSuite(tests, own)), 60_000);
const tokensOf = (markdown) => renderer.parse(markdown, {}).flatMap((token) => token.children ?? token);

test("the user's text adds nothing but code, where GitHub finds no mentions, emoji or maths either", () => {
  const outsideCode = (text) => {
    const knownIssue = { issue: `x${text}`, until: '2031-01-31' };
    const tests = [
      { name: text, message: `x${text}` },
      { name: text, after: text },
      { name: text, message: text, knownIssue },
    ];
    const markdown = markdownOf(tests, { name: text, errors: [{ name: 'Error', message: text }] });
    return tokensOf(markdown)
      .filter(({ type }) => type !== 'fence')
      .map(({ type, content }) => (type === 'code_inline' ? type : `${type} ${content}`));
  };
  const awkward = fc.constantFrom(
    ...['`', '``', '```', '`'.repeat(90), '\\', '\n', '\n\n', '\r', '\u2028', ' ', '    ', '|', '\n|-|-|\n', '\0'],
    ...['[a](http://a.example)', '![a](a.png)', '<img src=a>', '-->', 'www.a.example', 'a@a.example', '&amp;'],
    ...['@octocat', '#12', 'GH-12', ':tada:', '$a$', '$$', '[^1]', '[ ] ', '**', '_', '~~', '# ', '> [!NOTE]'],
  );
  const expected = outsideCode('plain');
  const property = fc.property(fc.string({ unit: fc.oneof(awkward, fc.string()) }), (text) => {
    expect(outsideCode(text)).toEqual(expected);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test("a title reads as it was written, and an issue's link leads where it should", () => {
  const issue = 'https://tracker.example/a_(b)?c=`d`&copy;=\\e';
  const tokens = tokensOf(
    markdownOf([{ name: '`a` \\| <b>`', message: 'no', knownIssue: { issue, until: '2031-01-31' } }]),
  );
  expect(tokens.map(({ content }) => content)).toContain('[web] › a.spec.ts › `a` \\| <b>`');
  const links = tokens.filter(({ type }) => type === 'link_open');
  expect(links.map((link) => decodeURI(link.attrGet('href')))).toEqual([issue]);
});

test('a long summary is cut, says what was cut, and keeps each section and the command', () => {
  const failures = Array.from({ length: 2000 }, (_, index) => ({ message: `${index % 500} ${'語'.repeat(150)}` }));
  const markdown = markdownOf([...failures, ...Array(500).fill({ after: 'no' })]);
  expect(Buffer.byteLength(markdown)).toBeLessThanOrEqual(60_000);
  expect(markdown).toMatch(
    /Cut.*: 1 more test\..*Cut.*: 470 more, with 1880 tests\..*### Flaky.*470 more tests.*--test-list/s,
  );
});

for (const [own, tests, command] of [
  [{}, [{ message: 'no' }], 'npx playwright test --test-list test-output/failed.txt'],
  [
    { configFile: path.resolve('playwright.config.ts') },
    [{ message: 'no' }],
    'npx playwright test --test-list test-output/failed.txt',
  ],
  [
    { configFile: path.resolve('e2e/my config.ts'), outputDir: '-out' },
    [{ message: 'no' }],
    'npx playwright test --config "e2e/my config.ts" --test-list ./-out/failed.txt',
  ],
  [{}, [{}], undefined],
  [{ status: 'failed' }, [{}], undefined],
  [{}, [{ message: 'no', titlePath: ['a › b.spec.ts', 'test'] }], undefined],
]) {
  test(`the rerun command of ${JSON.stringify([own, tests])}`, () => {
    expect(rerunCommand(sampleSuite(tests, own))).toBe(command);
  });
}

test('a shell reads the path in the command as it is', () => {
  test.skip(process.platform === 'win32', 'needs sh');
  for (const outputDir of ['a b', "it's", '$HOME', '`echo a`', 'a"b', 'a;b&c', '*', '~', 'a\n```\nb', 'ü']) {
    const { content } = tokensOf(markdownOf([{ message: 'no' }], { outputDir })).at(-1);
    const printed = execFileSync('sh', ['-c', content.replace('npx playwright test --test-list', 'printf %s')]);
    expect(printed.toString()).toBe(`${outputDir}/failed.txt`);
  }
});

test.describe('GITHUB_STEP_SUMMARY', () => {
  const original = process.env.GITHUB_STEP_SUMMARY;
  test.afterEach(() => (process.env.GITHUB_STEP_SUMMARY = original ?? ''));

  async function appendTo(before, options, own) {
    const file = (process.env.GITHUB_STEP_SUMMARY = test.info().outputPath('step.md'));
    fs.writeFileSync(file, before);
    const tests = Array.from({ length: 100 }, (_, index) => ({ message: `cause ${index}` }));
    await markdownReport(options).generateReport(sampleSuite(tests, own), test.info().outputDir);
    return [file, test.info().outputPath('summary.md')].map((name) => fs.readFileSync(name, 'utf8'));
  }

  const shard = { current: 1, total: 2 };
  for (const [options, own, appends] of [
    [{}, {}, true],
    [{ stepSummary: false }, {}, false],
    [{}, { shard }, false],
    [{ stepSummary: 'always' }, { shard }, true],
  ]) {
    test(`is ${appends ? 'appended to' : 'left alone'} with ${JSON.stringify([options, own])}`, async () => {
      const [step, summary] = await appendTo('earlier', options, own);
      expect(step).toBe(appends ? `earlier\n\n${summary}` : 'earlier');
    });
  }

  test("stays within GitHub's limit with what it holds already", async () => {
    const [step] = await appendTo('x'.repeat(2 ** 20 - 2000));
    expect(Buffer.byteLength(step)).toBeLessThanOrEqual(2 ** 20);
    expect(step.slice(-2000)).toContain('Run failed');
  });

  test('loses a green summary when the run fails after it', async ({}, { outputDir }) => {
    const file = (process.env.GITHUB_STEP_SUMMARY = test.info().outputPath('step.md'));
    fs.writeFileSync(file, 'früher');
    const [listener, suite] = [markdownReport(), sampleSuite([{}])];
    for (const status of ['passed', 'failed'])
      await listener.generateReport(Object.assign(suite, { status }), outputDir);
    expect(fs.readFileSync(file, 'utf8').match(/früher|Run (passed|failed:)/g)).toEqual(['früher', 'Run failed:']);
  });

  test('that cannot be written is an error with a fix', async ({}, { outputDir }) => {
    process.env.GITHUB_STEP_SUMMARY = path.join(outputDir, 'missing/step.md');
    const written = markdownReport().generateReport(sampleSuite([{}]), outputDir);
    await expect(written).rejects.toThrow(/GITHUB_STEP_SUMMARY.*ENOENT.*stepSummary: false/);
  });
});
