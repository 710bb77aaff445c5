// These tests use no page, so no browser starts for them.
import { expect, test } from 'playwright-testng';
import { checkout, CheckoutError } from '../app/checkout';

test('refuses a missing cart', ({ locale }) => {
  expect(() => checkout(null, locale)).toThrowMessage('argument.null', ['cart'], { type: CheckoutError });
});

test('names an unknown coupon, whichever it is', ({ locale }) => {
  // An argument that is left out may have any value.
  expect(() => checkout({ quantity: 1, coupon: `OLD${Date.now()}` }, locale)).toThrowMessage('coupon.unknown');
});

test.each([1001, 25_000])(
  'cannot deliver {0}',
  { expectedError: { type: CheckoutError, key: 'cart.tooMany', args: (quantity) => [quantity, 1000] } },
  ({ locale }, quantity) => {
    checkout({ quantity }, locale);
  },
);
