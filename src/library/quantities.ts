import { normalizeInt } from "../values/numbers.ts";
import { formatDuration } from "../values/units.ts";

/** Marks our classes, which a JavaScript module may have from another copy of the package. */
export const KIND = Symbol.for("nerite.kind");

const whole = (amount: number | bigint) => (typeof amount === "bigint" ? amount : BigInt(Math.round(amount)));

export class Duration {
  readonly nanoseconds: bigint;

  constructor(nanoseconds: number | bigint) {
    this.nanoseconds = whole(nanoseconds);
  }

  get [KIND](): string {
    return "duration";
  }

  get milliseconds(): number {
    return Number(this.nanoseconds) / 1e6;
  }

  toString(): string {
    return formatDuration(this.nanoseconds);
  }

  /** Nanoseconds, as `to json` writes a duration. */
  toJSON(): number {
    return Number(this.nanoseconds);
  }
}

export class Filesize {
  readonly bytes: number | bigint;

  constructor(bytes: number | bigint) {
    this.bytes = normalizeInt(whole(bytes));
  }

  get [KIND](): string {
    return "filesize";
  }

  toString(): string {
    return `${this.bytes} B`;
  }

  toJSON(): number {
    return Number(this.bytes);
  }
}
