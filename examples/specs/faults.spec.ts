import { expect, test } from 'playwright-testng';

test(
  'reads the stock',
  { tag: '@retried', description: 'The server drops the first connection of each client, so this passes on a retry.' },
  async ({ request, testResult }) => {
    const response = await request.get('/stock', { params: { client: testResult.id } });
    expect(await response.json()).toEqual({ stock: 1000 });
  },
);

test(
  'FAILS ON PURPOSE: the footer is translated',
  { tag: '@deliberate-failure', description: 'The footer is hard-coded. The failure leaves evidence.' },
  async ({ page }) => {
    await page.goto('/');
    await expect(page.getByRole('contentinfo')).toHaveMessage('shipping', undefined, { timeout: 500 });
  },
);

test(
  'FAILS ON PURPOSE IN GERMAN: the whole page is localized',
  { tag: '@untranslated', description: 'The German bundle lacks one text, so the shop shows the English one.' },
  async ({ page }) => {
    await page.goto('/?quantity=2');
    await expect(page).toBeLocalized({ timeout: 500 });
  },
);
