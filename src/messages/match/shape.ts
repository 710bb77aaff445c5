import { obtain } from '../../model/collections';
import { SAMPLE_DATES, SAMPLE_NUMBERS } from '../base/samples';
import { digitValue } from './numerals';
import { escapeRegExp } from './constraint';
import { ANY_MARKS, MARKS } from './invisible-marks';
import type { ValueFormat } from './template';

/** What a formatted number or date looks like, learnt from samples so that it needs no locale data of its own. */
interface Shape {
  /** For a RegExp, with or without the `u` flag. */
  source: string;
  whole: RegExp;
  /** Sticky. Runs over the characters that the shape can hold. */
  extent: RegExp;
}

const MAX_LENGTH = 1000;

const shapes = new Map<string, Shape>();

export function shapeOf({ kind, style, write, preformat }: ValueFormat): Shape {
  return obtain(shapes, `${kind} ${style}`, () =>
    kind === 'date'
      ? dateShape(SAMPLE_DATES.map(write))
      : numberShape(SAMPLE_NUMBERS.map(write).concat(preformat ? SAMPLE_NUMBERS.map(preformat) : [])),
  );
}

function numberShape(samples: string[]): Shape {
  const digit = digitClass(samples);
  const number = /[.,٫]?\p{Nd}+(?:[.,٫٬'’\s]\p{Nd}+)*/gu;
  const marks = samples
    .flatMap((sample) => sample.match(number) ?? [])
    .join('')
    .replace(/\p{Nd}/gu, '');
  const inner = marks ? `(?:${classOf(marks)}${digit}+)*` : '';
  const describe = (run: string): string => `${literal(run.replace(/\p{Nd}.*/su, ''))}${digit}+${inner}`;
  return toShape(samples, (sample) => generalize(sample, number, describe));
}

function dateShape(samples: string[]): Shape {
  const digit = digitClass(samples);
  const letter = classOf(samples.join('').replace(/[^\p{L}\p{M}]/gu, ''));
  const describe = (run: string): string => `${/\p{Nd}/u.test(run) ? digit : letter}+`;
  return toShape(samples, (sample) => generalize(sample, /\p{Nd}+|[\p{L}\p{M}]+/gu, describe));
}

/** The source for a sample, with each match of `variable` replaced by its description. */
function generalize(sample: string, variable: RegExp, describe: (run: string) => string): string {
  const runs = sample.match(variable) ?? [];
  return sample
    .split(variable)
    .map((fixed, at) => literal(fixed) + (runs[at] ? describe(runs[at]) : ''))
    .join('');
}

const BLANKS = new RegExp(`[\\s${MARKS}]+`, 'g');

// Versions of Java, Node and browsers disagree on the kind of space in numbers and dates, and on marks of direction.
function literal(text: string): string {
  return escapeRegExp(text).replace(BLANKS, (run) => (/\s/.test(run) ? `[\\s${MARKS}]*` : ANY_MARKS));
}

function toShape(samples: string[], describe: (sample: string) => string): Shape {
  const source = `(?:${[...new Set(samples.map(describe))].join('|')})`;
  const characters = classOf(`${samples.join('')}${digitsIn(samples)} `);
  return { source, whole: new RegExp(`^${source}$`), extent: new RegExp(`${characters}{0,${MAX_LENGTH}}`, 'y') };
}

function digitsIn(samples: string[]): string {
  const seen = new Set(samples.join('').match(/\p{Nd}/gu));
  const zeros = new Set([...seen].map((digit) => digit.codePointAt(0)! - digitValue(digit)));
  return [...zeros].map((zero) => String.fromCodePoint(...Array.from({ length: 10 }, (_, n) => zero + n))).join('');
}

function digitClass(samples: string[]): string {
  return classOf(digitsIn(samples)).replace('[0123456789]', '\\d');
}

function classOf(characters: string): string {
  const members = [...new Set(characters.replace(/\s/g, ' '))].sort().join('');
  return `[${members.replace(/[\\\]^[-]/g, '\\$&').replace(' ', '\\s')}]`;
}
