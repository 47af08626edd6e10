import { didYouMean } from "../../src/diagnostics/suggest.ts";
import {
  after,
  type Call,
  type Closure,
  defineCommand,
  describeType,
  type Eventually,
  option,
  Rec,
  rest,
  type Span,
  shellError,
  t,
  typeMismatch,
  type Value,
} from "../../src/kit.ts";
import { mapInTurn } from "../../src/values/streams/eventually.ts";
import { distinctColumns, mapRecords, perLayout } from "./table-rows.ts";

/** Gives all of a row's column names, changed or not. */
type Renaming = (row: Rec) => Eventually<readonly string[]>;

export const rename = defineCommand({
  name: "rename",
  category: "filters",
  summary: "Give columns new names.",
  io: ["record -> record", "table -> table"],
  takes: "data",
  args: { rest: rest(t.string, "New names for the columns, from the left.") },
  flags: {
    column: option(t.record, "c", "A record of old names and their new ones."),
    block: option(t.closure(t.any), "b", "A closure that gives each column's new name from its old one."),
  },
  effects: "none",
  examples: [
    {
      about: "Name columns from the left",
      code: "[[a b]; [nut 3]] | rename item qty",
      result: "[[item qty]; [nut 3]]",
    },
    {
      about: "Rename one column",
      code: "{id: 7, 'unit price': 2} | rename --column {'unit price': price}",
      result: "{id: 7, price: 2}",
    },
    {
      about: "Work out the names",
      code: "{x: 1, y: 2} | rename --block {|name| 'old_' + $name }",
      result: "{old_x: 1, old_y: 2}",
    },
  ],
  run(input, { rest: names, column, block }, call) {
    let renaming: Renaming = (row) => row.names.map((name, index) => names[index] ?? name);
    if (block) renaming = byClosure(block, call);
    else if (column) renaming = byName(column, call.spans.column);
    const columnsOf = perLayout((row) => after(renaming(row), (renamed) => distinctColumns(renamed, call.site.span)));
    return mapRecords(input, call, (row) => after(columnsOf(row), (columns) => new Rec(columns, row.cells)));
  },
});

function byClosure(closure: Closure, call: Call): Renaming {
  const asName = (result: Value) => {
    if (typeof result === "string") return result;
    throw typeMismatch(`a column name must be a string, but this gave ${describeType(result)}`, closure.span);
  };
  return (row) => mapInTurn(row.names, (name) => after(closure.value(call.context, name, name), asName));
}

function byName(changes: Rec, span: Span): Renaming {
  if (changes.size === 0) throw typeMismatch("name at least one column", span);
  if (changes.cells.some((name) => typeof name !== "string")) {
    throw typeMismatch("new column name must be a string", span);
  }
  return (row) => {
    const missing = changes.names.find((name) => !row.has(name));
    if (missing === undefined) return row.names.map((name) => (changes.get(name) ?? name) as string);
    const text = `The column '${missing}' does not exist in the input`;
    throw shellError("unsupported_input", "Unsupported input", span, text, didYouMean(missing, row.names));
  };
}
