import { Float } from "../../values/numbers.ts";
import { Rec } from "../../values/record.ts";
import { isList, type List, type Value } from "../../values/value.ts";
import { toNuon } from "../nuon/write.ts";

/** Stricter than `==`: 2 and 2.0 differ, and so do two offsets of one instant. */
export function sameData(left: Value, right: Value | undefined, mindsOrder = true): boolean {
  if (left === right) return true;
  if (typeof left !== "object" || typeof right !== "object" || left === null || right === null) return false;
  if (left instanceof Rec) {
    if (!(right instanceof Rec) || left.size !== right.size) return false;
    if (mindsOrder && left.names.some((name, index) => name !== right.names[index])) return false;
    return left.cells.every((cell, index) => sameData(cell, right.get(left.names[index]), mindsOrder));
  }
  if (isList(left)) {
    return (
      isList(right) && left.length === right.length && left.every((item, at) => sameData(item, right[at], mindsOrder))
    );
  }
  if (left.constructor !== right.constructor) return false;
  if (left.constructor === Float) {
    return (left as Float).value === (right as Float).value || toNuon(left) === toNuon(right);
  }
  return toNuon(left) === toNuon(right);
}

/** For each new item, the position of the old one that it continues, or -1. Equal items pair first. */
export function pairItems(before: List, after: List): number[] {
  const pairs = new Array<number>(after.length).fill(-1);
  const shorter = Math.min(before.length, after.length);
  let head = 0;
  for (; head < shorter && sameData(before[head], after[head]); head++) pairs[head] = head;
  let tail = 1;
  for (; head + tail <= shorter && sameData(before[before.length - tail], after[after.length - tail]); tail++) {
    pairs[after.length - tail] = before.length - tail;
  }
  const free = new Set<number>();
  const byText = new Map<string, number[]>();
  for (let index = before.length - tail; index >= head; index--) {
    free.add(index);
    const text = toNuon(before[index]);
    (byText.get(text) ?? byText.set(text, []).get(text))?.push(index);
  }
  for (let index = head; index <= after.length - tail; index++) {
    pairs[index] = byText.get(toNuon(after[index]))?.pop() ?? -1;
    free.delete(pairs[index]);
  }
  // An item that was changed follows the same neighbour as before.
  let previous = head - 1;
  for (let index = head; index < after.length; index++) {
    if (pairs[index] < 0 && free.delete(previous + 1)) pairs[index] = previous + 1;
    if (pairs[index] >= 0) previous = pairs[index];
  }
  return pairs;
}
