// Written by hand: no library has the dialect of Rust's chrono, with its nanoseconds and `%.3f`, `%:z` and `%+`.

import type { DateTime } from "./date-time.ts";
import { NANOS_PER_SECOND } from "./date-time.ts";
import { type DateLocale, POSIX_LOCALE } from "./locale.ts";
import { BadPattern, type Clock, cachedByPattern, NUMBER_FIELDS, type PatternItem, splitPattern } from "./pattern.ts";
import { formatFraction, formatOffset, formatRfc3339, pad } from "./rfc3339.ts";

type DateWriter = (date: DateTime) => string;

type PieceWriter = (clock: Clock, date: DateTime, locale: DateLocale) => string;

const nanoDigits = (clock: Clock, count: number) => pad(clock.nanosecond, 9).slice(0, count);
const halfOfDay: PieceWriter = (clock, _, locale) => locale.halvesOfDay[clock.hour < 12 ? 0 : 1];

const TEXT_WRITERS: Readonly<Record<string, PieceWriter>> = {
  a: (clock, _, locale) => locale.shortWeekdays[clock.weekday],
  A: (clock, _, locale) => locale.weekdays[clock.weekday],
  b: (clock, _, locale) => locale.shortMonths[clock.month - 1],
  B: (clock, _, locale) => locale.months[clock.month - 1],
  p: halfOfDay,
  P: (clock, date, locale) => halfOfDay(clock, date, locale).toLowerCase(),
  s: (clock, date) => String((date.epochNanos - BigInt(clock.nanosecond)) / NANOS_PER_SECOND),
  "+": (_, date) => formatRfc3339(date),
  ".f": (clock) => formatFraction(clock.nanosecond),
  ".3f": (clock) => `.${nanoDigits(clock, 3)}`,
  ".6f": (clock) => `.${nanoDigits(clock, 6)}`,
  ".9f": (clock) => `.${nanoDigits(clock, 9)}`,
  "3f": (clock) => nanoDigits(clock, 3),
  "6f": (clock) => nanoDigits(clock, 6),
  "9f": (clock) => nanoDigits(clock, 9),
  z: (_, date) => formatOffset(date.offset, ""),
  ":z": (_, date) => formatOffset(date.offset, ":"),
  "::z": (_, date) => exactOffset(date.offset),
  ":::z": (_, date) => exactOffset(date.offset).slice(0, 3),
  Z: (_, date) => exactOffset(date.offset).replace(/:00$/, ""),
};

function exactOffset(offset: number): string {
  return `${formatOffset(offset - (offset % 60), ":")}:${pad(Math.abs(offset % 60))}`;
}

function writerFor(item: PatternItem): PieceWriter {
  if (typeof item === "string") return () => item;
  const field = NUMBER_FIELDS[item.specifier];
  if (!field) return TEXT_WRITERS[item.specifier];
  const padding = item.padding ?? field.padding;
  const isYear = field.width === 4;
  return (clock) => {
    const value = field.read(clock);
    if (value >= 0 && !(isYear && value > 9999)) return String(value).padStart(field.width, padding);
    const sign = value < 0 ? "-" : "+";
    if (padding === "0") return sign + pad(Math.abs(value), field.width);
    return (sign + Math.abs(value)).padStart(field.width + 1, padding);
  };
}

function compileWriter(pattern: string, locale: DateLocale): DateWriter | BadPattern {
  const items = splitPattern(pattern, locale);
  if (items instanceof BadPattern) return items;
  if (items.some((item) => typeof item !== "string" && item.specifier === "#z")) return new BadPattern("%#z");
  const writers = items.map(writerFor);
  return (date) => {
    const clock = date.parts;
    let text = "";
    for (const write of writers) text += write(clock, date, locale);
    return text;
  };
}

const compilers = new Map<DateLocale, (pattern: string) => DateWriter | BadPattern>();

/** A function that writes dates in a strftime pattern. */
export function dateWriter(pattern: string, locale = POSIX_LOCALE): DateWriter | BadPattern {
  let compile = compilers.get(locale);
  if (!compile) {
    compile = cachedByPattern((text) => compileWriter(text, locale));
    compilers.set(locale, compile);
  }
  return compile(pattern);
}

/** A date in a pattern of our own, which is known to be valid. */
export function strftime(date: DateTime, pattern: string): string {
  return (dateWriter(pattern) as DateWriter)(date);
}

/** As in e-mail headers. Undefined for a year that four digits cannot hold. */
export function formatRfc2822(date: DateTime): string | undefined {
  const { year } = date.parts;
  return year < 0 || year > 9999 ? undefined : strftime(date, "%a, %-d %b %Y %T %z");
}
