import { expect, test } from '@playwright/test';
import fc from 'fast-check';
import { plainText } from '../../../src/reports/plain-text';
import { shownSuite } from '../../../src/reports/shown/suite';
import { renderXml } from '../../../src/reports/xml/document';
import { readXml } from './read-xml';
import { sampleSuite } from './sample-suite.cjs';

test('any text leaves the XML well-formed, and reads back as it was', async ({ page }) => {
  const awkward = fc.constantFrom(']]>', ']', '<![CDATA[', '&amp;', '"', "'", '\n', '\t', '\r', '\x1b[1m', '\uffff');
  const anyCodeUnit = fc.oneof(fc.nat(0xff), fc.nat(0xffff)).map((code) => String.fromCharCode(code));
  const texts = fc.sample(fc.string({ unit: fc.oneof(awkward, anyCodeUnit), minLength: 1 }), { seed: 1, numRuns: 300 });
  const tests = texts.map((text) => ({ name: text, description: text, message: text, logs: [text], tags: [text] }));

  const { methods } = await readXml(page, renderXml(shownSuite(sampleSuite(tests))));
  expect(methods.map(({ name, description, message, lines }) => [name, description, message, ...lines])).toEqual(
    texts.map((text) => Array(4).fill(plainText(text))),
  );
});
