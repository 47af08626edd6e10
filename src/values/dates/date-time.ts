import { type CalendarDay, dayFromNumber, dayNumber, daysInMonth, wrap } from "./calendar.ts";

/** A date and time as a wall clock shows it. */
export interface DateParts extends CalendarDay {
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
  readonly nanosecond: number;
}

export const SECONDS_PER_DAY = 86_400;
export const NANOS_PER_SECOND = 1_000_000_000n;
const FURTHEST_SECOND = 8.2e12;

/** Seconds since 1970 on the same wall clock. Undefined when there is no such date, as with 30 February. */
export function wallSeconds(parts: DateParts): number | undefined {
  const { year, month, day, hour, minute, second } = parts;
  if (month < 1 || month > 12 || day < 1 || (day > 28 && day > daysInMonth(year, month))) return undefined;
  if (hour > 23 || minute > 59 || second > 60) return undefined;
  const seconds = dayNumber(parts) * SECONDS_PER_DAY + hour * 3600 + minute * 60 + second;
  return Math.abs(seconds) < FURTHEST_SECOND ? seconds : undefined;
}

/** An instant with nanoseconds, and the fixed offset that it is shown in. */
export class DateTime {
  readonly epochNanos: bigint;
  /** Seconds east of UTC. */
  readonly offset: number;

  constructor(epochNanos: bigint, offset: number) {
    this.epochNanos = epochNanos;
    this.offset = offset;
  }

  /** In this machine's time zone. Scripts get `localNow`, which follows `$env.TZ`. */
  static now(): DateTime {
    const wallClock = Date.now();
    const precise = performance.timeOrigin + performance.now();
    // The fine clock stands still while the machine sleeps, so it is used only while the two agree.
    const milliseconds = Math.abs(precise - wallClock) < 5 ? precise : wallClock;
    const minutesWest = new Date(wallClock).getTimezoneOffset();
    return new DateTime(BigInt(Math.round(milliseconds * 1000)) * 1000n, 0 - Math.round(minutesWest * 60));
  }

  static fromSeconds(seconds: number, nanosecond: number, offset: number): DateTime {
    const whole = BigInt(seconds) * NANOS_PER_SECOND;
    return new DateTime(nanosecond === 0 ? whole : whole + BigInt(nanosecond), offset);
  }

  /** Undefined when there is no such date. */
  static fromParts(parts: DateParts, offset: number): DateTime | undefined {
    const seconds = wallSeconds(parts);
    return seconds === undefined ? undefined : DateTime.fromSeconds(seconds - offset, parts.nanosecond, offset);
  }

  /** Whether the calendar reaches this far; arithmetic that leaves it overflows. */
  get isInRange(): boolean {
    return Math.abs(Number(this.epochNanos)) < FURTHEST_SECOND * 1e9;
  }

  /** `weekday` is 0 on Sunday. */
  get parts(): DateParts & { readonly weekday: number } {
    const remainder = Number(this.epochNanos % NANOS_PER_SECOND);
    const seconds = Number(this.epochNanos / NANOS_PER_SECOND) - Number(remainder < 0) + this.offset;
    const days = Math.floor(seconds / SECONDS_PER_DAY);
    const secondOfDay = seconds - days * SECONDS_PER_DAY;
    const { year, month, day } = dayFromNumber(days);
    return {
      year,
      month,
      day,
      hour: Math.floor(secondOfDay / 3600),
      minute: Math.floor(secondOfDay / 60) % 60,
      second: secondOfDay % 60,
      nanosecond: remainder < 0 ? remainder + 1e9 : remainder,
      weekday: wrap(days + 4, 7),
    };
  }
}
