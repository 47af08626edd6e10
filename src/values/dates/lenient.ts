// Written by hand: JavaScript's `Date.parse` drops nanoseconds and offsets, and finds a date in almost any text.
import {
  addDays,
  type CalendarDay,
  dayFromIsoWeek,
  daysInMonth,
  indexOfName,
  MIDNIGHT,
  MONTH_NAMES,
  WEEKDAY_NAMES,
  weekdayOf,
  wrap,
} from "./calendar.ts";
import { DateTime } from "./date-time.ts";
import { fractionToNanos } from "./rfc3339.ts";
import { findTimeOfDay } from "./time-of-day.ts";
import { fixedZone, fromWallClock, inZone, parseOffset, UTC, type Zone } from "./zones.ts";

const ISO = /^(\d{4})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d):([0-5]\d)(?:\.(\d+))?(?:(Z)| ?([+-]\d\d:?\d\d))?)?$/;

/** Hours east of UTC, for the names that e-mail headers allow and a few more that have only one meaning. */
const ZONE_HOURS: ReadonlyMap<string, number> = new Map(
  Object.entries({
    ...{ z: 0, ut: 0, utc: 0, gmt: 0 },
    ...{ est: -5, edt: -4, cst: -6, cdt: -5, mst: -7, mdt: -6, pst: -8, pdt: -7, akst: -9, akdt: -8, hst: -10 },
    ...{ wet: 0, west: 1, bst: 1, cet: 1, cest: 2, eet: 2, eest: 3, msk: 3 },
    ...{ hkt: 8, sgt: 8, awst: 8, jst: 9, kst: 9, aest: 10, aedt: 11, nzst: 12, nzdt: 13 },
  }),
);

const OFFSET = /(?:^|\s|\b(?:utc|gmt))([+-])(\d\d?):?(\d\d)?(?![\d-])/;
const FILLERS = new Set(["at", "on", "of", "and", "t", "st", "nd", "rd", "th", "ad"]);
/** Dots usually put the day first, and Nushell takes the month: with both below 13, either reading may be wrong. */
const DOTTED = /^\s*(0?[1-9]|1[0-2])\.(0?[1-9]|1[0-2])\.(\d{4}|\d\d)(?!\d)/;

interface DateWords {
  /** The month's name stands among them as its number. */
  readonly numbers: string[];
  monthAt: number | undefined;
  weekday: number | undefined;
  zoneHours: number | undefined;
}

/** Whether a text starts like `03.04.2024`, which is read only with a format. */
export function isAmbiguousDate(text: string): boolean {
  const match = DOTTED.exec(text);
  return match !== null && Number(match[1]) !== Number(match[2]);
}

/** Reads a date in any common English or numeric form. Parts that it lacks come from today and from `zone`. */
export function parseDate(text: string, zone: Zone): DateTime | undefined {
  const iso = ISO.exec(text);
  if (iso) return fromIso(iso, zone);
  if (isAmbiguousDate(text)) return undefined;
  const spelled = spellOut(text.trim().toLowerCase());
  const { time, before, after } = findTimeOfDay(spelled) ?? { time: undefined, before: spelled, after: "" };
  const offsetMatch = OFFSET.exec(after);
  const words = readWords(`${before} ${after.replace(OFFSET, " ")}`);
  if (!words || (time && time.second > 59)) return undefined;
  if (!time && (words.zoneHours !== undefined || (words.numbers.length === 0 && words.weekday === undefined))) {
    return undefined;
  }
  let statedZone = words.zoneHours === undefined ? zone : fixedZone(words.zoneHours * 3600);
  if (offsetMatch) {
    const offset = parseOffset(offsetMatch[1] + offsetMatch[2].padStart(2, "0") + (offsetMatch[3] ?? ""));
    if (offset === undefined) return undefined;
    statedZone = fixedZone(offset);
  }
  const day = resolveDay(words, inZone(DateTime.now().epochNanos, zone).parts);
  return day && fromWallClock({ ...day, ...(time ?? MIDNIGHT) }, statedZone);
}

function fromIso(match: RegExpExecArray, zone: Zone): DateTime | undefined {
  const parts = {
    year: Number(match[1]),
    month: Number(match[2]),
    day: Number(match[3]),
    hour: Number(match[4] ?? 0),
    minute: Number(match[5] ?? 0),
    second: Number(match[6] ?? 0),
    nanosecond: fractionToNanos(match[7] ?? ""),
  };
  if (match[9] === undefined) return fromWallClock(parts, match[8] ? UTC : zone);
  const offset = parseOffset(match[9]);
  return offset === undefined ? undefined : DateTime.fromParts(parts, offset);
}

