import { typeMismatch } from "../diagnostics/common-errors.ts";
import type { Span } from "../source/source-file.ts";
import { toNumber } from "./numbers.ts";
import type { Range } from "./range.ts";

/** What a range selects among `length` items, as arguments for `slice`. Negative bounds count from the end. */
export function sliceBounds(range: Range, length: number, span: Span): [from: number, to: number] {
  if (range.isFloat) throw typeMismatch("expected an int range", span);
  const position = (bound: number) => (bound < 0 ? length + bound : bound);
  const from = Math.min(Math.max(position(toNumber(range.start)), 0), length);
  const to = range.end === null ? length : position(toNumber(range.end)) + Number(range.inclusive);
  return [from, Math.min(Math.max(to, from), length)];
}

/** Whether the whole length must be known before anything can be selected. */
export function countsFromEnd({ start, end }: Range): boolean {
  return toNumber(start) < 0 || toNumber(end ?? 0) < 0;
}
