import { expect, test } from '@playwright/test';
import { backoffDelay } from '../../src/retry/backoff';
import { budgetSize } from '../../src/retry/budget';
import { retryOn } from '../../src/retry/retry-on';
import { failureSignature, outageSignature } from '../../src/failures/signature';
import { smartRetry } from '../../src/retry/smart-retry';

let lastId = 0;
const failure = (message, failureKind = 'assertion', cause = undefined) => ({
  failureKind,
  errors: [{ name: 'Error', message, cause }],
});
const refused = (url = 'http://shop:3000/') => failure(`page.goto: net::ERR_CONNECTION_REFUSED at ${url}`, 'network');

/** The decisions of one test's analyzer, up to its first refusal. */
function decisions(factory, failures, limits = undefined) {
  const [analyzer, id, made] = [factory(), `test ${++lastId}`, []];
  for (const each of failures) {
    made.push(analyzer.retry({ id, ...each }, limits));
    if (!made.at(-1).retry) break;
  }
  return made;
}
const retries = (...args) => decisions(...args).filter(({ retry }) => retry).length;
const forever = (each) => Array(20).fill(each);

test('retryOn takes kinds, strings, RegExps and predicates, and looks at causes', () => {
  const nested = failure('Could not seed', 'unknown', { name: 'HttpError', message: 'status 503 (a.b)' });
  expect(retries(retryOn(), forever(nested))).toBe(2);
  for (const errors of ['503 (a.b)', 'HttpError', /^status/g, (error) => error.name === 'HttpError']) {
    expect(retries(retryOn({ max: 3, kinds: 'network', errors }), forever(nested))).toBe(3);
    expect(retries(retryOn({ except: [errors] }), forever(nested))).toBe(0);
  }
  expect(retries(retryOn({ errors: '5.3' }), forever(nested))).toBe(0);
  expect(retries(retryOn({ kinds: [] }), forever(nested))).toBe(0);
  expect(retries(retryOn({ kinds: ['network'], errors: '503' }), forever(refused()))).toBe(2);
  expect(() => retries(retryOn({ except: async () => false }), [nested])).toThrow('returned a promise');
});

test('delays grow to their cap, and jitter only shortens them', () => {
  const made = decisions(retryOn({ max: 4, delay: 100, backoff: 3, maxDelay: 1000 }), forever(refused()));
  expect(made.map(({ delay }) => delay)).toEqual([100, 300, 900, 1000, undefined]);
  expect([0, 1].map((random) => backoffDelay({ delay: 100, jitter: 0.2 }, 0, () => random))).toEqual([100, 80]);
  expect(backoffDelay({ delay: 100, jitter: true }, 0, () => 1)).toBe(50);
});

test('smartRetry retries other failures once, and again only while they change', () => {
  expect(retries(smartRetry(), forever(failure('Received: 2')))).toBe(1);
  expect(
    retries(
      smartRetry(),
      ['1', '2', '2', '3'].map((text) => failure(`Received: ${text}`)),
    ),
  ).toBe(2);
  expect(
    retries(
      smartRetry(),
      ['1', '2', '3', '4', '5'].map((text) => failure(`Received: ${text}`)),
    ),
  ).toBe(3);
  expect(retries(smartRetry({ otherRetries: 0 }), forever(failure('x')))).toBe(0);
  expect(retries(smartRetry({ otherRetries: 5 }), forever(failure('x')))).toBe(5);
  expect(retries(smartRetry({ transientKinds: ['timeout'] }), forever(failure('x', 'timeout')))).toBe(3);
});

test('smartRetry gives up on a fault that 3 tests have ended on, and only on that one', () => {
  const factory = smartRetry();
  expect(decisions(factory, forever(refused())).map(({ delay }) => delay)).toEqual([250, 500, 1000, undefined]);
  expect(retries(factory, [refused(), refused()]), 'one that then passes does not count').toBe(2);
  expect(retries(factory, forever(refused('http://shop:3001/a')))).toBe(3);
  decisions(factory, [refused('http://shop/b')], { remaining: 0 });
  expect(retries(factory, forever(refused('http://shop/c')))).toBe(0);
  expect(retries(factory, forever(refused('http://payments/')))).toBe(3);

  const patient = smartRetry({ outageAfter: false });
  expect([1, 2, 3, 4].map(() => retries(patient, forever(refused())))).toEqual([3, 3, 3, 3]);
});

test('signatures ignore ports, ids and timings, and nothing else', () => {
  const same = (a, b) => failureSignature(failure(a)) === failureSignature(failure(b));
  for (const [a, b] of [
    ['at http://127.0.0.1:4001/a', 'at http://127.0.0.1:52000/a'],
    ['order 3f2a9c1e-0000-4000-8000-0123456789ab', 'order 99999999-1111-4111-8111-aaaaaaaaaaaa'],
    ['orderId: 17, id=ab', 'orderId: 18, id=cd'],
    ['session a81bf09c33', 'session 77c0ffee12'],
    ['took 15ms at 2026-01-01T10:00:00.000Z', 'took 1.5 s at 2026-02-02T11:11:11.111Z'],
    ['failed\nCall log:\n  - 3 × retrying', 'failed\nCall log:\n  - 9 × retrying'],
  ]) {
    expect(same(a, b), a).toBe(true);
  }
  for (const [a, b] of [
    ['status 500', 'status 404'],
    ['Received: "Welcome"', 'Received: "Goodbye"'],
    ["Timeout\nCall log:\n  - waiting for locator('a')", "Timeout\nCall log:\n  - waiting for locator('b')"],
  ]) {
    expect(same(a, b), a).toBe(false);
  }
  expect(
    outageSignature(
      failure('fetch failed', 'network', { name: 'Error', message: 'connect ECONNREFUSED 127.0.0.1:81' }),
    ),
  ).toBe('ECONNREFUSED at 127.0.0.1');
});

test('a budget is a count, or a percentage rounded down', () => {
  expect([budgetSize(3, 100), budgetSize('10%', 19), budgetSize('0.7%', 1000), budgetSize(undefined, 5)]).toEqual([
    3,
    1,
    7,
    Infinity,
  ]);
});

test('the analyzers refuse bad options', () => {
  expect(() => retryOn({ kinds: ['netwrok'] })).toThrow("retryOn: options.kinds[0] must be 'network' or");
  expect(() => smartRetry({ maxRetries: 1 })).toThrow('smartRetry: options has no option "maxRetries". Did you mean');
});
