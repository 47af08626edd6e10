import { after, defineCommand, describeType, genericError, Rec, typeMismatch, type Value } from "../../src/kit.ts";
import { coerceText } from "../../src/values/coerce-text.ts";
import { collectRecords, columnsNamed, perLayout } from "./table-rows.ts";

export const headers = defineCommand({
  name: "headers",
  category: "filters",
  summary: "Take the first row of a table as its column names.",
  details: "An empty cell gives a name such as `column2`, and a repeated name gets a number: `qty`, `qty_1`.",
  io: ["table -> table"],
  takes: "data",
  effects: "none",
  examples: [
    { about: "Promote a heading row", code: "[[a b]; [item qty] [nut 3]] | headers", result: "[[item qty]; [nut 3]]" },
  ],
  run: (input, _args, call) =>
    after(collectRecords(input, call), ([heading, ...rows]) => {
      if (!heading) throw genericError("Found empty list", call.head, "unable to extract headers");
      const nameOf = (cell: Value, index: number) => {
        const name = cell === null ? "" : coerceText(cell);
        if (name === undefined) throw typeMismatch(`a column cannot be named by ${describeType(cell)}`, call.head);
        return name || `column${index}`;
      };
      const newNames = numberRepeats(heading.cells.map(nameOf));
      const layoutOf = perLayout((row) => {
        const kept = row.names.filter((name) => heading.has(name));
        return { kept, columns: columnsNamed(kept.map((name) => newNames[heading.columns.indexOf(name)])) };
      });
      return rows.map((row) => {
        const { kept, columns } = layoutOf(row);
        return new Rec(columns, kept.length === row.size ? row.cells : kept.map((name) => row.get(name) ?? null));
      });
    }),
});

function numberRepeats(names: readonly string[]): string[] {
  const taken = new Set(names);
  const repeats = new Map<string, number>();
  return names.map((name) => {
    let count = repeats.get(name) ?? 0;
    while (count > 0 && taken.has(`${name}_${count}`)) count++;
    repeats.set(name, count + 1);
    const distinct = count === 0 ? name : `${name}_${count}`;
    taken.add(distinct);
    return distinct;
  });
}
