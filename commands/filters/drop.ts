import {
  after,
  ByteStream,
  type Data,
  defineCommand,
  describeType,
  isInt,
  type List,
  needsPositive,
  optional,
  Range,
  type Rec,
  rest,
  type Span,
  shellError,
  t,
  toggle,
  typeMismatch,
  type Value,
} from "../../src/kit.ts";
import { amountShape, checkedAmount } from "./amounts.ts";
import { arrangeColumns, hasRows, mapRecords, withFirstRow } from "./table-rows.ts";

export const drop = defineCommand({
  name: "drop",
  category: "filters",
  summary: "Leave out the last n rows or bytes.",
  keywords: ["delete", "remove", "pop"],
  io: ["table -> table", "list<any> -> list<any>", "binary -> binary"],
  takes: "data",
  args: { rows: optional(amountShape, "How many to leave out; one by default.") },
  effects: "none",
  borrowsInput: true,
  examples: [{ about: "Leave out a closing total", code: "[4 6 10] | drop", result: "[4 6]" }],
  run(input, { rows = 1 }, call) {
    const count = checkedAmount(rows, input, call.spans.rows);
    const shorten = (items: List | Uint8Array) => items.slice(0, Math.max(0, items.length - count));
    if (input instanceof Uint8Array) return shorten(input);
    return input instanceof ByteStream ? after(input.bytes(), shorten) : after(call.rows(input).collect(), shorten);
  },
});

export const dropColumn = defineCommand({
  name: "drop column",
  category: "filters",
  summary: "Leave out the last n columns.",
  details: "The first row decides which columns those are.",
  keywords: ["delete", "remove"],
  io: ["table -> table", "record -> record"],
  takes: "data",
  args: { columns: optional(t.int, "How many to leave out; one by default.") },
  flags: { left: toggle("l", "Leave out the first columns instead.") },
  effects: "none",
  examples: [
    { about: "Drop the last column", code: "[[id qty note]; [7 2 late]] | drop column", result: "[[id qty]; [7 2]]" },
    {
      about: "Drop two from the front",
      code: "{id: 7, qty: 2, note: late} | drop column --left 2",
      result: "{note: late}",
    },
  ],
  run(input, { columns: count = 1, left }, call) {
    if (count < 0) throw needsPositive(call.spans.columns);
    let unwanted: Set<string> | undefined;
    const keptColumns = ({ names }: Rec) => {
      unwanted ??= new Set(left ? names.slice(0, count) : names.slice(Math.max(0, names.length - count)));
      return names.filter((name) => !unwanted?.has(name));
    };
    const narrow = (rows: Data) => mapRecords(rows, call, arrangeColumns(keptColumns));
    if (!hasRows(input)) return narrow(input);
    // Without a first row the result is nothing, not an empty list, as in Nushell.
    const rows = call.rows(input);
    return after(rows.next(), (first) => (first === undefined ? null : narrow(withFirstRow(first, rows))));
  },
});

export const dropNth = defineCommand({
  name: "drop nth",
  category: "filters",
  summary: "Leave out the rows at given positions.",
  keywords: ["delete", "remove", "index"],
  io: ["list<any> -> list<any>", "range -> list<number>"],
  takes: "data",
  args: { rest: rest(t.any, "Row numbers, or ranges of them.") },
  effects: "none",
  examples: [{ about: "Drop a row and a range of rows", code: "[a b c d e] | drop nth 0 2..3", result: "[b e]" }],
  run(input, { rest: places }, call) {
    if (places.length === 0) return input;
    const spans = places.map((place, index) => rowSpan(place, call.restSpan(index)));
    const singles = new Set(spans.filter(([first, last]) => first === last).map(([first]) => first));
    const ranges = spans.filter(([first, last]) => first < last);
    const end = Math.min(...ranges.map(([first, last]) => (last === Infinity ? first : Infinity)));
    const isDropped = (index: number) =>
      singles.has(index) || ranges.some(([first, last]) => index >= first && index <= last);
    return call
      .rows(input)
      .take(end)
      .filter((_, index) => !isDropped(index));
  },
});

/** The first and last row number that an argument covers. */
function rowSpan(place: Value, span: Span): readonly [number, number] {
  const refuse = (text: string) => shellError("unsupported_input", "Unsupported input", span, text);
  if (!isInt(place) && !(place instanceof Range)) {
    throw typeMismatch(`expected an int or a range, but got ${describeType(place)}`, span);
  }
  if (place instanceof Range && place.isFloat) throw refuse("row numbers must be whole");
  const first = Number(isInt(place) ? place : place.start);
  const end = isInt(place) ? first : Number(place.end ?? Infinity);
  if (first < 0) throw refuse("row numbers cannot be negative");
  if (end < first) throw refuse("this range ends before it starts");
  return [first, isInt(place) || place.inclusive ? end : end - 1];
}
