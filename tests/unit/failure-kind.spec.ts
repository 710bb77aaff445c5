import { expect, test } from '@playwright/test';
import { fromPlaywrightError } from '../../src/model/error';
import { classifyFailure } from '../../src/failures/kind';
import { outageSignature } from '../../src/failures/signature';

/** An error as Playwright reports it, with each cause after an arrow. */
const errorOf = (text) =>
  fromPlaywrightError(text.split(' <- ').reduceRight((cause, message) => ({ message, cause }), undefined));
const kindOf = (text) => classifyFailure({ errors: [errorOf(text)], timedOut: false, inSetup: false });
const bidi = 'Error: page.goto: Protocol error (browsingContext.navigate): unknown error\nMessage: Error:';
const gecko = (code) =>
  `WebDriverError: Reached error page: about:neterror?e=${code}&u=http%3A//shop.example%3A3040/&c=UTF-8`;

const network = [
  'Error: apiRequestContext.get: connect ECONNREFUSED 127.0.0.1:41019',
  'Error: apiRequestContext.get: aborted\nCall log:\n  - → GET http://shop/',
  'Error: apiRequestContext.get: read ECONNRESET',
  'Error: route.fetch: aborted',
  'Error: aborted',
  'Error: apiRequestContext.post: Client network socket disconnected before secure TLS connection was established',
  'Error: getaddrinfo ENOTFOUND shop.example',
  'AggregateError: ',
  'TypeError: fetch failed',
  'TypeError: fetch failed <- Error: connect ECONNREFUSED 127.0.0.1:41019',
  'TypeError: fetch failed <- AggregateError: ',
  'TypeError: fetch failed <- ConnectTimeoutError: Connect Timeout Error (attempted address: shop:443, timeout: 10000ms)',
  'TypeError: terminated <- SocketError: other side closed',
  'AxiosError: stream has been aborted',
  'Error: Could not seed order 404: connect ECONNREFUSED 10.0.0.5:500',
  'Error: Command failed: curl shop\ncurl: (7) Failed to connect to shop port 443: Connection refused',
  'Error: page.goto: net::ERR_CONNECTION_CLOSED at https://shop/status/500',
  'Error: page.goto: net::ERR_INCOMPLETE_CHUNKED_ENCODING at http://shop/',
  'Error: page.goto: net::ERR_HTTP2_PROTOCOL_ERROR at https://shop/',
  'WebDriverError: unknown error: net::ERR_NAME_NOT_RESOLVED\n  (Session info: chrome=140)',
  'Error: page.goto: NS_ERROR_UNKNOWN_HOST',
  `${bidi} NS_ERROR_NET_PARTIAL_TRANSFER`,
  ...['connectionFailure', 'dnsNotFound', 'netReset', 'netInterrupt', 'netTimeout', 'proxyConnectFailure'].map(gecko),
  'Error: page.goto: Error resolving “shop.example”: Name or service not known',
  'Error: page.goto: Could not connect to shop: Connection refused',
  'Error: page.goto: Connection terminated unexpectedly',
  'Error: page.goto: Error receiving data: Connection reset by peer',
  'Error: page.goto: Server returned nothing (no headers, no data)',
  'Error: page.goto: Failure when receiving data from the peer',
  "Error: page.goto: Couldn't resolve host name",
  "Error: page.goto: Couldn't connect to server",
  'Error: page.goto: Could not connect to the server.',
  'Error: page.goto: A server with the specified hostname could not be found.',
  'Error: page.evaluate: TypeError: Failed to fetch\n    at eval (<anonymous>:1:17)',
  'Error: page.evaluate: TypeError: Load failed',
  'Error: page.evaluate: TypeError: NetworkError when attempting to fetch resource.',
  'Error: page.evaluate: TypeError: Content-Length header of network response exceeds response Body.',
];

