// How a locale writes dates, times, time spans and numbers, as patterns that are made of what `Intl` writes.
import { intlLocale, isSameLanguage } from '../../messages/base/locales';
import { memoize } from '../../messages/base/memoize';
import { escapeRegExp } from '../../messages/match/constraint';
import { withoutMarks } from '../../messages/match/invisible-marks';

export interface ValueFormat {
  kind: 'date' | 'time' | 'time span' | 'number';
  /** The same for all values in this format, such as "month day, year". */
  name: string;
  /** The source of a RegExp with the flags `iu`. */
  source: string;
  /** A value of this kind, as the locale writes it. */
  example: string;
  /** It is a date without the month's name. */
  hasOnlyFigures?: boolean;
}

const inCommonDigits = { numberingSystem: 'latn', calendar: 'gregory', timeZone: 'UTC' } as const;
const sample = Date.UTC(2030, 9, 14, 15, 5);

const anyOf = (texts: string[]): string => `(?:${[...new Set(texts)].sort((a, b) => b.length - a.length).join('|')})`;
const asWritten = (text: string): string => escapeRegExp(withoutMarks(text).replace(/\s+/g, ' '));

/** Empty for a locale that `Intl` does not know. */
export const valueFormatsOf = memoize((locale: string): ValueFormat[] => {
  const [tag] = Intl.DateTimeFormat.supportedLocalesOf(intlLocale(locale));
  if (!tag) return [];
  // English has the day before the month or after it, and applications use both in any region.
  const withNames = isSameLanguage(tag, 'en') ? [tag, 'en-US', 'en-GB'] : [tag];
  return [
    ...withNames.flatMap(datesWithNames),
    ...numericDates(tag),
    ...times(tag),
    ...timeSpans(tag),
    ...numbers(tag),
  ];
});

