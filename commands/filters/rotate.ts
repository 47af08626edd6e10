import { defineCommand, isList, type List, Rec, rest, t, toggle, unsupportedInput } from "../../src/kit.ts";
import { columnNamesOf, distinctColumns } from "./table-rows.ts";

export const rotate = defineCommand({
  name: "rotate",
  category: "filters",
  summary: "Turn a table a quarter turn clockwise, its header included.",
  keywords: ["turn", "pivot"],
  io: ["record -> table", "table -> table", "list<any> -> table", "string -> table"],
  takes: "value",
  args: { rest: rest(t.string, "Names for the new columns.") },
  flags: { ccw: toggle(null, "Turn it the other way.") },
  effects: "none",
  examples: [
    {
      about: "Turn a table",
      code: "[[x y]; [1 2] [3 4]] | rotate new old name",
      result: "[[new old name]; [3 1 x] [4 2 y]]",
    },
    {
      about: "Turn a record the other way",
      code: "{x: 1, y: 2} | rotate --ccw name value",
      result: "[[name value]; [y 2] [x 1]]",
    },
  ],
  run(input, { rest: names, ccw }, call) {
    const rows = isList(input) ? input : [input];
    if (rows.length === 0) throw unsupportedInput("list input is empty", call);
    const lines = verticalLines(rows);
    if (lines.length === 0) return [];
    const columns = distinctColumns(
      lines[0].map((_, index) => names[index] ?? `column${index}`),
      call.head,
    );
    return (ccw ? lines.toReversed() : lines.map((line) => line.toReversed())).map((cells) => new Rec(columns, cells));
  },
});

/** Each column from top to bottom, with its name first if it has one. */
function verticalLines(rows: List): List[] {
  if (!rows.every((row) => row instanceof Rec)) return [rows];
  return columnNamesOf(rows).map((name) => [name, ...rows.map((row) => row.get(name) ?? null)]);
}