const others = {
  script: [
    'TypeError: fetch failed <- Error: self-signed certificate',
    'TypeError: fetch failed <- Error: redirect count exceeded',
    'TypeError: fetch failed <- Error: unknown scheme',
    'TypeError: fetch failed <- Error: error:0A00010B:SSL routines:ssl3_get_record:wrong version number',
    'Error: apiRequestContext.get: 500 Internal Server Error\nResponse text:\ndb: Connection refused',
    'Error: apiRequestContext.get: 422 \nResponse text:\nconnect ECONNREFUSED 10.0.0.5:5432',
    'Error: apiRequestContext.get: Max redirect count exceeded',
    'Error: page.goto: net::ERR_CERT_AUTHORITY_INVALID at https://shop/?last=ECONNRESET',
    'Error: page.goto: net::ERR_TOO_MANY_REDIRECTS at http://shop/',
    'Error: page.goto: net::ERR_HTTP2_INADEQUATE_TRANSPORT_SECURITY at https://shop/',
    'Error: page.goto: net::ERR_ABORTED at http://shop/',
    'Error: page.goto: NS_ERROR_NET_ERROR_RESPONSE',
    `${bidi} NS_ERROR_REDIRECT_LOOP`,
    `${bidi} NS_ERROR_GENERATE_FAILURE(NS_ERROR_MODULE_SECURITY, MOZILLA_PKIX_ERROR_SELF_SIGNED_CERT)`,
    'Error: page.goto: Unacceptable TLS certificate',
    'SyntaxError: Unexpected token \'E\', "ECONNRESET" is not valid JSON',
    "TypeError: Cannot read properties of undefined (reading 'ECONNRESET')",
    'NoSuchSessionError: This driver instance does not have a valid session ID (did you call WebDriver.quit()?)',
  ],
  unknown: [
    'Error: Login failed with status 502: upstream: Connection refused',
    'Error: HTTP 500 - connect ECONNREFUSED 10.0.0.5:5432',
    'Error: POST /orders: 503 Service Unavailable: socket hang up',
    'Error: The API answered {"error":"read ECONNRESET"}',
    'Error: Unexpected page: <!DOCTYPE html><pre>Error: connect ECONNREFUSED</pre>',
    'Error: The payment was aborted',
    'AbortError: This operation was aborted',
    'AggregateError: All promises were rejected',
    ...['nssFailure2', 'redirectLoop', 'malformedURI'].map(gecko),
  ],
  assertion: ['Error: expect(received).toBe(expected) // Object.is equality\n\nExpected: read ECONNRESET'],
  timeout: [
    'TypeError: fetch failed <- HeadersTimeoutError: Headers Timeout Error',
    'NoSuchElementError: Unable to locate element: {"method":"link text","selector":"Connection refused"}',
  ],
};

for (const [kind, texts] of Object.entries({ network, ...others })) {
  test(`the errors of kind ${kind}`, () => {
    expect(texts.filter((text) => kindOf(text) !== kind)).toEqual([]);
  });
}

test("an AggregateError from the user's own code is no network fault", () => {
  const error = { name: 'AggregateError', message: '', stack: 'AggregateError: \n    at /shop/a.spec.ts:3:9' };
  expect(classifyFailure({ errors: [error], timedOut: false, inSetup: false })).toBe('unknown');
});

test('an outage is the fault and the host, wherever a browser names it', () => {
  const outageOf = (text) => outageSignature({ errors: [errorOf(text)], failureKind: 'network' });
  expect(
    [
      gecko('dnsNotFound'),
      'Error: page.goto: Error resolving “shop.example”: Name or service not known',
      'Error: page.goto: NS_ERROR_NET_RESET\nCall log:\n  - navigating to "http://shop.example:81/a", waiting until "load"',
      'Error: apiRequestContext.get: aborted\nCall log:\n  - → GET http://ann:secret@shop.example/a',
    ].map(outageOf),
  ).toEqual(
    ['dnsNotFound', 'Error resolving', 'NS_ERROR_NET_RESET', 'aborted'].map((fault) => `${fault} at shop.example`),
  );
});
