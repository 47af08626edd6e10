import { type DateParts, DateTime, SECONDS_PER_DAY, wallSeconds } from "./date-time.ts";

/** A time zone: its offset, in seconds east of UTC, at a moment in epoch milliseconds. */
export type Zone = (milliseconds: number) => number;

export const UTC: Zone = () => 0;

const machineZone = cachedByDay((milliseconds) => 0 - Math.round(new Date(milliseconds).getTimezoneOffset() * 60));

/** Abbreviations that ICU takes for zones, though the IANA database has no such names and most are ambiguous. */
const NOT_IANA = /^(?!cet|eet|est|gmt|hst|met|mst|prc|roc|rok|uct|utc|wet)[a-z]{3}$/;

const namedZones = new Map<string, Zone | undefined>();

export function fixedZone(offset: number): Zone {
  return () => offset;
}

/** The zone that a `TZ` variable names, or else the machine's. */
export function localZone(variable: string | undefined): Zone {
  return (variable ? ianaZone(variable.startsWith(":") ? variable.slice(1) : variable) : undefined) ?? machineZone;
}

/** A zone such as `Asia/Tokyo`, in any letter case. */
export function ianaZone(name: string): Zone | undefined {
  if (!namedZones.has(name)) namedZones.set(name, createZone(name.toLowerCase()));
  return namedZones.get(name);
}

function createZone(name: string): Zone | undefined {
  // Starting Intl takes tens of milliseconds, which the commonest zone can do without.
  if (/^(etc\/)?(utc|gmt)$/.test(name)) return UTC;
  if (NOT_IANA.test(name) || !/^[a-z]/.test(name)) return undefined;
  try {
    const format = new Intl.DateTimeFormat("en-US", { timeZone: name, timeZoneName: "longOffset" });
    return cachedByDay((milliseconds) => parseOffset(format.format(milliseconds).split("GMT")[1]) ?? 0);
  } catch {
    return undefined;
  }
}

/** Looking up an offset is slow, so the exact moment is asked about only on a day when the clocks change. */
function cachedByDay(lookUp: Zone): Zone {
  const dayLength = SECONDS_PER_DAY * 1000;
  const atMidnight = new Map<number, number>();
  const offsetOnDay = (day: number) => {
    if (!atMidnight.has(day)) atMidnight.set(day, lookUp(day * dayLength));
    return atMidnight.get(day) as number;
  };
  return (milliseconds) => {
    const day = Math.floor(milliseconds / dayLength);
    const offset = offsetOnDay(day);
    return offset === offsetOnDay(day + 1) ? offset : lookUp(milliseconds);
  };
}

/** Seconds east of UTC, from `+02`, `+0200`, `+02:00` or `+02:00:00`. */
export function parseOffset(text: string): number | undefined {
  const match = /^([+\-−])([01]\d|2[0-3])(?::?([0-5]\d)(?::?([0-5]\d))?)?$/.exec(text);
  if (!match) return undefined;
  const seconds = Number(match[2]) * 3600 + Number(match[3] ?? 0) * 60 + Number(match[4] ?? 0);
  return match[1] === "+" ? seconds : 0 - seconds;
}

/** An instant as the clocks of a zone show it. */
export function inZone(epochNanos: bigint, zone: Zone): DateTime {
  return new DateTime(epochNanos, zone(Number(epochNanos / 1_000_000n)));
}

/**
 * The instant at which a zone's clocks show these parts: the earlier, where they show them twice.
 * Undefined when there is no such date, or the clocks skip that time.
 */
export function fromWallClock(parts: DateParts, zone: Zone): DateTime | undefined {
  const seconds = wallSeconds(parts);
  if (seconds === undefined) return undefined;
  for (const nearby of [seconds - SECONDS_PER_DAY, seconds + SECONDS_PER_DAY]) {
    const offset = zone(nearby * 1000);
    const instant = seconds - offset;
    if (zone(instant * 1000) === offset) return DateTime.fromSeconds(instant, parts.nanosecond, offset);
  }
  return undefined;
}
