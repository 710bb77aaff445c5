// A tea shop with faults on purpose: its stock service drops connections, its footer is hard-coded, one text has no
// German translation, and the page of the next delivery has three faults that only the audit sees.
const http = require('node:http');
const { checkout, CheckoutError, stock } = require('./checkout');
const { languageOf, pageText } = require('./texts');

const escapeHtml = (text) => text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);

function answerToOrder(query, language) {
  if (!query.has('quantity')) return '';
  try {
    const order = checkout({ quantity: Number(query.get('quantity')), coupon: query.get('coupon') }, language);
    return `<p role="status">${pageText(language, 'order.placed', order)}</p>`;
  } catch (error) {
    if (!(error instanceof CheckoutError)) throw error;
    return `<p role="alert">${escapeHtml(error.message)}</p>`;
  }
}

function shopPage(query, language) {
  const text = (key) => pageText(language, key);
  return `<!doctype html>
    <html lang="${language}">
      <meta charset="utf-8">
      <title>${text('title')}</title>
      <style>body { font: 18px/2 sans-serif; margin: 3em } [role=alert] { color: #b00 }</style>
      <h1>${text('title')}</h1>
      <p>${text('delivery')}</p>
      <form>
        <label>${text('cart.quantity')} <input name="quantity" value="0"></label>
        <label>${text('cart.coupon')} <input name="coupon"></label>
        <button>${text('cart.pay')}</button>
      </form>
      ${answerToOrder(query, language)}
      <footer>Shipping: 4.90</footer>
      <script>console.warn('The footer is hard-coded and ignores the bundles')</script>
    </html>`;
}

/** It says that it is English, writes its date in English, and escapes a name twice. */
function deliveryPage(language) {
  const date = new Date(2030, 9, 14).toLocaleDateString('en-US', { dateStyle: 'long' });
  return `<!doctype html>
    <html lang="en">
      <meta charset="utf-8">
      <h1>${pageText(language, 'next.title')}</h1>
      <p>${pageText(language, 'next.date', { date })}</p>
      <p>${escapeHtml(pageText(language, 'next.packer', { name: "D'Arcy" }))}</p>
    </html>`;
}

const stockClients = new Set();

const server = http.createServer((request, response) => {
  const { pathname, searchParams } = new URL(request.url, 'http://127.0.0.1');
  if (pathname === '/' || pathname === '/delivery') {
    const language = languageOf(request.headers['accept-language']);
    response.setHeader('content-type', 'text/html; charset=utf-8');
    response.end(pathname === '/' ? shopPage(searchParams, language) : deliveryPage(language));
  } else if (pathname !== '/stock') {
    response.writeHead(404).end();
  } else if (stockClients.has(searchParams.get('client'))) {
    response.end(JSON.stringify({ stock }));
  } else {
    stockClients.add(searchParams.get('client'));
    request.socket.resetAndDestroy();
  }
});

server.listen(0, '127.0.0.1', () => console.log(`Listening on http://127.0.0.1:${server.address().port}`));
