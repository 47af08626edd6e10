import { CellPath } from "./cell-path.ts";
import { CustomValue } from "./custom-value.ts";
import { DateTime } from "./dates/date-time.ts";
import { Float, type Int, isNumeric, toNumber } from "./numbers.ts";
import { Range } from "./range.ts";
import { Rec } from "./record.ts";
import { ClosureValue, Duration, Filesize, Glob } from "./scalars.ts";
import { kindOf, type ValueKind } from "./type-of.ts";
import { isList, type List, type Value } from "./value.ts";

const RANKS: Record<ValueKind, number> = {
  bool: 0,
  int: 1,
  float: 1,
  string: 2,
  glob: 2,
  filesize: 3,
  duration: 4,
  datetime: 5,
  range: 6,
  record: 7,
  list: 8,
  closure: 9,
  error: 10,
  binary: 11,
  "cell-path": 12,
  custom: 13,
  nothing: 14,
};

export function valuesEqual(left: Value, right: Value): boolean {
  if (typeof left !== "object" && typeof right !== "object") return left === right;
  if (isList(left)) {
    return isList(right) && left.length === right.length && left.every((item, at) => valuesEqual(item, right[at]));
  }
  if (left instanceof Rec) return right instanceof Rec && recordsEqual(left, right);
  return compareValues(left, right) === 0;
}

function recordsEqual(left: Rec, right: Rec): boolean {
  if (left.size !== right.size) return false;
  return left.cells.every((cell, index) => {
    const other = left.columns === right.columns ? right.cells[index] : right.get(left.names[index]);
    return other !== undefined && valuesEqual(cell, other);
  });
}

/** Negative, zero or positive; NaN when a NaN makes the two unordered. Different types order as `sort` has them. */
export function compareValues(left: Value, right: Value): number {
  if (typeof left === "number" && typeof right === "number") return left - right;
  if (typeof left === "string" && typeof right === "string") return compareStrings(left, right);
  if (isNumeric(left) && isNumeric(right)) {
    if (left instanceof Float || right instanceof Float) return compareFloats(toNumber(left), toNumber(right));
    return compareInts(left, right);
  }
  if (left instanceof CustomValue) return left.compare?.(right) ?? (left === right ? 0 : Number.NaN);
  const byType = RANKS[kindOf(left)] - RANKS[kindOf(right)];
  return byType === 0 ? compareAlike(left, right) : byType;
}

function compareAlike(left: Value, right: Value): number {
  if (typeof left === "boolean") return Number(left) - Number(right);
  if (left instanceof Glob) return compareValues(left.pattern, right);
  if (right instanceof Glob) return compareValues(left, right.pattern);
  if (left instanceof Filesize) return compareInts(left.bytes, (right as Filesize).bytes);
  if (left instanceof Duration) return compareInts(left.nanos, (right as Duration).nanos);
  if (left instanceof DateTime) return compareInts(left.epochNanos, (right as DateTime).epochNanos);
  if (left instanceof Uint8Array) return Buffer.compare(left, right as Uint8Array);
  if (left instanceof ClosureValue) return left.id - (right as ClosureValue).id;
  if (isList(left)) return compareLists(left, right as List);
  return left === null ? 0 : compareLists(partsOf(left), partsOf(right));
}

/** The values that a record, range or cell path is ordered by. */
function partsOf(value: Value): List {
  if (value instanceof Rec) return value.entries().sort(([left], [right]) => compareStrings(left, right));
  if (value instanceof Range) return [value.start, value.step, value.end, value.inclusive];
  if (value instanceof CellPath) return value.members.map((member) => [member.key, member.optional]);
  return [];
}

function compareLists(left: List, right: List): number {
  const shared = Math.min(left.length, right.length);
  for (let index = 0; index < shared; index++) {
    const order = compareValues(left[index], right[index]);
    if (order !== 0) return order;
  }
  return left.length - right.length;
}

export function compareInts(left: Int, right: Int): number {
  if (left < right) return -1;
  return left > right ? 1 : 0;
}

/** Floats that differ only by rounding count as equal. */
export function compareFloats(left: number, right: number): number {
  if (left === right) return 0;
  const difference = left - right;
  const tolerance = Number.EPSILON * Math.max(1, Math.abs(left), Math.abs(right));
  return Math.abs(difference) <= tolerance && tolerance !== Infinity ? 0 : difference;
}

/** By code point. JavaScript's own order would put an emoji before U+FFFD. */
export function compareStrings(left: string, right: string): number {
  if (left === right) return 0;
  const shared = Math.min(left.length, right.length);
  for (let index = 0; index < shared; index++) {
    if (left.charCodeAt(index) === right.charCodeAt(index)) continue;
    return (left.codePointAt(index) as number) - (right.codePointAt(index) as number);
  }
  return left.length - right.length;
}
