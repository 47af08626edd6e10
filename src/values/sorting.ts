import { compareFloats, compareStrings, compareValues } from "./compare.ts";
import { Float, isNumeric, plainDigits } from "./numbers.ts";
import { Duration, Filesize, Glob } from "./scalars.ts";
import { type Eventually, type Steps, wait } from "./streams/eventually.ts";
import type { List, Value } from "./value.ts";

export interface SortOptions {
  readonly ignoreCase: boolean;
  /** Runs of digits count as numbers, and numbers take their place among the strings. */
  readonly natural: boolean;
}

/** Orders two rows, given their positions. */
export type RowOrder = (left: number, right: number) => number;

/** The order of rows that have these keys. Keys of a single type are compared without looking at their types again. */
export function orderOfKeys(keys: List, options: SortOptions): RowOrder {
  const numbers = options.natural ? undefined : numbersOf(keys);
  if (numbers?.areExact) return exactOrder(numbers.values);
  if (numbers) return floatOrder(numbers.values);
  if (!options.natural && keys.every((key) => typeof key === "string")) {
    return textOrder(options.ignoreCase ? keys.map((key) => key.toLowerCase()) : keys);
  }
  return (left, right) => compareForSort(keys[left], keys[right], options);
}

function exactOrder(keys: Float64Array): RowOrder {
  return (left, right) => (keys[left] < keys[right] ? -1 : keys[left] > keys[right] ? 1 : 0);
}

function floatOrder(keys: Float64Array): RowOrder {
  return (left, right) => Math.sign(compareFloats(keys[left], keys[right])) | 0;
}

function textOrder(keys: readonly string[]): RowOrder {
  // JavaScript's own order is by UTF-16 unit, which differs from code points only where there are surrogates.
  if (keys.some((key) => /[\ud800-\udbff]/.test(key))) return (left, right) => compareStrings(keys[left], keys[right]);
  return (left, right) => (keys[left] < keys[right] ? -1 : keys[left] === keys[right] ? 0 : 1);
}

/** The keys as doubles, if they are all numbers, all file sizes or all durations that a double can hold. */
function numbersOf(keys: List): { values: Float64Array; areExact: boolean } | undefined {
  const first = keys[0];
  const values = new Float64Array(keys.length);
  let areExact = true;
  for (let index = 0; index < keys.length; index++) {
    let key = keys[index];
    if (first instanceof Filesize) key = key instanceof Filesize ? key.bytes : null;
    else if (first instanceof Duration) key = key instanceof Duration ? key.nanos : null;
    if (typeof key === "number") {
      values[index] = key;
    } else if (key instanceof Float && !Number.isNaN(key.value)) {
      values[index] = key.value;
      areExact = false;
    } else {
      return undefined;
    }
  }
  return { values, areExact };
}

/** Like `compareValues`, but any two values are ordered: NaN follows the other numbers. */
export function compareForSort(left: Value, right: Value, { ignoreCase, natural }: SortOptions): number {
  const leftText = ignoreCase || natural ? textOf(left, natural) : undefined;
  const rightText = leftText === undefined ? undefined : textOf(right, natural);
  if (leftText !== undefined && rightText !== undefined && !(isNumeric(left) && isNumeric(right))) {
    const compare = natural ? compareNaturally : compareStrings;
    return ignoreCase ? compare(leftText.toLowerCase(), rightText.toLowerCase()) : compare(leftText, rightText);
  }
  const order = compareValues(left, right);
  return Number.isNaN(order) ? Number(isNotANumber(left)) - Number(isNotANumber(right)) : order;
}

function isNotANumber(value: Value): boolean {
  return value instanceof Float && Number.isNaN(value.value);
}

function textOf(value: Value, includeNumbers: boolean): string | undefined {
  if (typeof value === "string") return value;
  if (value instanceof Glob) return value.pattern;
  if (!includeNumbers || !isNumeric(value)) return undefined;
  return value instanceof Float ? plainDigits(value.value) : String(value);
}

function compareNaturally(left: string, right: string): number {
  let leftAt = 0;
  let rightAt = 0;
  // Leading zeros count only when nothing else differs.
  let byPadding = 0;
  while (leftAt < left.length && rightAt < right.length) {
    const leftEnd = endOfDigits(left, leftAt);
    const rightEnd = endOfDigits(right, rightAt);
    if (leftEnd === leftAt || rightEnd === rightAt) {
      const order = (left.codePointAt(leftAt++) as number) - (right.codePointAt(rightAt++) as number);
      if (order !== 0) return order;
      continue;
    }
    const width = Math.max(leftEnd - leftAt, rightEnd - rightAt);
    const leftDigits = left.slice(leftAt, leftEnd).padStart(width, "0");
    const rightDigits = right.slice(rightAt, rightEnd).padStart(width, "0");
    if (leftDigits !== rightDigits) return leftDigits < rightDigits ? -1 : 1;
    byPadding ||= leftEnd - leftAt - (rightEnd - rightAt);
    leftAt = leftEnd;
    rightAt = rightEnd;
  }
  return left.length - leftAt - (right.length - rightAt) || byPadding;
}

function endOfDigits(text: string, start: number): number {
  let end = start;
  while (text[end] >= "0" && text[end] <= "9") end++;
  return end;
}

/** The positions 0 to `count`, stably sorted by the first order that tells two apart. */
export function sortPositions(count: number, orders: readonly RowOrder[]): number[] {
  const combined = orders.reduceRight((next, order) => (left, right) => order(left, right) || next(left, right));
  return Array.from({ length: count }, (_, position) => position).sort(combined);
}

/** A stable merge sort, for a comparison that may have to wait. */
export function* sortInTurn<T>(items: readonly T[], precedes: (left: T, right: T) => Eventually<boolean>): Steps<T[]> {
  if (items.length < 2) return [...items];
  const middle = items.length >> 1;
  const left = yield* sortInTurn(items.slice(0, middle), precedes);
  const right = yield* sortInTurn(items.slice(middle), precedes);
  const merged: T[] = [];
  let leftAt = 0;
  let rightAt = 0;
  while (leftAt < left.length && rightAt < right.length) {
    const takesRight = yield* wait(precedes(right[rightAt], left[leftAt]));
    merged.push(takesRight ? right[rightAt++] : left[leftAt++]);
  }
  return merged.concat(left.slice(leftAt), right.slice(rightAt));
}
