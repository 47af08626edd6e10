import { after, collect, defineCommand, Range, Rec, required, t, type Value } from "../../src/kit.ts";
import { columnsNamed, hasRows } from "./table-rows.ts";

export const wrap = defineCommand({
  name: "wrap",
  category: "filters",
  summary: "Make a list into a table of one column, or a value into a record of one field.",
  io: ["list<any> -> table", "range -> table", "any -> record"],
  takes: "data",
  args: { name: required(t.string, "What to call the column.") },
  effects: "none",
  examples: [
    { about: "Name a column", code: "[Oslo Pune] | wrap city", result: "[[city]; [Oslo] [Pune]]" },
    { about: "Name a single value", code: "42 | wrap total", result: "{total: 42}" },
  ],
  run(input, { name }, call) {
    const columns = columnsNamed([name]);
    const wrapOne = (cell: Value) => new Rec(columns, [cell]);
    return hasRows(input) || input instanceof Range ? call.rows(input).map(wrapOne) : after(collect(input), wrapOne);
  },
});

export const enumerate = defineCommand({
  name: "enumerate",
  category: "filters",
  summary: "Pair every row with its position, as `index` and `item`.",
  keywords: ["number", "index"],
  io: ["any -> table"],
  takes: "rows",
  effects: "none",
  examples: [{ about: "Number some items", code: "[ant bee] | enumerate", result: "[[index item]; [0 ant] [1 bee]]" }],
  run(rows) {
    const columns = columnsNamed(["index", "item"]);
    return rows.map((item, index) => new Rec(columns, [index, item]));
  },
});
