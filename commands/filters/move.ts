import { didYouMean } from "../../src/diagnostics/suggest.ts";
import {
  defineCommand,
  genericError,
  incompatibleParameters,
  option,
  type Rec,
  rest,
  type Span,
  t,
  toggle,
} from "../../src/kit.ts";
import { arrangeColumns, mapRecords } from "./table-rows.ts";

export const move = defineCommand({
  name: "move",
  category: "filters",
  summary: "Put some columns somewhere else in a table or record.",
  keywords: ["reorder", "arrange"],
  io: ["record -> record", "table -> table"],
  takes: "data",
  args: { columns: rest(t.string, "The columns to move, in their new order.") },
  flags: {
    after: option(t.string, null, "Put them just after this column."),
    before: option(t.string, null, "Put them just before this column."),
    first: toggle(null, "Put them at the start."),
    last: toggle(null, "Put them at the end."),
  },
  effects: "none",
  examples: [
    { about: "Lead with the id", code: "[[x y id]; [1 2 7]] | move id --first | columns", result: "[id x y]" },
    {
      about: "Put one field after another",
      code: "{x: 1, y: 2, z: 3} | move x --after y | columns",
      result: "[y x z]",
    },
  ],
  run(input, { columns, after, before, first, last }, call) {
    const places = [after !== undefined, before !== undefined, first, last].filter(Boolean).length;
    if (places !== 1) {
      throw genericError("Cannot move columns", call.head, "give exactly one of --after, --before, --first and --last");
    }
    const anchor = after ?? before;
    const anchorSpan = after === undefined ? call.spans.before : call.spans.after;
    if (anchor !== undefined && columns.includes(anchor)) {
      const text = "a column cannot be moved relative to itself";
      throw incompatibleParameters(text, call.restSpan(columns.indexOf(anchor)), anchorSpan);
    }
    const moved = new Set(columns);
    const newOrder = (row: Rec) => {
      columns.forEach((name, index) => checkPresent(row, name, call.restSpan(index)));
      const others = row.names.filter((name) => !moved.has(name));
      if (anchor === undefined) return first ? [...moved, ...others] : [...others, ...moved];
      checkPresent(row, anchor, anchorSpan);
      return others.toSpliced(others.indexOf(anchor) + Number(after !== undefined), 0, ...moved);
    };
    return mapRecords(input, call, arrangeColumns(newOrder));
  },
});

function checkPresent(row: Rec, name: string, span: Span): void {
  if (!row.has(name)) {
    throw genericError("Cannot move columns", span, "column does not exist", didYouMean(name, row.names));
  }
}
