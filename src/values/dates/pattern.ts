import { dayOfYear, isoWeekOf, weekOfYear, wrap } from "./calendar.ts";
import type { DateTime } from "./date-time.ts";
import type { DateLocale } from "./locale.ts";

/** One piece of a strftime pattern: plain text, or a specifier such as `Y`, `.3f` or `:z`. */
export type PatternItem = string | { readonly specifier: string; readonly padding: string | undefined };

export type Clock = DateTime["parts"];

interface NumberField {
  readonly width: number;
  readonly padding: "0" | " " | "";
  read(clock: Clock): number;
}

function field(width: number, read: NumberField["read"], padding: NumberField["padding"] = "0"): NumberField {
  return { width, padding, read };
}

export const NUMBER_FIELDS: Readonly<Record<string, NumberField>> = {
  Y: field(4, (clock) => clock.year),
  C: field(2, (clock) => Math.floor(clock.year / 100)),
  y: field(2, (clock) => wrap(clock.year, 100)),
  q: field(1, (clock) => Math.ceil(clock.month / 3)),
  m: field(2, (clock) => clock.month),
  d: field(2, (clock) => clock.day),
  e: field(2, (clock) => clock.day, " "),
  j: field(3, dayOfYear),
  w: field(1, (clock) => clock.weekday),
  u: field(1, (clock) => clock.weekday || 7),
  U: field(2, (clock) => weekOfYear(clock, 0)),
  W: field(2, (clock) => weekOfYear(clock, 1)),
  G: field(4, (clock) => isoWeekOf(clock).year),
  g: field(2, (clock) => wrap(isoWeekOf(clock).year, 100)),
  V: field(2, (clock) => isoWeekOf(clock).week),
  H: field(2, (clock) => clock.hour),
  k: field(2, (clock) => clock.hour, " "),
  I: field(2, (clock) => clock.hour % 12 || 12),
  l: field(2, (clock) => clock.hour % 12 || 12, " "),
  M: field(2, (clock) => clock.minute),
  S: field(2, (clock) => clock.second),
  f: field(9, (clock) => clock.nanosecond),
};

const SHORTHANDS: Readonly<Record<string, string>> = {
  D: "%m/%d/%y",
  F: "%Y-%m-%d",
  v: "%e-%b-%Y",
  R: "%H:%M",
  T: "%H:%M:%S",
  J: "%Y%m%d",
  Q: "%H%M%S",
  h: "%b",
  t: "\t",
  n: "\n",
};

const PADDINGS: Readonly<Record<string, string>> = { "-": "", _: " ", "0": "0" };
const TEXT_SPECIFIER = /^([aAbBpPsZ+]|\.?[369]f|\.f|(:{0,3}|#)z)$/;
const PIECE = /[^%]+|%([-_0]?)(\.?[369]f|\.f|:{1,3}z|#z|.?)/gsu;

/** A pattern with something after a `%` that is no specifier. */
export class BadPattern {
  readonly specifier: string;

  constructor(specifier: string) {
    this.specifier = specifier;
  }
}

/** Cuts a pattern into pieces, with shorthands such as `%F` spelled out. */
export function splitPattern(pattern: string, locale: DateLocale): PatternItem[] | BadPattern {
  const items: PatternItem[] = [];
  for (const [text, modifier, specifier] of pattern.matchAll(PIECE)) {
    if (specifier === undefined || text === "%%") {
      items.push(specifier ?? text);
    } else if (specifier in NUMBER_FIELDS || specifier === "s" || (!modifier && TEXT_SPECIFIER.test(specifier))) {
      items.push({ specifier, padding: PADDINGS[modifier] });
    } else {
      const longhand = SHORTHANDS[specifier] ?? locale.layouts[specifier];
      if (longhand === undefined || modifier) return new BadPattern(text);
      items.push(...(splitPattern(longhand, locale) as PatternItem[]));
    }
  }
  return items;
}

/** Remembers what `compile` made of recent patterns, since a command is often called once for each row. */
export function cachedByPattern<T>(compile: (pattern: string) => T): (pattern: string) => T {
  const cache = new Map<string, T>();
  return (pattern) => {
    let compiled = cache.get(pattern);
    if (compiled === undefined) {
      if (cache.size >= 200) cache.clear();
      compiled = compile(pattern);
      cache.set(pattern, compiled);
    }
    return compiled;
  };
}
