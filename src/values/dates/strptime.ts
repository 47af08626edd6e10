import { quoteForRegex } from "../text.ts";
import { addDays, type CalendarDay, dayFromIsoWeek, MONTH_NAMES, WEEKDAY_NAMES, weekdayOf, wrap } from "./calendar.ts";
import { DateTime } from "./date-time.ts";
import { POSIX_LOCALE } from "./locale.ts";
import { BadPattern, cachedByPattern, NUMBER_FIELDS, type PatternItem, splitPattern } from "./pattern.ts";
import { fractionToNanos } from "./rfc3339.ts";
import { fixedZone, fromWallClock, inZone, parseOffset, type Zone } from "./zones.ts";

/** Reads a date, or says what is wrong with the text. `zone` serves where the text has no offset. */
type DateReader = (text: string, zone: Zone) => DateTime | string;

/** What has been read so far, under each field's plainest specifier. */
type Fields = Record<string, number | undefined>;

interface Step {
  /** Sticky. */
  readonly expression: RegExp;
  readonly expected: string;
  readonly field?: string;
  readonly read?: (text: string) => number | undefined;
}

const SYNONYMS: Readonly<Record<string, string>> = { e: "d", k: "H", l: "I" };

const namesOf = (names: readonly string[], inFull: boolean) =>
  names.map((name) => name.slice(0, 3) + (inFull ? `(?:${name.slice(3)})?` : "")).join("|");

const positionIn = (names: readonly string[], text: string) =>
  names.findIndex((name) => name.slice(0, 3).toLowerCase() === text.slice(0, 3).toLowerCase());

function readOffset(text: string): number | undefined {
  return /^\s*(z|utc)$/i.test(text) ? 0 : parseOffset(text.replace(/\s/g, ""));
}

function stepFor(specifier: string): Step {
  const step = (source: string, field?: string, read: Step["read"] = Number): Step => {
    return { expression: new RegExp(source, "iy"), expected: `%${specifier}`, field, read };
  };
  if (specifier === "Y" || specifier === "G") return step("\\s*(?:[+-]\\d+|\\d{1,4})", specifier);
  if (specifier === "u") return step("\\s*[1-7]", "w", (text) => Number(text) % 7);
  const number = NUMBER_FIELDS[specifier];
  if (number) return step(`\\s*\\d{1,${number.width}}`, SYNONYMS[specifier] ?? specifier);
  switch (specifier) {
    case "s":
      return step("\\s*-?\\d{1,13}", "s");
    case "a":
    case "A":
      return step(namesOf(WEEKDAY_NAMES, specifier === "A"), "w", (text) => positionIn(WEEKDAY_NAMES, text));
    case "b":
    case "B":
      return step(namesOf(MONTH_NAMES, specifier === "B"), "m", (text) => positionIn(MONTH_NAMES, text) + 1);
    case "p":
    case "P":
      return step("[ap]m", "p", (text) => (/p/i.test(text) ? 12 : 0));
    case "Z":
      return step("\\S*");
    case "#z":
      return step("\\s*(?:z|utc|[+\\-−]\\d\\d(?::?\\d\\d)?)", "z", readOffset);
    case "3f":
    case "6f":
    case "9f":
      return step(`\\d{${specifier[0]}}`, "f", fractionToNanos);
    default:
      if (specifier.endsWith("z")) return step("\\s*[+\\-−]\\d\\d[: ]?\\d\\d(?::\\d\\d)?", "z", readOffset);
      return step("(?:\\.\\d+)?", "f", (text) => fractionToNanos(text.slice(1)));
  }
}

function stepsFor(item: PatternItem): Step[] {
  if (typeof item === "string") {
    const source = quoteForRegex(item).replace(/\s+/g, "\\s*");
    return [{ expression: new RegExp(source, "y"), expected: `"${item}"` }];
  }
  if (item.specifier !== "+") return [stepFor(item.specifier)];
  const separator = { expression: /[T ]/iy, expected: '"T"' };
  const spelledOut = (pattern: string) => (splitPattern(pattern, POSIX_LOCALE) as PatternItem[]).flatMap(stepsFor);
  return [...spelledOut("%F"), separator, ...spelledOut("%T%.f%#z")];
}

