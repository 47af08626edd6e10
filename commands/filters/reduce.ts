import { after, defineCommand, genericError, option, required, t, type Value, wait } from "../../src/kit.ts";

export const reduce = defineCommand({
  name: "reduce",
  category: "filters",
  summary: "Combine all rows into one value, from first to last.",
  details: "The closure gets the row and the value so far, which is also its `$in`.",
  keywords: ["fold", "accumulate"],
  io: ["list<any> -> any", "table -> any", "range -> any"],
  takes: "rows",
  args: { closure: required(t.closure(t.any, t.any), "Gives the next value from a row and the value so far.") },
  flags: { fold: option(t.any, "f", "Start from this value instead of the first row.") },
  effects: "none",
  keepsMetadata: false,
  examples: [
    { about: "Multiply some numbers", code: "[2 3 7] | reduce {|n, product| $product * $n }", result: "42" },
    { about: "Start from a given value", code: "[b c] | reduce --fold a {|letter| $in + $letter }", result: "abc" },
  ],
  *run(rows, { closure, fold }, call) {
    const first = fold === undefined ? yield* wait(rows.next()) : fold;
    if (first === undefined) {
      throw genericError("Expected input", call.head, "needs at least one row", "--fold gives a value to start from.");
    }
    let total = first;
    const keep = (next: Value) => {
      total = next;
    };
    const combine = call.atRow((row: Value) => after(closure.value(call.context, total, row, total), keep));
    yield* wait(rows.forEach(fold === undefined ? (row, index) => combine(row, index + 1) : combine));
    return total;
  },
});
