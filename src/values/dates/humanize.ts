import { DateTime } from "./date-time.ts";

const MINUTE = 60;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;

/** Beyond `one` seconds a distance reads as one of the unit, and beyond `several` it is counted. */
const UNITS = [
  { name: "year", size: 365 * DAY, one: 345 * DAY, several: 547 * DAY },
  { name: "month", size: 30 * DAY, one: 29 * DAY, several: 45 * DAY },
  { name: "week", size: 7 * DAY, one: 6.5 * DAY, several: 10.5 * DAY },
  { name: "day", size: DAY, one: 22 * HOUR, several: 36 * HOUR },
  { name: "hour", size: HOUR, one: 45 * MINUTE, several: 90 * MINUTE },
  { name: "minute", size: MINUTE, one: 45, several: 90 },
  { name: "second", size: 1, one: 10, several: 10 },
];

/** Roughly how far away a date is: "3 days ago", "in an hour" or "now". */
export function humanize(date: DateTime, now = DateTime.now()): string {
  const ahead = Number((date.epochNanos - now.epochNanos) / 1_000_000_000n);
  const seconds = Math.abs(ahead);
  const unit = UNITS.find(({ one }) => seconds > one);
  if (!unit) return "now";
  const single = `${unit.name === "hour" ? "an" : "a"} ${unit.name}`;
  const amount = seconds > unit.several ? `${Math.max(2, Math.floor(seconds / unit.size))} ${unit.name}s` : single;
  return ahead > 0 ? `in ${amount}` : `${amount} ago`;
}
