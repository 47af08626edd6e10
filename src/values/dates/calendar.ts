export const MONTH_NAMES: readonly string[] =
  "January February March April May June July August September October November December".split(" ");
/** Sunday first, as `weekday` counts. */
export const WEEKDAY_NAMES: readonly string[] = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");

export const MIDNIGHT = { hour: 0, minute: 0, second: 0, nanosecond: 0 } as const;

/** `month` and `day` start at 1. */
export interface CalendarDay {
  readonly year: number;
  readonly month: number;
  readonly day: number;
}

// The day counts are arithmetic because going through `Date` is several times slower. They start each year on
// 1 March, which puts the leap day last and makes every five months 153 days long.
const DAYS_FROM_YEAR_ZERO_TO_1970 = 719_468;

function daysBeforeMarchOf(year: number): number {
  return year * 365 + Math.floor(year / 4) - Math.floor(year / 100) + Math.floor(year / 400);
}

function daysFromMarchTo(monthsAfterMarch: number): number {
  return Math.floor((153 * monthsAfterMarch + 2) / 5);
}

/** The remainder that is never negative. */
export function wrap(value: number, size: number): number {
  return ((value % size) + size) % size;
}

/** Days since 1 January 1970. A month or day beyond its range carries over. */
export function dayNumber({ year, month, day }: CalendarDay): number {
  const yearFromMarch = year + Math.floor((month - 3) / 12);
  const daysBefore = daysBeforeMarchOf(yearFromMarch) + daysFromMarchTo(wrap(month - 3, 12));
  return daysBefore + day - 1 - DAYS_FROM_YEAR_ZERO_TO_1970;
}

export function dayFromNumber(days: number): CalendarDay {
  const total = days + DAYS_FROM_YEAR_ZERO_TO_1970;
  const estimate = Math.floor((total + 2) / 365.2425);
  const yearFromMarch = daysBeforeMarchOf(estimate) > total ? estimate - 1 : estimate;
  const daysIntoYear = total - daysBeforeMarchOf(yearFromMarch);
  const monthsAfterMarch = Math.floor((5 * daysIntoYear + 2) / 153);
  return {
    year: monthsAfterMarch < 10 ? yearFromMarch : yearFromMarch + 1,
    month: ((monthsAfterMarch + 2) % 12) + 1,
    day: daysIntoYear - daysFromMarchTo(monthsAfterMarch) + 1,
  };
}

export function addDays(date: CalendarDay, days: number): CalendarDay {
  return dayFromNumber(dayNumber(date) + days);
}

/** A day that the new month lacks becomes its last. */
export function addMonths(date: CalendarDay, months: number): CalendarDay {
  const { year, month } = addDays({ year: date.year, month: date.month + months, day: 1 }, 0);
  return { year, month, day: Math.min(date.day, daysInMonth(year, month)) };
}

export function daysInMonth(year: number, month: number): number {
  return dayNumber({ year, month: month + 1, day: 1 }) - dayNumber({ year, month, day: 1 });
}

/** Zero on Sunday. */
export function weekdayOf(date: CalendarDay): number {
  return wrap(dayNumber(date) + 4, 7);
}

/** One on 1 January. */
export function dayOfYear(date: CalendarDay): number {
  return dayNumber(date) - dayNumber({ year: date.year, month: 1, day: 0 });
}

/** Week 1 begins on the year's first `firstWeekday`; earlier days are in week 0. */
export function weekOfYear(date: CalendarDay, firstWeekday: number): number {
  return Math.floor((dayOfYear(date) + 6 - wrap(weekdayOf(date) - firstWeekday, 7)) / 7);
}

/** An ISO 8601 week belongs to the year of its Thursday. */
export function isoWeekOf(date: CalendarDay): { year: number; week: number } {
  const thursday = addDays(date, 3 - wrap(weekdayOf(date) - 1, 7));
  return { year: thursday.year, week: Math.ceil(dayOfYear(thursday) / 7) };
}

export function dayFromIsoWeek(year: number, week: number, weekday: number): CalendarDay {
  const inFirstWeek = { year, month: 1, day: 4 };
  return addDays(inFirstWeek, (week - 1) * 7 + wrap(weekday - 1, 7) - wrap(weekdayOf(inFirstWeek) - 1, 7));
}

/** The position of the name that a word spells, in full or by three letters or more, or -1. */
export function indexOfName(names: readonly string[], word: string): number {
  const wanted = word.toLowerCase();
  return wanted.length < 3 ? -1 : names.findIndex((name) => name.toLowerCase().startsWith(wanted));
}
