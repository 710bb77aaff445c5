import { audit } from '../support/audit';
import { config, expect, spec, test } from '../support/project';
import { sharedRun } from '../support/shared-run';

const audited = (options = '', playwright = '{}') => config(`{ listeners: [auditor()], ${options} }`, playwright);

test('successPercentage tolerates the first failures, and neither shards nor reruns add to them', async ({
  runProject,
}) => {
  const run = await runProject({
    files: {
      'playwright.config.ts': audited('', '{ fullyParallel: true, workers: 2 }'),
      'a.spec.ts': spec(`
        const failingOn = (...numbers) => ({}, { title }) => expect(numbers).not.toContain(Number(title.split('#')[1] ?? 1));
        test('within', { invocationCount: 5, successPercentage: 60 }, failingOn(2, 4));
        test('beyond', { invocationCount: 5, successPercentage: 60 }, failingOn(1, 2, 3));
        test('single', { successPercentage: 50, retryAnalyzer: ng.retryOn({ max: 1 }) }, failingOn(1));
        test('strict', { invocationCount: 2 }, failingOn(2));
        test.describe(() => {
          test.beforeAll(() => { throw new Error('no database'); });
          test('set-up', { invocationCount: 2, successPercentage: 0 }, () => {});
        });
        test.describe(() => {
          test.afterEach(() => new Promise(() => test.setTimeout(1)));
          test('teardown', { successPercentage: 0 }, () => {});
        });`),
    },
  });
  const suite = audit(run);
  expect(suite.withinPercentage).toEqual(['beyond #1', 'beyond #2', 'single', 'within #2', 'within #4']);
  expect(suite.failed).toEqual(['beyond #3', 'set-up #1', 'strict #2', 'teardown']);
  expect(suite.final('within #2')).toMatchObject({
    method: 'onTestFailedButWithinSuccessPercentage',
    failureKind: 'assertion',
  });
  expect(run.test('within #4').annotations).toContainEqual({
    type: 'tolerated',
    description: expect.stringContaining('Failure 2 of the 2'),
  });
  expect(run.read('test-output/failed.txt').match(/\S+ #\d$/gm)).toEqual([
    'beyond #3',
    'set-up #1',
    'set-up #2',
    'strict #2',
  ]);

  const alone = await run.playwright(['test', '-g', 'beyond #3']);
  expect([alone.exitCode, audit(alone).failed]).toEqual([1, ['beyond #3']]);
  const sharded = await run.playwright(['test', '-g', 'within', '--shard=1/2', '--reporter=line']);
  expect([sharded.exitCode, audit(sharded).outcomes.length]).toEqual([0, 5]);
});

const transformers = `transformers: [
  (options, { title }) => { if (title === 'disabled') options.enabled = true; },
  (options, { titlePath, file, row }) => {
    if (options.annotation?.type === 'throws') options.expectedError = { message: options.annotation.description };
    if (row === 'twice') options.invocationCount = 2;
    if (options.enabled) options.description = titlePath.join(' > ') + ' in ' + require('path').basename(file);
  },
]`;
const scenario = sharedRun(audited(transformers, `{ use: { locale: 'de-DE' } }`), {
  'locales/errors.properties': 'null={0} must not be null\nbye=Goodbye\nany={0}: {1}',
  'locales/errors_de.properties': 'null={0} darf nicht null sein',
});

const described = scenario(
  spec(`
    class Base extends Error {}
    class Sub extends Base {}
    const throwing = (error) => () => { throw error; };
    const it = (title, expectedError, body) => test(title, { expectedError }, body);
    // An expected failure spares the worker a restart.
    test.afterEach(({}, { title }) => test.fail(title.startsWith('failed')));
    it('passed: subclass', { type: Base }, throwing(new Sub()));
    it('passed: rejection', { message: 'bad input' }, async () => { throw new Error('bad input'); });
    it('passed: dot matches a line break', { message: /one.*/g }, throwing(new Error('one\\ntwo')));
    it('passed: open argument', { key: 'null' }, throwing(new Error('x darf nicht null sein')));
    it('failed: other type', { type: Sub }, throwing(new Base('b')));
    it('failed: nothing thrown', {}, () => {});
    it('failed: part of the message', { message: /^two$/m }, throwing(new Error('one\\ntwo')));
    it('failed: unknown key', { key: 'nul' }, throwing(new Error('x')));
    it('failed: failed assertion', { type: Error }, () => expect(1).toBe(2));
    it('timedOut: timeout', {}, () => { test.setTimeout(50); return new Promise((_, reject) => setTimeout(reject, 100, new Error())); });
    it('skipped: skip', { type: Error }, () => test.skip());
    test.each([['passed', 'cart'], ['failed', 'user']])('{0}: row', { expectedError: { key: 'null', args: ([, name]) => [name] } },
      throwing(new Error('cart darf nicht null sein')));`),
);

test('expectedError passes only for the error that it describes', async () => {
  const run = await described();
  expect(run.tests).toHaveLength(13);
  for (const { title, results } of run.tests) expect.soft(results[0].status, title).toBe(title.split(':')[0]);
  expect(run.errorOf('failed: other type')).toContain('Expected the test to throw Sub, but it threw Base: "b"');
  expect(run.test('failed: nothing thrown').results[0].error.location).toMatchObject({
    file: `${run.dir}/a.spec.ts`,
    line: 5,
  });
  expect(run.errorOf('failed: row')).toContain('user darf nicht null sein');
});

