import { compareStrings, compareValues } from "./compare.ts";
import { Float, isNumeric, plainDigits, toNumber } from "./numbers.ts";
import { radixSort } from "./radix-sort.ts";
import { Duration, Filesize, Glob } from "./scalars.ts";
import { type Eventually, type Steps, wait } from "./streams/eventually.ts";
import type { List, Value } from "./value.ts";

export interface SortOptions {
  readonly ignoreCase: boolean;
  /** Runs of digits count as numbers, and numbers take their place among the strings. */
  readonly natural: boolean;
}

/** Orders two rows, given their positions. */
export interface RowOrder {
  (left: number, right: number): number;
  /** The keys, if they are numbers and so can be sorted without comparing them. */
  readonly numbers?: Float64Array;
}

/** Below this many rows, comparing is quicker than setting up a radix sort. */
const RADIX_THRESHOLD = 500;

/** The order of rows that have these keys. Keys of a single type are compared without looking at their types again. */
export function orderOfKeys(keys: List, options: SortOptions): RowOrder {
  const numbers = options.natural ? undefined : numbersOf(keys);
  if (numbers) return Object.assign(numberOrder(numbers), { numbers });
  if (keys.every((key) => typeof key === "string")) {
    const texts = options.ignoreCase ? keys.map((key) => key.toLowerCase()) : keys;
    return options.natural ? (left, right) => compareNaturally(texts[left], texts[right]) : textOrder(texts);
  }
  return (left, right) => compareForSort(keys[left], keys[right], options);
}

function numberOrder(keys: Float64Array): RowOrder {
  return (left, right) => (keys[left] < keys[right] ? -1 : keys[left] > keys[right] ? 1 : 0);
}

function textOrder(keys: readonly string[]): RowOrder {
  // JavaScript's own order is by UTF-16 unit, which differs from code points only where there are surrogates.
  if (keys.some((key) => /[\ud800-\udbff]/.test(key))) return (left, right) => compareStrings(keys[left], keys[right]);
  return (left, right) => (keys[left] < keys[right] ? -1 : keys[left] === keys[right] ? 0 : 1);
}

/** The keys as doubles, if they are all numbers, all file sizes or all durations that a double can hold. */
function numbersOf(keys: List): Float64Array | undefined {
  const first = keys[0];
  const values = new Float64Array(keys.length);
  for (let index = 0; index < keys.length; index++) {
    let key = keys[index];
    if (first instanceof Filesize) key = key instanceof Filesize ? key.bytes : null;
    else if (first instanceof Duration) key = key instanceof Duration ? key.nanos : null;
    if (typeof key === "number") {
      values[index] = key;
    } else if (key instanceof Float && !Number.isNaN(key.value)) {
      values[index] = key.value;
    } else {
      return undefined;
    }
  }
  return values;
}

/** Like `compareValues`, but floats are compared exactly, and NaN follows the other numbers. */
export function compareForSort(left: Value, right: Value, { ignoreCase, natural }: SortOptions): number {
  const leftText = ignoreCase || natural ? textOf(left, natural) : undefined;
  const rightText = leftText === undefined ? undefined : textOf(right, natural);
  if (leftText !== undefined && rightText !== undefined) {
    const compare = natural ? compareNaturally : compareStrings;
    return ignoreCase ? compare(leftText.toLowerCase(), rightText.toLowerCase()) : compare(leftText, rightText);
  }
  const hasFloat = isNumeric(left) && isNumeric(right) && (left instanceof Float || right instanceof Float);
  const order = hasFloat ? toNumber(left) - toNumber(right) : compareValues(left, right);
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

const ZERO = 48;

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
    for (let place = Math.max(leftEnd - leftAt, rightEnd - rightAt); place > 0; place--) {
      const leftDigit = leftEnd - place < leftAt ? ZERO : left.charCodeAt(leftEnd - place);
      const rightDigit = rightEnd - place < rightAt ? ZERO : right.charCodeAt(rightEnd - place);
      if (leftDigit !== rightDigit) return leftDigit - rightDigit;
    }
    byPadding ||= leftEnd - leftAt - (rightEnd - rightAt);
    leftAt = leftEnd;
    rightAt = rightEnd;
  }
  return left.length - leftAt - (right.length - rightAt) || byPadding;
}

function endOfDigits(text: string, start: number): number {
  let end = start;
  while (end < text.length && text.charCodeAt(end) >= ZERO && text.charCodeAt(end) <= ZERO + 9) end++;
  return end;
}

/** The positions 0 to `count`, stably sorted by the first order that tells two apart. */
export function sortPositions(count: number, orders: readonly RowOrder[]): ArrayLike<number> {
  const combined = orders.reduceRight((next, order) => (left, right) => order(left, right) || next(left, right));
  const [first] = orders;
  if (!first.numbers || count < RADIX_THRESHOLD) {
    return Array.from({ length: count }, (_, position) => position).sort(combined);
  }
  const positions = radixSort(first.numbers);
  // Later keys order each run of ties. Positions count too, since the radix sort has parted -0.0 from 0.0.
  const breakTie = (left: number, right: number) => combined(left, right) || left - right;
  for (let start = 0, end = 1; start < count; start = end++) {
    let isInOrder = true;
    for (; end < count && first(positions[start], positions[end]) === 0; end++) {
      isInOrder &&= breakTie(positions[end - 1], positions[end]) < 0;
    }
    if (!isInOrder) positions.subarray(start, end).sort(breakTie);
  }
  return positions;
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
    const answer = precedes(right[rightAt], left[leftAt]);
    const takesRight = typeof answer === "boolean" ? answer : yield* wait(answer);
    merged.push(takesRight ? right[rightAt++] : left[leftAt++]);
  }
  return merged.concat(left.slice(leftAt), right.slice(rightAt));
}
