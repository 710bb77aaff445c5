import { expect, test } from '@playwright/test';
import { checkOptions, refuseMisplacedOptions } from '../../src/config/option-rules';
import { fixtureNames } from '../../src/playwright/fixture-names';

class Notifier {
  onTestFailure() {}
  onMessage() {}
}

test('a listener may have helpers, and the methods of both sides if it is registered on both', () => {
  const both = { onFinish() {}, aroundTest() {} };
  expect(() => checkOptions({ listeners: [new Notifier(), both], workerListeners: [both] })).not.toThrow();
});

for (const [options, message] of [
  [{ listeners: [Notifier] }, 'listeners[0] must be a listener object, such as new MyListener()'],
  [{ listeners: new Notifier() }, 'options.listeners must be an array'],
  [{ listeners: [{}] }, 'has no listener method'],
  [{ listeners: [{ onTestFailed() {} }] }, 'Did you mean onTestFailure()?'],
  [{ listeners: [{ onTestSucess() {}, onStart() {} }] }, 'Did you mean onTestSuccess()?'],
  [{ listeners: [{ onStart: true }] }, 'listeners[0].onStart must be a function'],
  [
    { listeners: [{ aroundTest() {} }] },
    `only called in a worker. Move that method to a listener in withTestNG's "workerListeners"`,
  ],
  [
    { workerListeners: [{ onTestRetry() {} }] },
    `only called in the runner. Move that method to a listener in withTestNG's "listeners"`,
  ],
  [{ retry: { analyzer: { retry: () => true } } }, 'retry.analyzer must be a class or a factory function'],
  [{ retry: { budget: '10' } }, "a percentage such as '10%'"],
  [{ retry: { analyser: Notifier } }, 'Did you mean "analyzer"?'],
  [{ evidence: { screenshots: false } }, 'Did you mean "screenshot"?'],
  [{ onListenerError: 'ignore' }, "must be 'fail' or 'warn', but is 'ignore'"],
]) {
  test(`withTestNG refuses: ${message}`, () => {
    expect(() => checkOptions(options)).toThrow(message);
  });
}

test("one of our options inside Playwright's config is refused", () => {
  expect(() => refuseMisplacedOptions({ retries: 1, listeners: [] })).toThrow('Move it to the second argument');
});

test('fixture names are read as Playwright reads them', () => {
  const named = (source) => fixtureNames(Object.assign(() => {}, { toString: () => source }));
  expect(named('async ({ page, /* a, */ shop: { cart, user }, // b\n locale: l }, { retry }) => { page }')).toEqual([
    'page',
    'shop',
    'locale',
  ]);
  expect(named('function body() { return ({ page }); }')).toEqual([]);
});
