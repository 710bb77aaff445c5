import { expect, test } from '@playwright/test';
import fc from 'fast-check';
import { toJson } from '../../../src/model/json';
import { consoleLog } from '../../../src/reports/console-log';
import { runErrors } from '../../../src/reports/outcomes';
import { plainText } from '../../../src/reports/plain-text';
import { shownSuite } from '../../../src/reports/shown/suite';
import { renderText } from '../../../src/reports/text/lines';
import { rowParameters, traceOf } from '../../../src/reports/wording';
import { classNameOf, methodNameOf } from '../../../src/reports/xml/names';
import { sampleSuite } from './sample-suite.cjs';

test('plain text keeps markup, emoji and line ends, and shows what XML forbids', () => {
  expect(plainText('<b>\x1b[31m👩‍👧\x1b[0m\r\n\t\0\x08\ud800\uffff')).toBe('<b>👩‍👧\n\t␀␈\ufffd\ufffd');
});

test('results.txt has one line for each attempt, whatever its texts', () => {
  const text = fc.string({ unit: fc.oneof(fc.constantFrom('\n', '\r', '\u2028', '\x85', '\x1b[2K'), fc.string()) });
  const property = fc.property(text, (any) => {
    const lines = renderText(shownSuite(sampleSuite([{ name: any, after: any, message: any, retryReason: any }])));
    expect(lines).toMatch(/^\S+ RETRIED \P{Cc}*\n\S+ FAILED \P{Cc}*\n$/u);
    expect(lines).not.toContain('\u2028');
  });
  fc.assert(property, { seed: 1 });
});

test("the console log's texts cannot move the cursor", () => {
  const printed = [];
  const suite = sampleSuite([{ name: 'a\x1b[1A\rb', message: '\x1b[2Jc\bd' }], { print: (text) => printed.push(text) });
  consoleLog().onTestFailure(suite.failed[0]);
  expect(printed).toEqual([expect.stringMatching(/FAILED.* \[web] › a.spec.ts › a b - assertion: c d$/)]);
});

test('results.txt is in start order', () => {
  const suite = sampleSuite([
    { name: 'late', startTime: new Date('2031-01-01') },
    { name: 'early', message: 'no' },
  ]);
  expect(renderText(shownSuite(suite)).split('\n')).toEqual([
    '2030-01-02T03:04:05.001Z FAILED         1 ms [web] › a.spec.ts › early - assertion: no',
    '2031-01-01T00:00:00.000Z PASSED         1 ms [web] › a.spec.ts › late',
    '',
  ]);
});

for (const [status, tests, expected] of [
  ['passed', [{}], []],
  ['failed', [{ message: 'no' }], []],
  ['failed', [{}], ['The run failed although no test did.']],
  ['failed', [{ after: 'no' }], [expect.stringContaining('failOnFlakyTests')]],
  ['interrupted', [{ message: 'no' }], ['The run was interrupted.']],
  ['timedOut', [], ['The run reached its global timeout.']],
]) {
  test(`the verdict ${status} of ${JSON.stringify(tests)} is explained once`, () => {
    expect(runErrors(sampleSuite(tests, { status, failsOnFlakyTests: true })).map(({ message }) => message)).toEqual(
      expected,
    );
  });
}

test('a row reads the same after a trip through a blob', () => {
  const rows = fc.anything({ withBigInt: true, withDate: true, withMap: true, withTypedArray: true });
  const property = fc.property(rows, (row) => {
    fc.pre(row !== undefined);
    expect(rowParameters({ row: JSON.parse(JSON.stringify(toJson(row))) })).toEqual(rowParameters({ row }));
  });
  fc.assert(property, { seed: 1 });
});

test('a trace has every error and cause, and each frame once', () => {
  const message = 'remote said\n    at server.js:1';
  const cause = { name: 'TypeError', message: 'inner' };
  const errors = [{ name: 'Error', message, stack: `Error: ${message}\n    at a.ts:2`, cause }, cause];
  expect(traceOf(errors)).toBe(`Error: ${message}\n    at a.ts:2\nCaused by: TypeError: inner\n\nTypeError: inner`);
});

for (const [titlePath, className, method] of [
  [['a.spec.ts', 'works'], 'a', 'works'],
  [['auth/login.test.mjs', 'admin', 'works'], 'auth.login.admin', 'works'],
  [['v1.2\\db.setup.ts', 'shop.de', 'inner', 'a.b'], 'v1_2.db_setup.shop_de', 'inner › a.b'],
]) {
  test(`${titlePath.join(' › ')} is in the class ${className}`, () => {
    const result = { titlePath, name: titlePath.at(-1) };
    expect([classNameOf(result), methodNameOf(result)]).toEqual([className, method]);
  });
}
