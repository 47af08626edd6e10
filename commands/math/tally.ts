import { DateTime, Duration, Filesize, Float, type Value } from "../../src/kit.ts";

export interface Count {
  readonly value: Value;
  count: number;
}

/** Counts how often each scalar occurs. Unlike `==`, it tells 2 from 2.0. */
export class Tally {
  highest = 0;
  private readonly primitives = new Map<unknown, Count>();
  private readonly objects = new Map<unknown, Count>();

  /** False for a value that cannot be counted, such as null or a list. */
  add(value: Value): boolean {
    const key = keyOf(value);
    if (key === undefined) return false;
    const counts = typeof value === "object" ? this.objects : this.primitives;
    const entry = counts.get(key) ?? { value, count: 0 };
    if (entry.count === 0) counts.set(key, entry);
    this.highest = Math.max(this.highest, ++entry.count);
    return true;
  }

  counts(): Count[] {
    return [...this.primitives.values(), ...this.objects.values()];
  }
}

function keyOf(value: Value): unknown {
  if (typeof value !== "object") return value;
  if (value instanceof Float) return value.value;
  if (value instanceof Filesize) return `filesize ${value.bytes}`;
  if (value instanceof Duration) return `duration ${value.nanos}`;
  if (value instanceof DateTime) return value.epochNanos;
  return value instanceof Uint8Array ? `binary ${Buffer.from(value).toString("hex")}` : undefined;
}
