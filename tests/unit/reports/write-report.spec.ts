import fs from 'node:fs';
import { expect, test } from '@playwright/test';
import { writeNewReport, writeReport } from '../../../src/reports/write-report';

test('reports written at once under one name are all kept', async ({}, { outputDir }) => {
  await Promise.all(['a', 'b', 'c'].map((text) => writeNewReport(`${outputDir}/r.html`, text)));
  const names = fs.readdirSync(outputDir).sort();
  expect(names).toEqual(['r-2.html', 'r-3.html', 'r.html']);
  expect(names.map((name) => fs.readFileSync(`${outputDir}/${name}`, 'utf8')).sort()).toEqual(['a', 'b', 'c']);
});

test('a failed write names the file and the fix, and leaves no draft', async ({}, { outputDir }) => {
  fs.mkdirSync(`${outputDir}/r.html`, { recursive: true });
  await expect(writeReport(`${outputDir}/r.html`, 'a')).rejects.toThrow(/Cannot write .*r\.html .*Set outputDir/);
  expect(fs.readdirSync(outputDir)).toEqual(['r.html']);
});
