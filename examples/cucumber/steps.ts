import { createBdd, test as bddTest } from 'playwright-bdd';
import { expect, mergeTests } from 'playwright-testng';

// The generated specs import this `test`, which gives the scenarios worker listeners, evidence and `messages`.
export const test = mergeTests(bddTest);
const { Given, When, Then } = createBdd(test);

Given('I am in the shop', async ({ page }) => {
  await page.goto('/');
});

When('I order {int}', async ({ page, messages }, quantity: number) => {
  await page.getByLabel(messages.format('cart.quantity')).fill(String(quantity));
  await page.getByRole('button', { name: messages.format('cart.pay') }).click();
});

Then('I see the error {string}', async ({ page }, key: string) => {
  await expect(page.getByRole('alert')).toHaveMessage(key);
});

Then('the footer says {string}', async ({ page }, key: string) => {
  await expect(page.getByRole('contentinfo')).toHaveMessage(key, undefined, { timeout: 500 });
});

Then('the stock is {int}', async ({ request, testResult }, stock: number) => {
  const response = await request.get('/stock', { params: { client: testResult.id } });
  expect(await response.json()).toEqual({ stock });
});
