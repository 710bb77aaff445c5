import { expect, test } from '@playwright/test';
import { checkOptions } from '../../../src/config/option-rules';
import { takeListedAllure } from '../../../src/reports/allure/option';
import { isAllurePlaywright } from '../../../src/reports/allure/installation';
import { consoleLog } from '../../../src/reports/console-log';
import { htmlReport } from '../../../src/reports/html/html-report';
import { markdownReport } from '../../../src/reports/markdown/markdown-report';
import { textReport } from '../../../src/reports/text/text-report';
import { xmlReport } from '../../../src/reports/xml/xml-report';

const listed = ['allure-playwright', { detail: false }];

for (const [call, message] of [
  [() => htmlReport({ titel: 'x' }), 'htmlReport: options has no option "titel". Did you mean "title"?'],
  [() => htmlReport({ theme: 'black' }), "options.theme must be 'system' or 'light' or 'dark', but is 'black'."],
  [() => htmlReport({ systemInfo: new Map() }), 'options.systemInfo must be an object of names and values'],
  [() => htmlReport({ systemInfo: { Build: {} } }), 'options.systemInfo.Build must be a string or a number'],
  [() => xmlReport({ file: 'a.xml' }), "xmlReport takes no options, but was given { file: 'a.xml' }."],
  [() => textReport('a.txt'), 'To move results.txt, set outputDir'],
  [() => markdownReport({ stepSummary: 'no' }), "options.stepSummary must be true or false or 'always'"],
  [() => consoleLog({ commentary: 1 }), 'consoleLog: options.commentary must be true or false'],
  [() => checkOptions({ allure: 'yes' }), 'options.allure must be true or false or an object'],
  [() => checkOptions({ allure: { resultDir: 'x' } }), 'Did you mean "resultsDir"?'],
  [() => takeListedAllure([listed], { detail: true }), '"detail" is set both in options.allure and on'],
  [() => takeListedAllure([listed, [...listed]], true), 'lists allure-playwright twice'],
]) {
  test(`refuses: ${message}`, () => {
    expect(call).toThrow(message);
  });
}

test('without the allure option, a listed allure-playwright stays a reporter', () => {
  expect(takeListedAllure([listed], false)).toEqual({ reporters: [listed] });
});

test('allure-playwright is known by name or path, and a project of that name is not taken for it', () => {
  const ours = [
    'allure-playwright',
    './node_modules/allure-playwright/',
    '/p/node_modules/allure-playwright/dist/cjs/index.js',
    'C:\\p\\node_modules\\allure-playwright\\dist\\index.js',
  ];
  const others = ['my-allure-playwright', '/allure-playwright/reporter.ts', '/allure-playwright/dist/slack.js'];
  expect([...ours, ...others].filter(isAllurePlaywright)).toEqual(ours);
});
