import type { Setting } from '../../base/locales';
import { calendarOf, dayOfYear, weekOfMonth, weekOfYear, zoneOffset } from './calendar';
import { eraName, halfDayName, intlDateFormat, monthName, weekdayName, zoneName } from './date-names';
import type { DateField, DateToken } from './date-pattern';
import { localizeDigits, numberSymbols } from './number-symbols';

type DateFormatter = (date: Date) => string;

interface Moment extends Setting {
  date: Date;
  /** Its UTC fields are the zone's local ones. */
  clock: Date;
  offset: number;
  /** A month that is the only field of its pattern is not inflected. */
  standalone: boolean;
}

/** Formats in one of the locale's named styles. */
export function styledDateFormatter(styles: Intl.DateTimeFormatOptions, { locale, timeZone }: Setting): DateFormatter {
  return (date) => {
    const format = intlDateFormat(locale, { ...styles, timeZone });
    if (styles.timeStyle !== 'long') return format.format(date);
    const zone = format.formatToParts(date).find(({ type }) => type === 'timeZoneName')?.value ?? '';
    return format.format(date).replace(zone, () => zone && zoneName(date, locale, 'short', timeZone));
  };
}

/** Formats like `java.text.SimpleDateFormat`. */
export function patternDateFormatter(tokens: DateToken[], setting: Setting): DateFormatter {
  const standalone = tokens.filter((token) => typeof token !== 'string').length === 1;
  return (date) => {
    const offset = zoneOffset(date, setting.timeZone);
    const moment = { ...setting, date, clock: new Date(date.getTime() + offset * 1000), offset, standalone };
    return tokens.map((token) => (typeof token === 'string' ? token : writeField(token, moment))).join('');
  };
}

const NUMBERS: Record<string, (clock: Date, locale: string) => number> = {
  y: (clock, locale) => yearOfEra(clock.getUTCFullYear(), locale),
  Y: (clock, locale) => yearOfEra(weekOfYear(clock, locale).year, locale),
  M: (clock) => clock.getUTCMonth() + 1,
  L: (clock) => clock.getUTCMonth() + 1,
  w: (clock, locale) => weekOfYear(clock, locale).week,
  W: weekOfMonth,
  D: dayOfYear,
  d: (clock) => clock.getUTCDate(),
  F: (clock) => Math.ceil(clock.getUTCDate() / 7),
  u: (clock) => clock.getUTCDay() || 7,
  H: (clock) => clock.getUTCHours(),
  k: (clock) => clock.getUTCHours() || 24,
  K: (clock) => clock.getUTCHours() % 12,
  h: (clock) => clock.getUTCHours() % 12 || 12,
  m: (clock) => clock.getUTCMinutes(),
  s: (clock) => clock.getUTCSeconds(),
  S: (clock) => clock.getUTCMilliseconds(),
};

function yearOfEra(year: number, locale: string): number {
  if (calendarOf(locale) === 'buddhist') return year + 543;
  return year > 0 ? year : 1 - year;
}

function writeField(field: DateField, moment: Moment): string {
  const { letter, width } = field;
  const number = 'ML'.includes(letter) && width >= 3 ? undefined : NUMBERS[letter]?.(moment.clock, moment.locale);
  if (number === undefined) return writeName(field, moment);
  const shown = 'yY'.includes(letter) && width === 2 ? number % 100 : number;
  return localizeDigits(String(shown).padStart(width, '0'), numberSymbols(moment.locale));
}

function writeName({ letter, width }: DateField, moment: Moment): string {
  const { clock, locale, offset } = moment;
  const length = width >= 4 ? 'long' : 'short';
  switch (letter) {
    case 'M':
    case 'L':
      return monthName(clock, locale, length, letter === 'L' || moment.standalone);
    case 'E':
      return weekdayName(clock, locale, length);
    case 'a':
      return halfDayName(clock, locale);
    case 'G':
      return eraName(clock, locale);
    case 'z':
      return zoneName(moment.date, locale, length, moment.timeZone);
    case 'Z':
      return writeOffset(offset, 2);
    default:
      return offset === 0 ? 'Z' : writeOffset(offset, width);
  }
}

/** `+01`, `+0100` or `+01:00`. */
function writeOffset(seconds: number, width: number): string {
  const total = Math.floor(Math.abs(seconds) / 60);
  const [hours, minutes] = [Math.floor(total / 60), total % 60].map((part) => String(part).padStart(2, '0'));
  return `${seconds < 0 ? '-' : '+'}${hours}${width === 1 ? '' : `${width === 3 ? ':' : ''}${minutes}`}`;
}
