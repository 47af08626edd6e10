import {
  after,
  cantConvert,
  collect,
  defineCommand,
  describeType,
  option,
  Rec,
  required,
  t,
  type Value,
} from "../../src/kit.ts";
import { coerceText } from "../../src/values/coerce-text.ts";
import { mapInTurn } from "../../src/values/streams/eventually.ts";
import { hasRows } from "./table-rows.ts";

export const updateCells = defineCommand({
  name: "update cells",
  category: "filters",
  summary: "Run a closure on every cell of a table or record.",
  io: ["table -> table", "record -> record"],
  takes: "data",
  args: { closure: required(t.closure(t.any), "Gives a cell's new value from its old one.") },
  flags: { columns: option(t.list(t.any), "c", "Change only the cells in these columns.") },
  effects: "none",
  examples: [
    {
      about: "Fill every gap",
      code: "[[x y]; [null 2] [3 null]] | update cells { default 0 }",
      result: "[[x y]; [0 2] [3 0]]",
    },
    {
      about: "Scale two fields",
      code: "{id: 7, w: 2, h: 3} | update cells --columns [w h] { $in * 10 }",
      result: "{id: 7, w: 20, h: 30}",
    },
  ],
  run(input, { closure, columns }, call) {
    const asName = (column: Value) => {
      const name = coerceText(column);
      if (name === undefined) throw cantConvert(describeType(column), "string", call.spans.columns);
      return name;
    };
    const chosen = columns && new Set(columns.map(asName));
    const changeCell = (cell: Value) => closure.value(call.context, cell, cell);
    const changeRow = (row: Value) => {
      if (!(row instanceof Rec)) return changeCell(row);
      const cells = mapInTurn(row.cells, (cell, index) =>
        chosen?.has(row.names[index]) === false ? cell : changeCell(cell),
      );
      return after(cells, (changed) => new Rec(row.columns, changed));
    };
    return hasRows(input) ? call.rows(input).map(call.atRow(changeRow)) : after(collect(input), changeRow);
  },
});
