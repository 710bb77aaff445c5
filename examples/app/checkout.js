const { errorText, languageOf } = require('./texts');

class CheckoutError extends Error {}

const stock = 1000;

/**
 * @param {{ quantity: number, coupon?: string } | null} cart
 * @param {string} [locale]
 */
function checkout(cart, locale) {
  const refuse = (key, ...args) => new CheckoutError(errorText(languageOf(locale), key, ...args));
  if (!cart) throw refuse('argument.null', 'cart');
  if (!(cart.quantity >= 1)) throw refuse('cart.tooFew', 1);
  if (cart.quantity > stock) throw refuse('cart.tooMany', cart.quantity, stock);
  if (cart.coupon && cart.coupon !== 'TEA10') throw refuse('coupon.unknown', cart.coupon);
  return { count: cart.quantity };
}

module.exports = { checkout, CheckoutError, stock };