/** A function that reads dates in a strftime pattern. */
export const dateReader = cachedByPattern((pattern): DateReader | BadPattern => {
  const items = splitPattern(pattern, POSIX_LOCALE);
  if (items instanceof BadPattern) return items;
  const steps = items.flatMap(stepsFor);
  return (text, zone) => {
    const fields = readFields(text, steps);
    return typeof fields === "string" ? fields : dateFrom(fields, zone);
  };
});

function readFields(text: string, steps: readonly Step[]): Fields | string {
  const fields: Fields = {};
  let position = 0;
  for (const { expression, expected, field, read } of steps) {
    expression.lastIndex = position;
    if (!expression.test(text)) {
      return position < text.length
        ? `expected ${expected} at "${text.slice(position)}"`
        : `it ends before ${expected}`;
    }
    if (field) {
      const value = read?.(text.slice(position, expression.lastIndex));
      if (value === undefined) return `${expected} is out of range`;
      if ((fields[field] ?? value) !== value) return `${expected} contradicts an earlier part`;
      fields[field] = value;
    }
    position = expression.lastIndex;
  }
  return position < text.length ? `"${text.slice(position)}" is left over` : fields;
}

function dateFrom(fields: Fields, fallbackZone: Zone): DateTime | string {
  const zone = fields.z === undefined ? fallbackZone : fixedZone(fields.z);
  const nanosecond = fields.f ?? 0;
  if (fields.s !== undefined) {
    const instant = DateTime.fromSeconds(fields.s, nanosecond, 0);
    return instant.isInRange ? inZone(instant.epochNanos, zone) : "the date is out of range";
  }
  const calendarDay = dayFrom(fields, zone);
  if (!calendarDay) return "the format must give a year, a month and a day";
  const hour = hourFrom(fields);
  if (hour === undefined) return "the hour does not fit the 12-hour clock";
  const { year, month, day } = calendarDay;
  const date = fromWallClock(
    { year, month, day, hour, minute: fields.M ?? 0, second: fields.S ?? 0, nanosecond },
    zone,
  );
  if (!date) return "there is no such date or time";
  return fields.w === undefined || fields.w === weekdayOf(calendarDay) ? date : "the weekday does not fit the date";
}

function hourFrom({ H: hour, I: dialHour, p: half }: Fields): number | undefined {
  if (dialHour === undefined) return half === undefined || (hour ?? half) >= 12 === half > 0 ? (hour ?? 0) : undefined;
  if (dialHour < 1 || dialHour > 12) return undefined;
  return half === undefined ? dialHour : (dialHour % 12) + half;
}

function yearFrom(full: number | undefined, short: number | undefined, century?: number): number | undefined {
  if (full !== undefined || short === undefined) return full;
  return (century ?? (short < 70 ? 20 : 19)) * 100 + short;
}

function dayFrom(fields: Fields, zone: Zone): CalendarDay | undefined {
  const { m: month, d: day, j: ordinal, w: weekday } = fields;
  const isoYear = yearFrom(fields.G, fields.g);
  if (isoYear !== undefined && fields.V && weekday !== undefined) return dayFromIsoWeek(isoYear, fields.V, weekday);
  const year = yearFrom(fields.Y, fields.y, fields.C);
  if (year === undefined) {
    const isOnlyTime = (month ?? day ?? ordinal ?? isoYear) === undefined && (fields.H ?? fields.I) !== undefined;
    return isOnlyTime ? inZone(DateTime.now().epochNanos, zone).parts : undefined;
  }
  if (month !== undefined && day !== undefined) return { year, month, day };
  const newYear = { year, month: 1, day: 1 };
  const daysIn = ordinal === undefined ? daysToWeekday(newYear, fields) : ordinal - 1;
  if (daysIn === undefined) return undefined;
  const found = addDays(newYear, daysIn);
  // A day outside the year is passed on as one that no calendar has.
  return found.year === year ? found : { ...newYear, day: 0 };
}

function daysToWeekday(newYear: CalendarDay, { U: sundayWeek, W: mondayWeek, w: weekday }: Fields): number | undefined {
  const week = sundayWeek ?? mondayWeek;
  if (week === undefined || weekday === undefined) return undefined;
  const firstWeekday = sundayWeek === undefined ? 1 : 0;
  return wrap(firstWeekday - weekdayOf(newYear), 7) + (week - 1) * 7 + wrap(weekday - firstWeekday, 7);
}
