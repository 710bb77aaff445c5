import { inspect, types } from 'node:util';
import { didYouMean } from './nearest';

/** What one option accepts. Specs and configs are never type-checked by Playwright, so every option has a rule. */
export interface Rule {
  /** Completes the sentence "… must be". */
  expected: string;
  accepts(value: unknown): boolean;
  /** Checks the inside of an accepted value. */
  descend?(value: unknown, path: string): void;
}

/** A rule for each option of `T`, so that the compiler notices an option without one. */
export type Rules<T> = { [Name in keyof Required<T>]: Rule };

/** Throws a TypeError that names the option at `path`, what it takes and what it was given. */
export function check(value: unknown, rule: Rule, path: string): void {
  if (!rule.accepts(value)) throw new TypeError(`${path} must be ${rule.expected}, but is ${preview(value)}.`);
  rule.descend?.(value, path);
}

/** A value on one short line, for an error message. */
export function preview(value: unknown): string {
  return inspect(value, { depth: 0, maxArrayLength: 5, maxStringLength: 80, breakLength: Infinity });
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === 'function';
}

export function rule(expected: string, accepts: (value: unknown) => boolean): Rule {
  return { expected, accepts };
}

export const aString = rule('a string', (value) => typeof value === 'string');
export const aName = rule('a non-empty string', (value) => typeof value === 'string' && value !== '');
export const aBoolean = rule('true or false', (value) => typeof value === 'boolean');
export const aFunction = rule('a function', (value) => typeof value === 'function');
export const aClass = rule('a class', (value) => typeof value === 'function' && value.prototype !== undefined);
export const aRegExp = rule('a RegExp', types.isRegExp);
export const anObject = rule('an object', isObject);

export function aNumber(min = -Infinity, max = Infinity): Rule {
  return rule(
    `a number${range(min, max)}`,
    (value) => typeof value === 'number' && Number.isFinite(value) && value >= min && value <= max,
  );
}

export function anInteger(min = -Infinity, max = Infinity): Rule {
  return rule(
    `a whole number${range(min, max)}`,
    (value) => Number.isInteger(value) && aNumber(min, max).accepts(value),
  );
}

function range(min: number, max: number): string {
  if (max !== Infinity) return ` from ${min} to ${max}`;
  return min === -Infinity ? '' : ` of ${min} or more`;
}

export function oneOf(...choices: readonly unknown[]): Rule {
  return rule(choices.map(preview).join(' or '), (value) => choices.includes(value));
}

export function either(...rules: Rule[]): Rule {
  return {
    expected: rules.map(({ expected }) => expected).join(' or '),
    accepts: (value) => rules.some((option) => option.accepts(value)),
    descend: (value, path) => rules.find((option) => option.accepts(value))?.descend?.(value, path),
  };
}

export function listOf(item: Rule): Rule {
  return {
    expected: 'an array',
    accepts: Array.isArray,
    descend(value, path) {
      for (const [index, element] of (value as unknown[]).entries()) check(element, item, `${path}[${index}]`);
    },
  };
}

export function oneOrMany(item: Rule): Rule {
  return { ...either(listOf(item), item), expected: `${item.expected}, or an array of them` };
}

/** An object with no other properties than these. One that is `undefined` counts as left out. */
export function shape<T>(rules: Rules<T>, required: (keyof T & string)[] = []): Rule {
  const known = new Map<string, Rule>(Object.entries(rules));
  return {
    expected: 'an object',
    accepts: (value) => isObject(value) && !isThenable(value) && !types.isRegExp(value),
    descend(value, path) {
      const given = value as Record<string, unknown>;
      const unknown = Object.keys(given).find((name) => !known.has(name));
      if (unknown !== undefined) {
        const hint = didYouMean(unknown, known.keys()) || ` Valid options: ${[...known.keys()].join(', ')}.`;
        throw new TypeError(`${path} has no option "${unknown}".${hint}`);
      }
      for (const [name, option] of known) {
        const mandatory = (required as string[]).includes(name);
        if (mandatory || given[name] !== undefined) check(given[name], option, `${path}.${name}`);
      }
    },
  };
}
