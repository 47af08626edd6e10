import { DateTime } from "./dates/date-time.ts";
import { Float, plainDigits } from "./numbers.ts";
import { Glob } from "./scalars.ts";
import { decodeUtf8 } from "./streams/byte-stream.ts";
import type { Value } from "./value.ts";

/** The text of a simple value that stands where a string was wanted, or undefined if it has none. */
export function coerceText(value: Value): string | undefined {
  if (typeof value !== "object") return String(value);
  if (value instanceof Float) return plainDigits(value.value);
  if (value instanceof Glob) return value.pattern;
  if (value instanceof Uint8Array) return decodeUtf8(value);
  return value instanceof DateTime
    ? (new Date(Number(value.epochNanos / 1_000_000n)).toJSON() ?? undefined)
    : undefined;
}
