import type { DateParts } from "./date-time.ts";

export const MONTH_NAMES: readonly string[] =
  "January February March April May June July August September October November December".split(" ");
/** Sunday first, as `weekday` counts. */
export const WEEKDAY_NAMES: readonly string[] = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");

export const MIDNIGHT = { hour: 0, minute: 0, second: 0, nanosecond: 0 } as const;

export type CalendarDay = Pick<DateParts, "year" | "month" | "day">;

const MILLISECONDS_PER_DAY = 86_400_000;

/** The remainder that is never negative. */
export function wrap(value: number, size: number): number {
  return ((value % size) + size) % size;
}

/** Days since 1 January 1970. A month or day beyond its range carries over. */
export function dayNumber({ year, month, day }: CalendarDay): number {
  return new Date(0).setUTCFullYear(year, month - 1, day) / MILLISECONDS_PER_DAY;
}

export function dayFromNumber(days: number): CalendarDay {
  const clock = new Date(days * MILLISECONDS_PER_DAY);
  return { year: clock.getUTCFullYear(), month: clock.getUTCMonth() + 1, day: clock.getUTCDate() };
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
  return addDays({ year, month: month + 1, day: 1 }, -1).day;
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
