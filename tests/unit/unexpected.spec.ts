import assert from 'node:assert';
import { expect, test } from '@playwright/test';
import fc from 'fast-check';
import { matchEach } from '../../src/failures/coverage';
import { matchesOwnText } from '../../src/failures/error-pattern';
import { valuesIn } from '../../src/failures/print-values';
import { setContext } from '../../src/failures/read-error';
import { fromThrown } from '../../src/model/error';

function thrownBy(fail) {
  try {
    fail();
  } catch (thrown) {
    return thrown;
  }
  throw new Error('It passed.');
}

function isExcused(thrown, patterns, hasValues = true) {
  const error = fromThrown(thrown);
  if (hasValues) setContext(error, { data: valuesIn(thrown) });
  const matches = matchEach(error, [patterns].flat(), (pattern, part) => matchesOwnText(pattern, part, undefined));
  return matches.every(({ matching }) => matching.length);
}
const excuses = (pattern, fail) => isExcused(thrownBy(fail), pattern);

const comparisons = {
  toEqual: (got, want) => expect(got).toEqual(want),
  toStrictEqual: (got, want) => expect(got).toStrictEqual(want),
  toHaveProperty: (got, want) => expect({ got }).toHaveProperty('got', want),
  deepStrictEqual: (got, want) => assert.deepStrictEqual(got, want),
  deepEqual: (got, want) => assert.deepEqual(got, want),
};

test('no value hides a second fault, whatever its texts hold', () => {
  const pieces = [...'"\'`\\[]{},:/\n -+a', ' => ', '\nReceived: ', '\nCall log:\n', '\n@@ ', '[Error: ', '…'];
  const text = fc.string({ unit: fc.constantFrom(...pieces), maxLength: 4 });
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      text,
      fc.nat(9),
      text.map((message) => new Error(message)),
      tie('list'),
      tie('record'),
    ),
    list: fc.array(tie('value'), { maxLength: 8 }),
    record: fc.dictionary(text, tie('value'), { maxKeys: 4, noNullPrototype: true }),
  }));
  const holdersIn = (each) =>
    Array.isArray(each) || each.constructor === Object ? [each, ...Object.values(each).flatMap(holdersIn)] : [];
  const copy = (each) =>
    Array.isArray(each)
      ? each.map(copy)
      : each.constructor === Object
        ? Object.fromEntries(Object.entries(each).map(([key, part]) => [key, copy(part)]))
        : each;
  const fault = fc.tuple(fc.nat(), fc.nat(), text, fc.boolean());

  const property = fc.property(fc.array(value, { maxLength: 8 }), fault, fault, (want, ...faults) => {
    const got = copy(want);
    const holders = holdersIn(got);
    for (const [at, [which, where, more, isError]] of faults.entries()) {
      const [holder, message] = [holders[which % holders.length], `${['KNOWN', 'OTHER'][at]}${more}`];
      const added = isError ? new Error(message) : message;
      if (Array.isArray(holder)) holder.splice(where % (holder.length + 1), 0, added);
      else holder[`key${at}`] = added;
    }
    for (const [name, compare] of Object.entries(comparisons)) {
      const thrown = thrownBy(() => compare(got, want));
      assert(!isExcused(thrown, 'KNOWN'), `${name}\n${thrown.message}`);
      assert(!isExcused(thrown, 'KNOWN', false), `${name} without values\n${thrown.message}`);
    }
  });
  fc.assert(property, { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 60) });
});

test('a pattern can be copied from the message', () => {
  const cart = () => expect([{ discount: 0 }, { discount: 0 }]).toEqual([{ discount: 5 }, { discount: 7 }]);
  expect(excuses('+     "discount": 0,', cart)).toBe(true);
  expect(excuses(/Expected: 200\nReceived: 503/, () => expect(503).toBe(200))).toBe(true);
  expect(excuses('Received array:  ["a", "b"]', () => expect(['a', 'b']).toHaveLength(0))).toBe(true);
  expect(excuses('1 !== 2', () => assert.strictEqual(1, 2))).toBe(true);
  const twice = (text) => () => expect(`Error: icon\n${text}`).not.toContain('Error');
  expect([excuses('Error: icon', twice('fine')), excuses('Error: icon', twice('Error: till'))]).toEqual([true, false]);
});

