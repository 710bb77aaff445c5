// Carries a number from a query over to a translation: the language decides how it is written, and which plural form
// goes with it.
import { attempt } from '../../messages/base/errors';
import { intlLocale } from '../../messages/base/locales';
import { escapeRegExp } from '../../messages/match/constraint';
import { readNumber, writesAs } from '../../messages/match/read-number';
import { COMMON_NUMBERS, type Branch, type Hole } from '../../messages/match/template';
import { obtain } from '../../model/collections';
import { anyOf, lookAround, fixed, sequence, wildcard, type Pattern } from './pattern';
import { holeOf, type Variant } from './variants';

/** What a query asks of an argument. */
export interface Demand {
  /** The text, if the query spells it out. */
  literal?: string;
  /** Whether the argument may have more text before or after that. */
  opensLeft: boolean;
  opensRight: boolean;
  /** For the stretch of the query between those. */
  source: string;
  accepts(text: string): boolean;
}

/** An argument in an original and in a translation. */
export interface Argument {
  name: string;
  original: Variant;
  translation: Variant;
  locales: [original: string, translation: string];
  /** Missing if the query takes any value. */
  demand?: Demand;
}

const DIGIT = '[\\d\u0660-\u0669\u06f0-\u06f9\u0966-\u096f\u09e6-\u09ef]';
const SEPARATOR = "[.,\u066b\u066c'’\u00a0\u202f]";
const MORE_DIGITS = `(?:${DIGIT}|${SEPARATOR})*`;
const NUMBER_START = lookAround(`(?<!${DIGIT}${SEPARATOR}?)`);
const NUMBER_END = lookAround(`(?!${SEPARATOR}?${DIGIT})`);

export const SOME_NUMBER = `${DIGIT}${MORE_DIGITS}`;

export function isNumeric({ kind, name }: Hole): boolean {
  return kind === 'number' || /^(count|num)$/.test(name);
}

const selections = new WeakMap<Branch, Map<unknown, boolean>>();

/** Whether a message shows this variant when the argument has this value. */
function isShownFor({ choices }: Variant, name: string, value: unknown): boolean {
  return choices.every(({ fork, branch }) => {
    if (fork.name !== name) return true;
    const known = obtain(selections, branch, () => new Map());
    return obtain(known, value, () => attempt(() => branch.holds(value)) ?? false);
  });
}

function samplesOf({ name, original, translation }: Argument): unknown[] {
  const forks = [...original.choices, ...translation.choices].flatMap(({ fork }) => (fork.name === name ? fork : []));
  const own = forks.flatMap(({ samples }) => samples);
  return forks.length && !forks.some(({ numeric }) => numeric) ? own : [...COMMON_NUMBERS, ...own];
}

/** The number that a query spells out, by the original's format or as the original's language writes numbers. */
function spelledNumber({ name, original, demand, locales }: Argument): number | bigint | undefined {
  const [hole, literal] = [holeOf(original, name), demand?.literal];
  if (!hole || !literal || hole.kind === 'date' || !/^\P{L}{0,3}\d/u.test(literal)) return undefined;
  const local = { ...hole, write: (value: unknown) => inLocale(value, locales[0]) };
  return attempt(() => readNumber(hole, literal) ?? readNumber(local, literal));
}

/** A query that is nothing but a number with separators, as the page's language writes that number. */
export function numberAlone(text: string, [from, to]: Argument['locales']): Pattern | undefined {
  if (!/^\d+(?:[.,\s]\d+)+$/.test(text)) return undefined;
  const decimals = /\D(\d+)$/.exec(text)![1]!.length;
  const write = (value: number, digits: number, locale: string): string =>
    value
      .toLocaleString(intlLocale(locale), { minimumFractionDigits: digits, maximumFractionDigits: digits })
      .replace(/\s/g, ' ');
  const valueWith = (digits: number): number => Number(text.replace(/\D/g, '')) / 10 ** digits;
  const digits = [0, Math.min(decimals, 20)].find((one) => write(valueWith(one), one, from) === text);
  const written = digits === undefined ? text : write(valueWith(digits), digits, to);
  return written === text
    ? undefined
    : sequence([NUMBER_START, fixed(escapeRegExp(written).replaceAll(' ', '\\s'), written), NUMBER_END]);
}

function inLocale(value: unknown, locale: string): string {
  return (value as number).toLocaleString(intlLocale(locale), { maximumFractionDigits: 20 });
}