function dateFormat(tag: string, options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat {
  return new Intl.DateTimeFormat(tag, { ...options, ...inCommonDigits });
}

const DAY = String.raw`(?:[12]\d|3[01]|0?[1-9])`;
const YEAR = String.raw`(?:19|20)\d\d`;

function datesWithNames(tag: string): ValueFormat[] {
  // A month has another form beside a day in some languages, and applications shorten it to three or four letters.
  const namesOf = (type: 'month' | 'weekday', dates: number[]): string => {
    const formats = (['long', 'short'] as const).flatMap((width) => [
      { [type]: width },
      { [type]: width, day: 'numeric' as const },
    ]);
    const names = formats
      .map((options) => dateFormat(tag, options))
      .flatMap((format) =>
        dates.map((date) => format.formatToParts(date).find((part) => part.type === type)?.value ?? ''),
      )
      .flatMap((name) => [name.replace(/\.$/, ''), name.slice(0, 3), name.slice(0, 4)]);
    return String.raw`${anyOf(names.filter(Boolean).map(asWritten))}\.?`;
  };
  const month = namesOf(
    'month',
    Array.from({ length: 12 }, (_, at) => Date.UTC(2030, at, 1)),
  );
  const weekday = namesOf(
    'weekday',
    Array.from({ length: 7 }, (_, at) => Date.UTC(2030, 0, at + 1)),
  );
  const fields: Record<string, string> = { month, day: `${DAY}(?:st|nd|rd|th)?`, year: YEAR };
  const choices: Intl.DateTimeFormatOptions[] = [
    { day: 'numeric', year: 'numeric' },
    { day: 'numeric' },
    { year: 'numeric' },
  ];
  return choices.map((options) => {
    const format = dateFormat(tag, { month: 'long', ...options });
    const parts = format.formatToParts(sample);
    const source = parts.map(({ type, value }) => fields[type] ?? asWritten(value).replace(/,|\\\./g, '$&?')).join('');
    return { kind: 'date', name: nameOf(parts), source: `(?:${weekday},? )?${source}`, example: format.format(sample) };
  });
}

/** With all four digits of the year, since "1/2/30" may be anything. */
function numericDates(tag: string): ValueFormat[] {
  const fields: Record<string, string> = { month: '(?:1[0-2]|0?[1-9])', day: DAY, year: YEAR };
  return (['2-digit', 'numeric'] as const).map((width) => {
    const format = dateFormat(tag, { year: 'numeric', month: width, day: width });
    const parts = format.formatToParts(sample);
    const source = parts.map(({ type, value }) => fields[type] ?? asWritten(value)).join('');
    return { kind: 'date', name: nameOf(parts), source, example: format.format(sample), hasOnlyFigures: true };
  });
}

function nameOf(parts: Intl.DateTimeFormatPart[]): string {
  return parts.map(({ type, value }) => (type === 'literal' ? withoutMarks(value) : type)).join('');
}

/** Only a time with AM or PM tells its language. Every language can write one of 24 hours. */
function times(tag: string): ValueFormat[] {
  const format = dateFormat(tag, { hour: 'numeric', minute: 'numeric' });
  const periodAt = (date: number): string[] =>
    format.formatToParts(date).flatMap(({ type, value }) => (type === 'dayPeriod' ? value : []));
  const withDots = (name: string): string =>
    [...name.replace(/[.\s]/g, '')].map((one) => `${asWritten(one)}\\.?`).join(' ?');
  const periods = [...periodAt(sample), ...periodAt(sample - 12 * 3_600_000)].map(withDots);
  const source = periods.length ? String.raw`(?:1[0-2]|0?[1-9]):[0-5]\d(?::[0-5]\d)? ?${anyOf(periods)}` : '(?!)';
  return [{ kind: 'time', name: 'hour:minute', source, example: format.format(sample) }];
}

function timeSpans(tag: string): ValueFormat[] {
  const units = ['second', 'minute', 'hour', 'day', 'week', 'month', 'year'] as const;
  // These take each plural form of most languages.
  const counts = [1, 2, 3, 5, 11, 21, 100];
  const own = `${tag.split('-u-')[0]!}-u-nu-latn`;
  const relative = new Intl.RelativeTimeFormat(own);
  const texts = units.flatMap((unit) => {
    const duration = new Intl.NumberFormat(own, { style: 'unit', unit, unitDisplay: 'long' });
    return counts.flatMap((count) => [
      relative.format(count, unit),
      relative.format(-count, unit),
      duration.format(count),
    ]);
  });
  const source = anyOf(
    texts.filter((text) => /\d/.test(text)).map((text) => asWritten(text).replace(/\d+/, String.raw`\d+`)),
  );
  return [{ kind: 'time span', name: 'time span', source, example: relative.format(-13, 'minute') }];
}

/** "1,234" and "12.50" may be another number or a version, so a number must have both marks, or show what it counts. */
function numbers(tag: string): ValueFormat[] {
  const format = new Intl.NumberFormat(tag, { numberingSystem: 'latn', minimumFractionDigits: 2 });
  const parts = format.formatToParts(1234567.5);
  const [group, point] = ['group', 'decimal'].map((name) =>
    asWritten(parts.find(({ type }) => type === name)?.value ?? ''),
  );
  const groups = String.raw`(?:${group}\d{3})`;
  const plain = String.raw`\d+${point}(?:\d{1,2}|\d{4,})`;
  const sources = [
    String.raw`[1-9]\d{0,2}${groups}+${point}\d+`,
    String.raw`(?<=\p{Sc} ?)${plain}`,
    String.raw`${plain}(?= ?(?:[\p{Sc}%]|[kmgt]i?b\b))`,
    // With dots, this would be a version or an address.
    ...(group === '\\.' ? [] : [String.raw`[1-9]\d{0,2}${groups}{2,}`]),
  ];
  return [{ kind: 'number', name: 'number', source: `(?:${sources.join('|')})`, example: format.format(1234.5) }];
}
