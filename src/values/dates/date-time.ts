/** A date and time as a wall clock shows it. `month` and `day` start at 1. */
export interface DateParts {
  readonly year: number;
  readonly month: number;
  readonly day: number;
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
  readonly nanosecond: number;
}

const NANOS_PER_SECOND = 1_000_000_000n;

/** An instant with nanoseconds, and the fixed offset that it is shown in. */
export class DateTime {
  readonly epochNanos: bigint;
  /** Seconds east of UTC. */
  readonly offset: number;

  constructor(epochNanos: bigint, offset: number) {
    this.epochNanos = epochNanos;
    this.offset = offset;
  }

  /** An instant in this machine's time zone. */
  static local(epochNanos: bigint): DateTime {
    const minutesWest = new Date(Number(epochNanos / 1_000_000n)).getTimezoneOffset();
    return new DateTime(epochNanos, 0 - Math.round(minutesWest * 60));
  }

  static now(): DateTime {
    const wallClock = Date.now();
    const precise = performance.timeOrigin + performance.now();
    // The fine clock stands still while the machine sleeps, so it is used only while the two agree.
    const milliseconds = Math.abs(precise - wallClock) < 5 ? precise : wallClock;
    return DateTime.local(BigInt(Math.round(milliseconds * 1000)) * 1000n);
  }

  /** Undefined when there is no such date, as with 30 February. */
  static fromParts(parts: DateParts, offset: number): DateTime | undefined {
    const clock = new Date(0);
    clock.setUTCFullYear(parts.year, parts.month - 1, parts.day);
    if (clock.getUTCMonth() !== parts.month - 1 || clock.getUTCDate() !== parts.day) return undefined;
    if (parts.hour > 23 || parts.minute > 59 || parts.second > 60) return undefined;
    const seconds = clock.getTime() / 1000 + parts.hour * 3600 + parts.minute * 60 + parts.second - offset;
    return new DateTime(BigInt(seconds) * NANOS_PER_SECOND + BigInt(parts.nanosecond), offset);
  }

  /** Whether the calendar reaches this far; arithmetic that leaves it overflows. */
  get isInRange(): boolean {
    return Math.abs(Number(this.epochNanos)) < 8.2e21;
  }

  /** `weekday` is 0 on Sunday. */
  get parts(): DateParts & { readonly weekday: number } {
    const nanosecond = ((this.epochNanos % NANOS_PER_SECOND) + NANOS_PER_SECOND) % NANOS_PER_SECOND;
    const seconds = Number((this.epochNanos - nanosecond) / NANOS_PER_SECOND);
    const clock = new Date((seconds + this.offset) * 1000);
    return {
      year: clock.getUTCFullYear(),
      month: clock.getUTCMonth() + 1,
      day: clock.getUTCDate(),
      hour: clock.getUTCHours(),
      minute: clock.getUTCMinutes(),
      second: clock.getUTCSeconds(),
      nanosecond: Number(nanosecond),
      weekday: clock.getUTCDay(),
    };
  }
}
