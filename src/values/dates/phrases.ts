import {
  addDays,
  addMonths,
  type CalendarDay,
  indexOfName,
  MONTH_NAMES,
  WEEKDAY_NAMES,
  weekdayOf,
  wrap,
} from "./calendar.ts";
import { type DateParts, DateTime, NANOS_PER_SECOND } from "./date-time.ts";
import { findTimeOfDay } from "./time-of-day.ts";
import { fromWallClock, inZone, type Zone } from "./zones.ts";

type Length = { readonly months?: number; readonly days?: number; readonly seconds?: number };

const UNITS: ReadonlyMap<string, Length> = new Map([
  ["year", { months: 12 }],
  ["month", { months: 1 }],
  ["week", { days: 7 }],
  ["day", { days: 1 }],
  ["hour", { seconds: 3600 }],
  ["hr", { seconds: 3600 }],
  ["minute", { seconds: 60 }],
  ["min", { seconds: 60 }],
  ["second", { seconds: 1 }],
  ["sec", { seconds: 1 }],
]);

const NAMED_DAYS = new Map(Object.entries({ "": 0, now: 0, today: 0, yesterday: -1, tomorrow: 1, overmorrow: 2 }));
const DIRECTIONS = new Map(Object.entries({ last: -1, this: 0, next: 1 }));

/** Reads an English phrase such as "next friday at 9am" or "2 hours ago". A day with no time keeps that of `now`. */
export function parsePhrase(text: string, now: DateTime, zone: Zone): DateTime | undefined {
  const phrase = text
    .toLowerCase()
    .replace(/[\s,]+/g, " ")
    .trim();
  if (phrase === "") return undefined;
  if (phrase.startsWith("in ")) return shift(now, phrase.slice(3), 1, zone);
  const ago = /^(.+?) ago(?: (?:at )?(.+))?$/.exec(phrase);
  if (ago) {
    const start = ago[2] === undefined ? now : parsePhrase(ago[2], now, zone);
    return start && shift(start, ago[1], -1, zone);
  }
  const withDigits = phrase.replace(/\bnoon\b/, "12:00").replace(/\bmidnight\b/, "00:00");
  const found = findTimeOfDay(withDigits);
  const dayText = found ? `${found.before.replace(/(?<=\d)t$/, "")} ${found.after}` : phrase;
  const words = dayText.split(" ").filter((word) => word !== "" && word !== "at");
  const direction = DIRECTIONS.get(words[0]);
  if (direction !== undefined && words.length === 2 && UNITS.has(words[1])) {
    const start = found ? fromWallClock({ ...now.parts, ...found.time }, zone) : now;
    return start && shift(start, `1 ${words[1]}`, direction, zone);
  }
  const day = dayFrom(words, now.parts);
  return day && fromWallClock({ ...now.parts, ...day, ...found?.time }, zone);
}

function dayFrom(words: readonly string[], today: CalendarDay): CalendarDay | undefined {
  const text = words.join(" ");
  const distance = NAMED_DAYS.get(text) ?? daysToWeekday(words, weekdayOf(today));
  if (distance !== undefined) return addDays(today, distance);
  const iso = /^(\d{4})-(\d\d?)-(\d\d?)$/.exec(text);
  if (iso) return { year: Number(iso[1]), month: Number(iso[2]), day: Number(iso[3]) };
  const named = /^(\d\d?) ([a-z]+)(?: (\d{4}))?$/.exec(text.replace(/^([a-z]+) (\d\d?)\b/, "$2 $1"));
  if (!named) return undefined;
  return { year: Number(named[3] ?? today.year), month: indexOfName(MONTH_NAMES, named[2]) + 1, day: Number(named[1]) };
}

/** For "friday", "last friday" and "next week friday". Weeks start on Monday. */
function daysToWeekday(words: readonly string[], today: number): number | undefined {
  const weekday = indexOfName(WEEKDAY_NAMES, words.at(-1) ?? "");
  const direction = words.length === 1 ? 1 : DIRECTIONS.get(words[0]);
  if (weekday < 0 || direction === undefined) return undefined;
  if (words.length === 3 && words[1] === "week") return direction * 7 + wrap(weekday - 1, 7) - wrap(today - 1, 7);
  if (words.length > 2) return undefined;
  if (direction < 0) return -(wrap(today - weekday, 7) || 7);
  return wrap(weekday - today, 7) || direction * 7;
}

/** Moves by amounts such as "a month and 2 days". Days and months follow the calendar, whatever the clocks do. */
function shift(start: DateTime, amounts: string, direction: number, zone: Zone): DateTime | undefined {
  const amount = /(\d+|an?\b) ?([a-z]+?)s?(?: and | |$)/y;
  const total = { months: 0, days: 0, seconds: 0 };
  while (amount.lastIndex < amounts.length) {
    const match = amount.exec(amounts);
    const unit = UNITS.get(match?.[2] ?? "");
    if (!match || !unit) return undefined;
    const count = direction * (match[1].startsWith("a") ? 1 : Number(match[1]));
    for (const key of ["months", "days", "seconds"] as const) total[key] += count * (unit[key] ?? 0);
  }
  const parts: DateParts = { ...start.parts, ...addDays(addMonths(start.parts, total.months), total.days) };
  const moved = total.months === 0 && total.days === 0 ? start : fromWallClock(parts, zone);
  if (!moved || !Number.isSafeInteger(total.seconds)) return undefined;
  const end = new DateTime(moved.epochNanos + BigInt(total.seconds) * NANOS_PER_SECOND, 0);
  return end.isInRange ? inZone(end.epochNanos, zone) : undefined;
}
