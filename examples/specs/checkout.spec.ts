import { expect, log, test } from 'playwright-testng';

test.describe('checkout', () => {
  test.beforeEach(async ({ page }) => {
    await page.goto('/');
  });

  test('shows the shop', async ({ page }) => {
    await expect(page.getByRole('heading')).toHaveMessage('title');
  });

  test('rejects an empty cart', async ({ page, messages }) => {
    await page.getByRole('button', { name: messages.format('cart.pay') }).click();
    await expect(page.getByRole('alert')).toHaveMessage('cart.tooFew', [1]);
  });

  test.each([1, 3])('orders {0}', { dependsOn: 'shows the shop' }, async ({ page, messages }, count) => {
    await page.getByLabel(messages.format('cart.quantity')).fill(String(count));
    await page.getByRole('button', { name: messages.format('cart.pay') }).click();
    log(`Ordered ${count}`);
    await expect(page.getByRole('status')).toHaveMessage('order.placed', { count });
  });

  test('pays by invoice', { tag: '@skipped' }, async ({ parameters }) => {
    test.skip(!parameters.invoices, 'This shop sends no invoices');
  });
});
