// An ordinary English spec. With `writtenIn: 'en'` in the config, it runs in every language as it is.
import { expect, test } from 'playwright-testng';

test('orders three tins', async ({ page }) => {
  await page.goto('/');
  await expect(page).toHaveTitle('Tea shop');
  await page.getByLabel('Quantity').fill('3');
  await page.getByRole('button', { name: 'Pay' }).click();
  await expect(page.getByRole('status')).toHaveText('Thank you! 3 tins are on their way.');
});

test('refuses more than is in stock', async ({ page }) => {
  await page.goto('/?quantity=2500');
  await expect(page.getByRole('alert')).toHaveText('We can deliver 1,000 at most, not 2,500.');
  await expect(page.getByText('Thank you')).toBeHidden();
});

// This passes, and the audit reports what is wrong with the page: its date, a name, and its `lang`.
test('shows the next delivery', async ({ page }) => {
  await page.goto('/delivery');
  await expect(page.getByRole('heading', { name: 'Your next delivery' })).toBeVisible();
});
