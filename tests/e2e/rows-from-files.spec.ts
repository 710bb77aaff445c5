import { filesOfPage } from '../support/manual';
import { expect, test } from '../support/project';
import { repositoryFiles } from '../support/repository';

test("the manual's recipes read rows from a CSV file and from a workbook", async ({ runProject }) => {
  const files = filesOfPage('docs/rows-from-files.md');
  // As Excel saves it.
  files['orders.csv'] = `\ufeff${files['orders.csv'].replaceAll('\n', '\r\n')}\r\n`;
  [files['orders.xlsx']] = Object.values(repositoryFiles('tests/samples/orders.xlsx'));
  const run = await runProject({ files });
  expect(run.statuses, run.output).toEqual({
    'Müller, Ada in 01067 orders 2': 'passed',
    'Bo in 20095 orders 1': 'passed',
    'Müller, Ada in 01067 pays 10': 'passed',
    'Bo in 20095 pays 5': 'passed',
  });
});