/** Whether a query asks for digits of a price or a date, but for no value that could be written in another language. */
export function hasUnknownWriting(argument: Argument): boolean {
  const { name, original, demand } = argument;
  if (!demand || !holeOf(original, name)?.hasFormat || !/\d/.test(demand.literal ?? '0')) return false;
  const integers = [...COMMON_NUMBERS.filter(Number.isInteger), 12_345];
  return spelledNumber(argument) === undefined && !integers.some((one) => demand.accepts(String(one)));
}

/** Whether an argument selects a plural or a select, or is written by a format for numbers. */
export function isCounted(argument: Argument): boolean {
  const { name, original, translation } = argument;
  if ([...original.choices, ...translation.choices].some(({ fork }) => fork.name === name)) return true;
  if ([original, translation].some((one) => holeOf(one, name)?.kind === 'number')) return true;
  return spelledNumber(argument) !== undefined && /\d\D\d/.test(argument.demand!.literal!);
}

/**
 * What the translation shows for a counted argument. `'impossible'` if no value gives both the original as the query
 * asks for it and this translation. `'text'` if the argument is no number, or the translation does not show it.
 */
export function countPattern(argument: Argument): Pattern | 'impossible' | 'text' {
  const { name, original, translation, demand } = argument;
  const [from, to] = [holeOf(original, name), holeOf(translation, name)];
  const spelled = spelledNumber(argument);
  if (from && spelled === undefined && /\p{L}{4}/u.test(demand?.literal ?? ''))
    return isNumeric(from) ? 'impossible' : 'text';
  const isExact = spelled !== undefined && !demand!.opensLeft && !demand!.opensRight;
  const samples = samplesOf(argument);
  const fitting = [...(isExact ? [] : samples), ...(spelled === undefined ? [] : [spelled])].filter(
    (value) => isShownFor(original, name, value) && isShownFor(translation, name, value),
  );
  const isDemanded = (value: unknown): boolean =>
    !demand || value === spelled || demand.accepts(attempt(() => from!.write(value)) ?? '');
  // A RegExp may ask for a number that is no sample, such as one of four digits.
  const isPossible = fitting.some(isDemanded) || (fitting.length > 0 && asksForOtherNumber(demand));
  if (!isPossible) return from?.kind === 'any' && fitting.length && !isNumeric(from) ? 'text' : 'impossible';
  if (!to || typeof fitting[0] !== 'number') return 'text';

  const oneOf = (values: unknown[]): Pattern => anyOf(values.flatMap((value) => writingsOf(value, to, argument)));
  const isForFewCounts = samples.filter((value) => isShownFor(original, name, value)).length < samples.length / 2;
  if (isExact || isForFewCounts) return sequence([NUMBER_START, oneOf(fitting.filter(isDemanded)), NUMBER_END]);
  const unfit = samples.filter((value) => isShownFor(translation, name, value) && !isShownFor(original, name, value));
  const start = [NUMBER_START, lookAround(unfit.length ? `(?!${oneOf(unfit).source}${NUMBER_END.source})` : '')];
  if (!demand) return sequence([...start, wildcard(`(?:\\S{1,3}\\s?)??(?<!${DIGIT})${SOME_NUMBER}(?:\\s?\\S{1,4})??`)]);
  const rewritten = fitting.filter((value) => isDemanded(value) && to.write(value) !== from!.write(value));
  const core = spelled === undefined ? anyOf([wildcard(demand.source), oneOf(rewritten)]) : oneOf([spelled]);
  const more = (isOpen: boolean): Pattern => (isOpen ? wildcard(MORE_DIGITS) : lookAround(''));
  return sequence([...start, more(demand.opensLeft), core, more(demand.opensRight), NUMBER_END]);
}

function asksForOtherNumber(demand: Demand | undefined): boolean {
  if (!demand || demand.literal !== undefined) return false;
  return ['1234', '12345', '123456', '1,234', '12.34', '1,234.56', '$12.34', '12%'].some((text) =>
    demand.accepts(text),
  );
}

function writingsOf(value: unknown, to: Hole, { name, original, demand, locales }: Argument): Pattern[] {
  const texts = [to.write(value), to.preformat?.(value)];
  // Without a format in the message, the application may pass a number that it has written itself.
  if (to.write(1234.5) === '1234.5') {
    texts.push(inLocale(value, locales[1]));
    if (
      demand?.literal &&
      writesAs({ ...holeOf(original, name)!, write: (one) => inLocale(one, locales[0]) }, value, demand.literal)
    ) {
      texts.push(demand.literal);
    }
  }
  return texts.flatMap((text) => (text ? fixed(escapeRegExp(text).replace(/\s/g, '\\s?'), text) : []));
}
