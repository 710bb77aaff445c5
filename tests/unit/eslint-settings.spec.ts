import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from '@playwright/test';
import { ESLint } from 'eslint';

const unawaited = ['toHaveMessage', 'toHaveMessages', 'toContainMessage', 'toBeLocalized'];
const factory = `
test.describe.each(['card', 'invoice'])('paying by {0}', (method) => {
  test.beforeEach(({ page }) => page.goto(method));

  test('is offered', { priority: 1 }, async ({ page }) => {
    await expect(page.getByRole('radio')).toHaveMessage(method);
  });
});
`;
const source = `import { expect, test } from 'playwright-testng';

test.each([1, 2])('row {0}', { timeout: 1000 }, async ({ page }, row) => {
  expect(String(row)).toMatchMessage('count');
  await expect(page.getByRole('alert')).toHaveMessage('count', [row]);
  ${unawaited.map((name) => `expect(page.getByRole('alert')).${name}('count');`).join('\n')}
});
${factory}${factory}`;

test("the manual's ESLint settings find each unawaited matcher, and nothing else", async ({}, testInfo) => {
  const manual = fs.readFileSync(path.join(__dirname, '../../docs/adoption.md'), 'utf8');
  fs.writeFileSync(testInfo.outputPath('eslint.config.mjs'), manual.match(/^```js\n([^]*?)^```/m)[1]);
  const [{ messages }] = await new ESLint({ cwd: testInfo.outputDir }).lintText(source, { filePath: 'a.spec.mjs' });
  expect(messages.map(({ message }) => message)).toEqual(
    unawaited.map((name) => `'${name}' must be awaited or returned.`),
  );
});
