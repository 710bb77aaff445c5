import { memoize } from '../../base/memoize';
import { calendarOf } from './calendar';

type NameWidth = 'short' | 'long';

const cachedFormat = memoize(
  (locale: string, options: string) =>
    new Intl.DateTimeFormat(locale, { calendar: calendarOf(locale), ...(JSON.parse(options) as object) }),
);

export function intlDateFormat(locale: string, options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat {
  return cachedFormat(locale, JSON.stringify(options));
}

function nameOf(type: string, date: Date, locale: string, options: Intl.DateTimeFormatOptions): string {
  const parts = intlDateFormat(locale, { timeZone: 'UTC', ...options }).formatToParts(date);
  return parts.find((part) => part.type === type)?.value ?? '';
}

/** Many languages inflect a month that stands in a date. Those that write it as a number there do not. */
export function monthName(clock: Date, locale: string, month: NameWidth, standalone: boolean): string {
  const inDate = standalone ? '' : nameOf('month', clock, locale, { day: 'numeric', month, year: 'numeric' });
  return /\p{L}/u.test(inDate) ? inDate : intlDateFormat(locale, { timeZone: 'UTC', month }).format(clock);
}

export function weekdayName(clock: Date, locale: string, weekday: NameWidth): string {
  return nameOf('weekday', clock, locale, { weekday, day: 'numeric', month: weekday });
}

export function halfDayName(clock: Date, locale: string): string {
  return nameOf('dayPeriod', clock, locale, { hour: 'numeric', hourCycle: 'h12' });
}

export function eraName(clock: Date, locale: string): string {
  return nameOf('era', clock, locale, { era: 'short', year: 'numeric' });
}

/** Intl abbreviates a zone only in the locales that live in it. Java writes "CET" or "JST" everywhere. */
const ABBREVIATING = [
  'en-US',
  'en-GB',
  'en-CA',
  'en-AU',
  'en-IN',
  'en-ZA',
  'en-SG',
  'en-HK',
  'ja-JP',
  'pt-BR',
  'id-ID',
];

export function zoneName(date: Date, locale: string, timeZoneName: NameWidth, timeZone?: string): string {
  const nameIn = (one: string): string => nameOf('timeZoneName', date, one, { timeZone, timeZoneName });
  const isName = (one: string): boolean => !/\p{Nd}/u.test(nameIn(one));
  return nameIn((timeZoneName === 'short' && [locale, ...ABBREVIATING].find(isName)) || locale);
}
