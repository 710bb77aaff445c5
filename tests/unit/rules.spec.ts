import { expect, test } from '@playwright/test';
import { aBoolean, anInteger, aString, check, either, listOf, oneOf, shape } from '../../src/input/rules';

const options = shape({
  title: aString,
  retry: either(oneOf(false), shape({ max: anInteger(0) })),
  flags: listOf(aBoolean),
});

test('valid and left-out options pass', () => {
  expect(() => check({ title: undefined, retry: { max: 0 }, flags: [true] }, options, 'options')).not.toThrow();
});

for (const [value, message] of [
  [{ titel: 'x' }, 'options has no option "titel". Did you mean "title"?'],
  [{ somethingElse: 1 }, 'options has no option "somethingElse". Valid options: title, retry, flags.'],
  [{ constructor: 1 }, 'options has no option "constructor".'],
  [{ retry: { max: 1.5 } }, 'options.retry.max must be a whole number of 0 or more, but is 1.5.'],
  [{ retry: true }, 'options.retry must be false or an object, but is true.'],
  [{ flags: [true, 'no'] }, "options.flags[1] must be true or false, but is 'no'."],
  [null, 'options must be an object, but is null.'],
]) {
  test(`refuses: ${message}`, () => {
    expect(() => check(value, options, 'options')).toThrow(message);
  });
}