test('what every such assertion prints matches nothing', () => {
  for (const pattern of ['toEqual', 'deep equality', /received/i, 'Expected', 'Array', /object/i]) {
    expect(
      excuses(pattern, () => expect([{ id: 1 }]).toEqual([])),
      String(pattern),
    ).toBe(false);
  }
  expect(excuses('Expected: 200', () => expect(503).toBe(200))).toBe(false);
});

test('each thing may match another pattern, and a predicate sees one at a time', () => {
  const errors = () => expect(['icon', 'till']).toEqual([]);
  expect(excuses(['icon', 'till'], errors)).toBe(true);
  expect(excuses(({ message }) => message.includes('icon'), errors)).toBe(false);
  expect(excuses(({ stack }) => stack.includes('"icon"'), errors)).toBe(false);
});

test('an error around an assertion names it whole only in its own words', () => {
  const cause = thrownBy(() => expect(['icon', 'till']).toEqual([]));
  for (const error of [
    new Error('The console', { cause }),
    new Error(`The console: ${cause.message}`, { cause }),
    new Error(`The console: ${cause.message}`),
  ]) {
    expect([isExcused(error, 'icon'), isExcused(error, 'The console'), isExcused(error, ['icon', 'till'])]).toEqual([
      false,
      true,
      true,
    ]);
  }
});

test('the part of a message that is made of the data does not name the assertion', () => {
  const failed = [
    { url: '/icon', status: 404 },
    { url: '/till', status: 500 },
  ];
  const lines = failed.map(({ url, status }) => `${url} ${status}`);
  for (const fail of [
    () => expect(failed, `Failed requests: ${lines}`).toEqual([]),
    () => expect(failed.length, `Failed requests:\n${lines.join('\n')}`).toBe(0),
    () => assert.ok(false, `Failed requests:\n${lines.join('\n')}`),
  ]) {
    expect([excuses('icon 404', fail), excuses('Failed requests', fail)]).toEqual([false, true]);
  }
  expect(excuses('icon 404', () => expect(2, lines.join('\n')).toBe(0))).toBe(false);
  expect(excuses('icon 404', () => assert.ok(false, lines.join('\n')))).toBe(false);
  expect(excuses('icon 404', () => assert.ok(false, lines[0]))).toBe(true);
});

test('the thing that no pattern matches is shown by itself', () => {
  const itemsOf = (fail) => matchEach(fromThrown(thrownBy(fail)), [], () => false).map(({ item }) => item);
  expect(itemsOf(() => expect({ a: 'x\ny', b: [{ id: 1 }] }).toEqual({}))).toEqual(['x', 'y', 'Object { "id": 1, }']);
  expect(itemsOf(() => expect(() => assert.fail('x\ny')).not.toThrow())).toEqual(['x', 'y']);
});

test("a message's key names its assertion, unless that has several", () => {
  const section = (key) => `Key:      ${key}\nLocale:   de\nExpected: "Ja"\nReceived: "Yes"\n\n`;
  const error = (...keys) => new Error(`expect(locator).toHaveMessages(list) failed\n\n${keys.map(section).join('')}`);
  expect([isExcused(error('cart.yes'), 'cart.yes'), isExcused(error('cart.yes', 'cart.no'), 'cart.yes')]).toEqual([
    true,
    false,
  ]);
});

test('values that cannot be printed leave the message to be read', () => {
  const [circle, other] = [{ name: 'icon' }, { name: 'ok' }];
  for (const each of [circle, other]) Object.assign(each, { self: each });
  expect(excuses('icon', () => expect(circle).toEqual(other))).toBe(true);
});
