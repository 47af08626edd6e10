import { DURATION_UNITS } from "../../src/values/units.ts";

const NAMES = ["week", "day", "hour", "minute", "second", "millisecond", "microsecond", "nanosecond"];

/** The fields of a duration as a record, largest first, with the nanoseconds in each. */
export const DURATION_FIELDS: ReadonlyMap<string, bigint> = new Map(
  [...DURATION_UNITS.values()].map((nanos, index) => [NAMES[index], BigInt(nanos)]),
);
