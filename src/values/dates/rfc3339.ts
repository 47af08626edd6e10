import { DateTime } from "./date-time.ts";

const PATTERN = /^(\d{4})-(\d\d)-(\d\d)(?:[Tt](\d\d):(\d\d):(\d\d)(?:\.(\d+))?(?:[Zz]|([+-])(\d\d):(\d\d))?)?$/;

/** Reads a date literal. The time and the offset may be left out, and then mean midnight and UTC. */
export function parseRfc3339(text: string): DateTime | undefined {
  const match = PATTERN.exec(text);
  const hasValidOffset = match && Number(match[9] ?? 0) <= 23 && Number(match[10] ?? 0) <= 59;
  return hasValidOffset ? dateFromGroups(match) : undefined;
}

/** The date that a pattern matched with the same groups as RFC 3339's: year to second, fraction, sign and offset. */
export function dateFromGroups(match: RegExpExecArray): DateTime | undefined {
  const [year, month, day, hour, minute, second] = match.slice(1, 7).map((digits) => Number(digits ?? 0));
  const nanosecond = fractionToNanos(match[7] ?? "");
  const offset = Number(match[9] ?? 0) * 3600 + Number(match[10] ?? 0) * 60;
  const parts = { year, month, day, hour, minute, second, nanosecond };
  return DateTime.fromParts(parts, match[8] === "-" ? 0 - offset : offset);
}

/** The digits after the point of a number of seconds. */
export function fractionToNanos(digits: string): number {
  return digits === "" ? 0 : Number(digits.slice(0, 9).padEnd(9, "0"));
}

export function formatRfc3339(date: DateTime): string {
  const { year, month, day, hour, minute, second, nanosecond } = date.parts;
  const time = `${pad(hour)}:${pad(minute)}:${pad(second)}${formatFraction(nanosecond)}`;
  return `${formatYear(year)}-${pad(month)}-${pad(day)}T${time}${formatOffset(date.offset, ":")}`;
}

export function pad(value: number, width = 2): string {
  return String(value).padStart(width, "0");
}

function formatYear(year: number): string {
  if (year < 0) return `-${pad(-year, 4)}`;
  return year > 9999 ? `+${year}` : pad(year, 4);
}

/** Three, six or nine digits after a point, or nothing for a whole second. */
export function formatFraction(nanosecond: number): string {
  return nanosecond === 0 ? "" : `.${pad(nanosecond, 9).replace(/(000){1,2}$/, "")}`;
}

export function formatOffset(offset: number, separator: string): string {
  const minutes = Math.round(Math.abs(offset) / 60);
  return `${offset < 0 ? "-" : "+"}${pad(Math.floor(minutes / 60))}${separator}${pad(minutes % 60)}`;
}
