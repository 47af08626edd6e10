import {
  type ArgumentsOf,
  after,
  type Call,
  defineCommand,
  describeType,
  genericError,
  incompatibleParameters,
  isList,
  type List,
  Rec,
  rest,
  t,
  toggle,
  type Value,
} from "../../src/kit.ts";
import { coerceText } from "../../src/values/coerce-text.ts";
import { collectRecords, columnNamesOf, plainData } from "./table-rows.ts";

const flags = {
  headerRow: toggle("r", "Name the new columns after the cells of the first column."),
  ignoreTitles: toggle("i", "Leave out the column that would hold the old column names."),
  asRecord: toggle("d", "Give a record if the result has just one row."),
  keepLast: toggle("l", "Where --header-row meets a name twice, keep the last value."),
  keepAll: toggle("a", "Where --header-row meets a name twice, keep all values in a list."),
};

type Flags = ArgumentsOf<typeof flags>;

export const transpose = defineCommand({
  name: "transpose",
  category: "filters",
  summary: "Turn columns into rows and rows into columns.",
  keywords: ["pivot", "entries"],
  io: ["table -> any", "record -> table"],
  takes: "data",
  args: { rest: rest(t.string, "Names for the new columns.") },
  flags,
  effects: "none",
  borrowsInput: true,
  examples: [
    {
      about: "List a record's fields",
      code: "{host: db, port: 80} | transpose name value",
      result: "[[name value]; [host db] [port 80]]",
    },
    {
      about: "Build a record from pairs",
      code: "[[name value]; [host db] [port 80]] | transpose --header-row --as-record",
      result: "{host: db, port: 80}",
    },
  ],
  run(input, args, call) {
    checkFlags(args, args.rest.length > 0, call);
    return after(collectRecords(plainData(input), call), (rows) => {
      const oldNames = columnNamesOf(rows);
      const hasTitles = !args.headerRow && !args.ignoreTitles;
      const newNames = args.headerRow
        ? rows.map((row) => headerOf(row.get(oldNames[0]), call))
        : Array.from({ length: rows.length + Number(hasTitles) }, (_, index) => args.rest[index] ?? `column${index}`);
      const turned = oldNames.slice(args.headerRow ? 1 : 0).map((name) => {
        const cells = rows.map((row) => row.get(name) ?? null);
        return buildRow(newNames, hasTitles ? [name, ...cells] : cells, args);
      });
      return args.asRecord && turned.length === 1 ? turned[0] : call.rows(turned);
    });
  },
});

function checkFlags({ headerRow, keepLast, keepAll }: Flags, hasNames: boolean, call: Call<keyof Flags>): void {
  const { spans } = call;
  if (headerRow && hasNames) {
    throw incompatibleParameters("names cannot be given along with `--header-row`", call.restSpan(0), spans.headerRow);
  }
  if (!headerRow && (keepLast || keepAll)) {
    throw incompatibleParameters("this needs `--header-row`", keepAll ? spans.keepAll : spans.keepLast);
  }
  if (keepLast && keepAll) {
    throw incompatibleParameters("choose either `--keep-last` or `--keep-all`", spans.keepLast, spans.keepAll);
  }
}

function headerOf(cell: Value | undefined, call: Call): string {
  if (cell === undefined) {
    throw genericError("Header row is incomplete and can't be used", call.head, "a row lacks the first column");
  }
  const name = coerceText(cell);
  if (name === undefined) {
    throw genericError("Header row needs string headers", call.head, `found ${describeType(cell)}`);
  }
  return name;
}

function buildRow(names: readonly string[], cells: List, { keepLast, keepAll }: Flags): Rec {
  const row = Rec.blank();
  for (const [index, name] of names.entries()) {
    const earlier = row.get(name);
    if (earlier === undefined || keepLast) row.set(name, cells[index]);
    else if (keepAll) row.set(name, isList(earlier) ? [...earlier, cells[index]] : [earlier, cells[index]]);
  }
  return row;
}
