import { defineCommand, required, t } from "../../src/kit.ts";

export const where = defineCommand({
  name: "where",
  category: "filters",
  summary: "Keep the rows that meet a condition.",
  details:
    "In a row condition `$it` is the row, and a bare name to the left of an operator is one of its columns. " +
    "A closure, written out or held in a variable, works too.",
  keywords: ["filter", "find", "search", "condition"],
  io: ["list<any> -> list<any>", "table -> table", "range -> any"],
  takes: "rows",
  args: { condition: required(t.condition, "A row condition or a closure; rows for which it is true are kept.") },
  effects: "none",
  examples: [
    {
      about: "Test a column",
      code: "[[item qty]; [bolt 40] [nut 3]] | where qty > 10",
      result: "[[item qty]; [bolt 40]]",
    },
    { about: "Test whole items", code: "[ant bee asp] | where $it starts-with a", result: "[ant asp]" },
    { about: "Use a stored closure", code: "let even = {|n| $n mod 2 == 0 }; 1..5 | where $even", result: "[2 4]" },
  ],
  run: (rows, { condition }, call) => rows.filter(call.predicate(condition)),
});

export const filter = defineCommand({
  name: "filter",
  category: "filters",
  summary: "Keep the rows for which a closure is true; an older spelling of `where`.",
  io: ["list<any> -> list<any>", "range -> list<any>"],
  takes: "rows",
  args: { closure: required(t.closure(t.any), "Says whether to keep a row.") },
  effects: "none",
  deprecations: [{ since: "0.105.0", help: "Use `where`, which takes closures too." }],
  examples: [{ about: "Keep the negative numbers", code: "[3 -8 0] | filter {|n| $n < 0 }", result: "[-8]" }],
  run: (rows, { closure }, call) => rows.filter(call.predicate(closure)),
});
