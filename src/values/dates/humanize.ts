import { DateTime } from "./date-time.ts";

const MINUTE = 60;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;
/** Further away than this, years are counted by the calendar. */
const LONGEST_DURATION = 2 ** 63 / 1e9;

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
  const ahead = Number(date.epochNanos - now.epochNanos) / 1e9;
  const seconds = Math.round(Math.abs(ahead));
  const unit = UNITS.find(({ one }) => seconds > one);
  if (!unit) return "now";
  const single = `${unit.name === "hour" ? "an" : "a"} ${unit.name}`;
  const count =
    seconds > LONGEST_DURATION ? Math.abs(date.parts.year - now.parts.year) : Math.floor(seconds / unit.size);
  const amount = seconds > unit.several ? `${Math.max(2, count)} ${unit.name}s` : single;
  return ahead > 0 ? `in ${amount}` : `${amount} ago`;
}