/** Puts the usual separators into compact forms, and drops a remark such as "(CET)". */
function spellOut(text: string): string {
  const fromWeek = (_: string, isoYear: string, week: string, weekday = "1") => {
    const { year, month, day } = dayFromIsoWeek(Number(isoYear), Number(week), Number(weekday));
    return `${year}-${month}-${day}`;
  };
  const withColons = (_: string, date: string, hour: string, minute = "00", second = "00") =>
    `${date} ${hour}:${minute}:${second}`;
  return text
    .replace(/\([a-z ]+\)$/, "")
    .replace(/^(\d\d)(\d\d)(\d\d)$/, "$1/$2/$3")
    .replace(/^(\d{4})(\d\d)(\d\d)(\d{4}|\d{6})?(?!\d)/, "$1-$2-$3 $4")
    .replace(/^(\d{4}):(\d\d):(\d\d) /, "$1-$2-$3 ")
    .replace(/^(\d{4})-?w(0[1-9]|[1-4]\d|5[0-3])(?:-?([1-7]))?/, fromWeek)
    .replace(/^(\d{4}-\d\d-\d\d)[t ]+(\d\d)(\d\d)?(\d\d)?(?![\d:h]|\s*[ap]|(?<!\d{6})[.,])/, withColons);
}

function readWords(text: string): DateWords | undefined {
  const words: DateWords = { numbers: [], monthAt: undefined, weekday: undefined, zoneHours: undefined };
  // A decimal number is no date, though `1.5.2024` is.
  if (/[^a-z\d\s.,;:/'-]|^\s*-|^\s*\d+[.,]\d+\s*$/.test(text)) return undefined;
  for (const word of text.match(/\d+|[a-z]+/g) ?? []) {
    if (word <= ":") {
      words.numbers.push(word);
      continue;
    }
    const month = indexOfName(MONTH_NAMES, word);
    const weekday = indexOfName(WEEKDAY_NAMES, word);
    if (month >= 0 && words.monthAt === undefined) words.monthAt = words.numbers.push(String(month + 1)) - 1;
    else if (weekday >= 0) words.weekday = weekday;
    else if (ZONE_HOURS.has(word)) words.zoneHours = ZONE_HOURS.get(word);
    else if (!FILLERS.has(word)) return undefined;
  }
  return words;
}

const mustBeYear = (digits: string) => digits.length > 2 || Number(digits) > 31;

/** What each number stands for, as in "mdy". The month goes before the day unless that cannot be. */
function orderOf({ numbers, monthAt }: DateWords): string | undefined {
  const yearAt = numbers.findIndex(mustBeYear);
  switch (numbers.length) {
    case 1:
      if (monthAt === 0) return "m";
      return numbers[0].length === 4 ? "y" : undefined;
    case 2:
      if (yearAt >= 0) {
        return monthAt === undefined && numbers[1 - yearAt].length > 2 ? undefined : ["ym", "my"][yearAt];
      }
      return monthAt === 1 ? "dm" : "md";
    case 3:
      if (yearAt === 0) return monthAt === 2 ? "ydm" : "ymd";
      if (yearAt === 1) return monthAt === 0 ? "myd" : undefined;
      if (monthAt !== undefined) return ["mdy", "dmy", "ydm"][monthAt];
      return Number(numbers[0]) > 12 ? "dmy" : "mdy";
    default:
      return undefined;
  }
}

function resolveDay(words: DateWords, today: CalendarDay): CalendarDay | undefined {
  if (words.numbers.length === 0) {
    return addDays(today, words.weekday === undefined ? 0 : wrap(words.weekday - weekdayOf(today), 7));
  }
  const order = orderOf(words);
  if (order === undefined) return undefined;
  const digitsOf = (letter: string): string | undefined => words.numbers[order.indexOf(letter)];
  const year = fullYear(digitsOf("y"), today.year);
  const month = Number(digitsOf("m") ?? today.month);
  return { year, month, day: Number(digitsOf("d") ?? Math.min(today.day, daysInMonth(year, month))) };
}

/** Two digits mean the year within fifty of this one. */
function fullYear(digits: string | undefined, thisYear: number): number {
  if (digits === undefined) return thisYear;
  return digits.length > 2 ? Number(digits) : thisYear - 50 + wrap(Number(digits) - thisYear + 50, 100);
}
