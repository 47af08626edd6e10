import {
  type Call,
  defineCommand,
  isList,
  type List,
  Rec,
  rest,
  t,
  toggle,
  unsupportedInput,
  type Value,
} from "../../src/kit.ts";
import { columnsNamed } from "./table-rows.ts";

export const flatten = defineCommand({
  name: "flatten",
  category: "filters",
  summary: "Take away one level of nesting.",
  details:
    "A list within a list gives up its items. In a row, a record's fields become columns, and a list repeats the row " +
    "once for each item. An inner field whose name is taken is called `outer_inner`.",
  keywords: ["unnest", "explode", "unwrap"],
  io: ["list<any> -> list<any>", "record -> table"],
  takes: "rows",
  args: { rest: rest(t.string, "Flatten only these columns.") },
  flags: { all: toggle("a", "Also spread the columns of an inner table.") },
  effects: "none",
  examples: [
    { about: "Join inner lists", code: "[[1 2] [3] 4] | flatten", result: "[1 2 3 4]" },
    {
      about: "Give each tag a row",
      code: "{id: 7, tags: [red big]} | flatten tags",
      result: "[[id tags]; [7 red] [7 big]]",
    },
    {
      about: "Spread an inner table",
      code: "{id: 7, parts: [[id qty]; [a 2]]} | flatten --all",
      result: "[[id parts_id qty]; [7 a 2]]",
    },
  ],
  run(rows, { rest: only, all }, call) {
    const isChosen = (name: string) => only.length === 0 || only.includes(name);
    return rows.flatMap((row) => {
      if (row instanceof Rec) return flattenRow(row, isChosen, all, call);
      return isList(row) ? row : [row];
    });
  },
});

function flattenRow(row: Rec, isChosen: (name: string) => boolean, spreadsTables: boolean, call: Call): List {
  const flat = Rec.blank();
  let listAt = -1;
  const staysOutside = (name: string) => row.has(name) && !(isChosen(name) && row.get(name) instanceof Rec);
  for (const [index, cell] of row.cells.entries()) {
    const name = row.names[index];
    if (cell instanceof Rec && isChosen(name)) {
      spreadInto(flat, name, cell, staysOutside);
    } else if (isList(cell) && isChosen(name)) {
      if (listAt >= 0) {
        const names = `'${row.names[listAt]}' and '${name}'`;
        throw unsupportedInput(`can only flatten one inner list at a time, but ${names} are both lists`, call);
      }
      listAt = index;
    } else {
      flat.set(name, cell);
    }
  }
  if (listAt < 0) return [flat];

  const listName = row.names[listAt];
  const items = row.cells[listAt] as List;
  const position = Math.min(listAt, flat.size);
  if (!spreadsTables || !items.every((item) => item instanceof Rec)) {
    const columns = columnsNamed(flat.names.toSpliced(position, 0, listName));
    return items.map((item) => new Rec(columns, flat.cells.toSpliced(position, 0, item)));
  }
  const fields = flat.entries();
  return items.map((item) => {
    const spread = Rec.fromEntries(fields.slice(0, position));
    spreadInto(spread, listName, item, (name) => flat.has(name));
    for (const [name, cell] of fields.slice(position)) spread.set(name, cell);
    return spread;
  });
}

function spreadInto(target: Rec, outerName: string, inner: Rec, isReserved: (name: string) => boolean): void {
  inner.cells.forEach((cell: Value, index) => {
    let name = inner.names[index];
    while (target.has(name) || isReserved(name)) name = `${outerName}_${name}`;
    target.set(name, cell);
  });
}
