import type { ValueFormat } from '../texts';

export interface FormatsRequest {
  /** A tag that `Intl` accepts, with no extension. */
  locale: string;
  /** The inside of a character class, with the invisible marks that texts are compared without. */
  marks: string;
}

/** How this browser writes dates, times, time spans and numbers in a locale. Empty for one that it does not know. */
export function valueFormatsOf({ locale, marks }: FormatsRequest): ValueFormat[] {
  const [tag] = Intl.DateTimeFormat.supportedLocalesOf(locale);
  if (!tag) return [];
  const DAY = '(?:[12]\\d|3[01]|0?[1-9])';
  const YEAR = '(?:19|20)\\d\\d';
  const sample = Date.UTC(2030, 9, 14, 15, 5);

  const plain = (text: string): string => text.replace(new RegExp(`[${marks}]`, 'g'), '').replace(/\s+/g, ' ');
  const asWritten = (text: string): string => plain(text).replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  const anyOf = (sources: string[]): string =>
    `(?:${[...new Set(sources)].sort((a, b) => b.length - a.length).join('|')})`;
  const dateFormat = (options: Intl.DateTimeFormatOptions, variant = tag): Intl.DateTimeFormat =>
    new Intl.DateTimeFormat(variant, { ...options, numberingSystem: 'latn', calendar: 'gregory', timeZone: 'UTC' });
  const partsOf = (format: Intl.DateTimeFormat, dates: number[], wanted: string): string[] =>
    dates.flatMap((date) => format.formatToParts(date).flatMap(({ type, value }) => (type === wanted ? value : [])));

  const describeDate = (
    formats: Intl.DateTimeFormat[],
    sourceOf: (part: Intl.DateTimeFormatPart) => string,
  ): ValueFormat => ({
    kind: 'date',
    name: plain(
      formats[0]!
        .formatToParts(sample)
        .map(({ type, value }) => (type === 'literal' ? value : type))
        .join(''),
    ),
    source: anyOf(formats.map((format) => format.formatToParts(sample).map(sourceOf).join(''))),
    example: formats[0]!.format(sample),
  });

  const datesWithNames = (variant: string): ValueFormat[] => {
    const widths = ['long', 'short'] as const;
    // A month has another form beside a day in some languages, and applications shorten it to three or four letters.
    const namesOf = (type: 'month' | 'weekday', dates: number[]): string => {
      const names = widths
        .flatMap((width) => [{ [type]: width }, { [type]: width, day: 'numeric' as const }])
        .flatMap((options) => partsOf(dateFormat(options, variant), dates, type))
        .flatMap((name) => [name.replace(/\.$/, ''), name.slice(0, 3), name.slice(0, 4)]);
      return `${anyOf(names.map(asWritten))}\\.?`;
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
    const [day, year] = ['numeric', 'numeric'] as const;
    return [{ day, year }, { day }, { year }].map((options) => {
      const formats = widths.map((width) => dateFormat({ month: width, ...options }, variant));
      const date = describeDate(
        formats,
        ({ type, value }) => fields[type] ?? asWritten(value).replace(/,|\\\./g, '$&?'),
      );
      return { ...date, source: `(?:${weekday},? )?${date.source}` };
    });
  };

  /** With all four digits of the year, since "1/2/30" may be anything. */
  const numericDate = (): ValueFormat => {
    const fields: Record<string, string> = { month: '(?:1[0-2]|0?[1-9])', day: DAY, year: YEAR };
    const formats = (['2-digit', 'numeric'] as const).map((width) =>
      dateFormat({ year: 'numeric', month: width, day: width }),
    );
    return { ...describeDate(formats, ({ type, value }) => fields[type] ?? asWritten(value)), hasOnlyFigures: true };
  };

  /** Only a time with AM or PM tells its language. Every language can write one of 24 hours. */
  const time = (): ValueFormat => {
    const format = dateFormat({ hour: 'numeric', minute: 'numeric' });
    const withDots = (name: string): string =>
      [...name.replace(/[.\s]/g, '')].map((one) => `${asWritten(one)}\\.?`).join(' ?');
    const periods = partsOf(format, [sample, sample - 12 * 3_600_000], 'dayPeriod').map(withDots);
    const source = periods.length ? `(?:1[0-2]|0?[1-9]):[0-5]\\d(?::[0-5]\\d)? ?${anyOf(periods)}` : '(?!)';
    return { kind: 'time', name: 'hour:minute', source, example: format.format(sample) };
  };

  const timeSpan = (): ValueFormat => {
    // These take each plural form of most languages.
    const counts = [1, 2, 3, 5, 11, 21, 100];
    const relative = new Intl.RelativeTimeFormat(`${tag}-u-nu-latn`);
    const texts = (['second', 'minute', 'hour', 'day', 'week', 'month', 'year'] as const).flatMap((unit) => {
      const duration = new Intl.NumberFormat(`${tag}-u-nu-latn`, { style: 'unit', unit, unitDisplay: 'long' });
      return counts.flatMap((count) => [
        relative.format(count, unit),
        relative.format(-count, unit),
        duration.format(count),
      ]);
    });
    const source = anyOf(texts.filter((text) => /\d/.test(text)).map((text) => asWritten(text).replace(/\d+/, '\\d+')));
    return { kind: 'time span', name: 'time span', source, example: relative.format(-13, 'minute') };
  };

  /** "1,234" and "12.50" may be another number or a version, so a number must have both marks, or show what it counts. */
  const number = (): ValueFormat => {
    // Some languages have other marks for money.
    const formats = [{}, { style: 'currency', currency: 'EUR' } as const].map(
      (options) => new Intl.NumberFormat(tag, { ...options, numberingSystem: 'latn', minimumFractionDigits: 2 }),
    );
    const sources = formats.flatMap((format) => {
      const parts = format.formatToParts(1234567.5);
      const [group, point] = ['group', 'decimal'].map((name) =>
        asWritten(parts.find(({ type }) => type === name)?.value ?? ''),
      );
      const grouped = `[1-9]\\d{0,2}(?:${group}\\d{3})`;
      const ungrouped = `\\d+${point}(?:\\d{1,2}|\\d{4,})`;
      const withPoint = [
        `${grouped}+${point}\\d+`,
        `(?<=\\p{Sc} ?)${ungrouped}`,
        `${ungrouped}(?= ?(?:[\\p{Sc}%]|[kmgt]i?b\\b))`,
      ];
      // A whole number with dots may be a version or an address.
      return group === '\\.' ? withPoint : [...withPoint, `${grouped}{2,}`];
    });
    return { kind: 'number', name: 'number', source: anyOf(sources), example: formats[0]!.format(1234.5) };
  };

  // English has the day before the month or after it, and applications use both in any region.
  const variants = /^en\b/.test(tag) ? [tag, 'en-US', 'en-GB'] : [tag];
  return [...variants.flatMap(datesWithNames), numericDate(), time(), timeSpan(), number()];
}
