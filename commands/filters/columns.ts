import { after, defineCommand, Rec, type Value } from "../../src/kit.ts";
import { collectRecords, columnNamesOf, perLayout, plainData } from "./table-rows.ts";

export const columns = defineCommand({
  name: "columns",
  category: "filters",
  summary: "List the column names of a record or table.",
  keywords: ["keys", "fields", "names"],
  io: ["table -> list<string>", "record -> list<string>"],
  takes: "data",
  effects: "none",
  borrowsInput: true,
  examples: [
    { about: "List a record's fields", code: "{host: db, port: 5432} | columns", result: "[host port]" },
    {
      about: "Gather the columns of uneven rows",
      code: "[{id: 1} {id: 2, note: late}] | columns",
      result: "[id note]",
    },
  ],
  run(data, _args, call) {
    const input = plainData(data);
    if (input instanceof Rec) return [...input.names];
    const names = new Set<string>();
    const note = perLayout((row) => row.names.forEach((name) => names.add(name)));
    let isTable = true;
    const visit = (row: Value) => {
      isTable = row instanceof Rec;
      return row instanceof Rec && note(row);
    };
    return after(call.rows(input).forEach(visit), () => (isTable ? [...names] : []));
  },
});

export const values = defineCommand({
  name: "values",
  category: "filters",
  summary: "List the values of a record, or the columns of a table as lists.",
  io: ["record -> list<any>", "table -> list<any>"],
  takes: "data",
  effects: "none",
  examples: [
    { about: "List a record's values", code: "{host: db, port: 5432} | values", result: "[db 5432]" },
    { about: "Take a table apart", code: "[[x y]; [1 2] [3 4]] | values", result: "[[1 3] [2 4]]" },
  ],
  run(data, _args, call) {
    const input = plainData(data);
    if (input instanceof Rec) return call.rows(input.cells);
    return after(collectRecords(input, call), (rows) => {
      const cellsOf = (name: string) => rows.map((row) => row.get(name)).filter((cell) => cell !== undefined);
      return call.rows(columnNamesOf(rows).map(cellsOf));
    });
  },
});
