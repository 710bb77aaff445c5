import { regionOf } from '../../base/locales';
import { memoize } from '../../base/memoize';

const DAY = 86_400_000;

const offsetFormat = memoize(
  (timeZone?: string) => new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' }),
);

/** How many seconds the zone is ahead of UTC at that instant. */
export function zoneOffset(date: Date, timeZone?: string): number {
  const [, sign, hours, minutes, seconds] =
    /GMT(.)(\d+):(\d+)(?::(\d+))?/.exec(offsetFormat(timeZone).format(date)) ?? [];
  if (!sign) return 0;
  return (sign === '+' ? 1 : -1) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds ?? 0));
}

/** Java counts years from the birth of the Buddha in Thailand, and is Gregorian everywhere else. */
export function calendarOf(locale: string): 'buddhist' | 'gregory' {
  return /^th\b/i.test(locale) && regionOf(locale) === 'TH' ? 'buddhist' : 'gregory';
}

interface WeekRules {
  /** 0 is Sunday. */
  firstDay: number;
  /** How many days of a month or year its first week must have. */
  minimalDays: number;
}

// Newer versions of Node no longer report this.
const FOUR_DAY_REGIONS =
  'AD AN AT AX BE BG CH CZ DE DK EE ES FI FJ FO FR GB GF GG GI GP GR HU IE IM IS IT JE LI LT LU MC MQ NL NO PL PT RE RU SE SJ SK SM VA';

type LocaleWithWeeks = Intl.Locale & { weekInfo?: { firstDay: number }; getWeekInfo?(): { firstDay: number } };

const weekRules = memoize((locale: string): WeekRules => {
  const region = regionOf(locale);
  if (!region) return { firstDay: 0, minimalDays: 1 };
  const info: LocaleWithWeeks = new Intl.Locale(locale);
  const firstDay = (info.getWeekInfo?.() ?? info.weekInfo)?.firstDay ?? 1;
  return { firstDay: firstDay % 7, minimalDays: FOUR_DAY_REGIONS.includes(region) ? 4 : 1 };
});

// The functions below take a wall-clock time: a Date whose UTC fields are the zone's local ones.

function dayNumber(clock: Date): number {
  return Math.floor(clock.getTime() / DAY);
}

function firstOf(year: number, month: number): number {
  return new Date(0).setUTCFullYear(year, month, 1) / DAY;
}

/** The week of a day within the period that begins on day `start`. 0 before the period's first week. */
function weekSince(start: number, day: number, locale: string): number {
  const { firstDay, minimalDays } = weekRules(locale);
  const daysBefore = (new Date(start * DAY).getUTCDay() - firstDay + 7) % 7;
  return Math.floor((day - start + daysBefore) / 7) + (7 - daysBefore >= minimalDays ? 1 : 0);
}

export function dayOfYear(clock: Date): number {
  return dayNumber(clock) - firstOf(clock.getUTCFullYear(), 0) + 1;
}

export function weekOfMonth(clock: Date, locale: string): number {
  return weekSince(firstOf(clock.getUTCFullYear(), clock.getUTCMonth()), dayNumber(clock), locale);
}

/** Around New Year, the week may belong to the year before or after. */
export function weekOfYear(clock: Date, locale: string): { year: number; week: number } {
  const weeks = [1, 0, -1].map((step) => {
    const year = clock.getUTCFullYear() + step;
    return { year, week: weekSince(firstOf(year, 0), dayNumber(clock), locale) };
  });
  return weeks.find(({ week }) => week >= 1)!;
}