const faults = scenario(
  spec(`
    import assert from 'node:assert';
    let page;
    test.beforeAll(async ({ browser }) => { await (page = await browser.newPage()).setContent('<input class=quantity><input class=quantity>'); });
    expect.extend({ toBreak() { throw new TypeError('no quantity'); } });
    const order = () => { throw new TypeError('page size: the quantity must be positive'); };
    const timeout = () => page.getByLabel('quantity must be').fill('0', { timeout: 1 });
    const faults = {
      'matcher error': [() => expect(null).toContain('quantity'), /.*toContain.*/],
      'wrong subject': [() => expect('quantity').toBeVisible(), /.*can be only used.*/],
      'own matcher': [() => expect(1).toBreak(), /no quantity/],
      'diff': [() => expect({ quantity: 'must be' }).toEqual({}), /.*toEqual.*/],
      'poll': [() => expect.poll(() => 'quantity', { timeout: 100 }).toBe(''), /.*Expected.*Received.*/],
      'toPass': [() => expect(order).toPass({ timeout: 100 }), /.*Timeout 100ms.*/],
      'web-first': [() => expect(page.locator('#quantity')).toBeVisible({ timeout: 1 }), /.*toBeVisible.*/],
      'node:assert': [() => assert.deepStrictEqual({ quantity: 0 }, {}), /Expected values.*/],
      'unknown key': [() => expect('').not.toMatchMessage('quantity'), /No message "quantity".*/],
      'bad argument': [() => ng.loadMessages({ quantity: 1 }), /.*has no option.*/],
      'timeout': [timeout, /.*[Tt]imeout.*/],
      'wrapped timeout': [() => timeout().catch(({ message }) => { throw new Error('Cannot order: ' + message); }), /Cannot order.*/],
      'strict mode': [() => page.locator('.quantity').fill('0'), /.*strict mode violation.*/],
      'strict evaluate': [() => page.locator('.quantity').evaluate(() => {}), /.*resolved to 2.*/],
      'other call': [() => page.touchscreen.tap(1, 1), /touchscreen\\.tap: .*/],
      'navigation': [() => page.goto('quantity'), /page\\.goto: .*/],
    };
    const nets = [{}, { type: TypeError }, { message: /.*quantity.*/ }, { message: /.*(quantity must|exceeded|not found).*/ }, { key: 'any' }];
    for (const [name, [fault, message]] of Object.entries(faults)) {
      nets.forEach((expectedError, index) => test.fail(name + ' ' + index, { expectedError }, () => fault()));
      test(name + ' named', { expectedError: { message } }, () => fault());
    }
    test('class', { expectedError: { type: ng.errors.TimeoutError } }, () => timeout());
    test.fail('soft', { expectedError: {} }, () => { expect.soft(1).toBe(2); order(); });
    const application = {
      'in a step': () => test.step('step', order),
      'in a poll': () => expect.poll(order).toBe(1),
      'in the page': () => page.evaluate(order),
      'asserted': () => assert(false, 'the quantity must be positive'),
    };
    for (const [name, run] of Object.entries(application)) test(name, { expectedError: nets[2] }, () => run());
    test('worded like a call', { expectedError: { type: RangeError } }, () => { throw new RangeError('page.size: too big'); });
    test('native', { expectedError: { type: SyntaxError } }, () => JSON.parse('{'));`),
);

test('expectedError takes a fault of the test only where it is named', async () => {
  const run = await faults();
  expect(run.tests).toHaveLength(16 * 6 + 8);
  expect(run.tests.filter(({ status }) => status !== 'expected').map(({ title }) => title)).toEqual([]);
});

const rows = scenario({
  'a.spec.ts': spec(`
    test.each([{ user: { name: 'admin' } }, { user: { name: 'admin' } }])('as {user.name}', ({ testResult }, row, info) =>
      expect([testResult.row, info.title]).toEqual([row, testResult.name]));
    test.each(function* () { yield [1, 2]; })('{0} < {1}', ({}, [a, b]) => expect(a).toBeLessThan(b));
    test.each(new Set(['once', 'twice']))((row) => 'row ' + row, () => {});
    test.skip.each([1])('skipped {0}', () => {});
    test.describe.each(['once', 'twice'])('factory {0}', { tag: '@factory' }, (row) => {
      test('instance ' + row, ({ testResult }) => expect([testResult.row, testResult.tags]).toEqual([row, ['@factory']]));
    });
    test.describe('outer', { timeout: 1234, enabled: false }, () => {
      test('disabled', ({}, info) => expect(info.timeout).toBe(1234));
      test('still disabled', () => {});
    });
    test('annotated', { annotation: { type: 'throws', description: 'boom' } }, () => { throw new Error('boom'); });`),
  'b.spec.mjs': `import { test } from 'playwright-testng';
    const rows = await Promise.resolve(['awaited']);
    test.each(rows)('{0}', () => {});`,
});

test('rows, factories and transformers', async () => {
  const run = await rows();
  const suite = audit(run.whole);
  const own = (names) => names.filter((name) => name in run.outcomes);
  expect(own(suite.passed)).toEqual(
    [
      'as admin',
      'as admin (2)',
      '1 < 2',
      'row once',
      'row twice #1',
      'row twice #2',
      'instance once',
      'instance twice #1',
      'instance twice #2',
      'disabled',
      'annotated',
      'awaited',
    ].sort(),
  );
  expect(own(suite.skipped)).toEqual(['skipped 1', 'still disabled']);
  expect(suite.final('1 < 2').row).toEqual([1, 2]);
  expect(run.test('disabled').annotations).toContainEqual(
    expect.objectContaining({ description: 'scenario-3/a.spec.ts > outer > disabled in a.spec.ts' }),
  );
});
