import {
  after,
  ByteStream,
  type Call,
  Closure,
  collect,
  defineCommand,
  describeType,
  type Eventually,
  Range,
  Rec,
  required,
  rest,
  Stream,
  shellError,
  t,
  toggle,
  type Value,
} from "../../src/kit.ts";
import { isEmptyValue } from "./length.ts";
import { columnNames, hasRows, withFirstRow } from "./table-rows.ts";

const isNull = (value: Value) => value === null;

export const defaultCommand = defineCommand({
  name: "default",
  category: "filters",
  summary: "Put a fallback in place of null, or in columns that are null or missing.",
  details: "A closure written as the fallback runs only if it is needed, and at most once.",
  keywords: ["fallback", "coalesce", "fill"],
  io: ["any -> any"],
  takes: "data",
  args: {
    defaultValue: required(t.any, "The fallback, or a closure that gives it."),
    columnName: rest(t.string, "The columns to fill."),
  },
  flags: { empty: toggle("e", "Replace empty strings, lists and records too.") },
  effects: "none",
  examples: [
    { about: "Fall back from a missing field", code: "{host: db}.port? | default 5432", result: "5432" },
    {
      about: "Fill gaps in a column",
      code: "[{qty: 3} {qty: null} {}] | default 0 qty",
      result: "[[qty]; [3] [0] [0]]",
    },
    { about: "Replace an empty string", code: "'' | default --empty unnamed", result: "unnamed" },
  ],
  run(input, { defaultValue, columnName: names, empty }, call) {
    const isMissing = empty ? isEmptyValue : isNull;
    const closure = writtenClosure(defaultValue, call);
    if (names.length === 0) {
      const fallback = () => (closure ? closure.run(call.context, call.sink, null) : defaultValue);
      if (input instanceof ByteStream) return input;
      if (!(input instanceof Stream)) return isMissing(input) ? fallback() : input;
      if (!empty) return input;
      return after(input.next(), (first) =>
        first === undefined ? after(input.close(), fallback) : withFirstRow(first, input),
      );
    }

    let fallback: Eventually<Value> | undefined = closure ? undefined : defaultValue;
    const fill = (row: Value) => {
      if (!(row instanceof Rec)) return row;
      const gaps = names.filter((name) => isMissing(row.get(name) ?? null));
      if (gaps.length === 0) return row;
      if (fallback === undefined) fallback = (closure as Closure).value(call.context, null);
      return after(fallback, (value) => gaps.reduce((filled, name) => filled.with(name, value), row));
    };
    if (hasRows(input) || input instanceof Range) return call.rows(input).map(fill);
    return after(collect(input), (value) => {
      if (value instanceof Rec) return fill(value);
      const text = `expected a record or table, but got ${describeType(value)}`;
      throw shellError("pipeline_mismatch", "Pipeline mismatch.", call.head, text);
    });
  },
});

/** The fallback, if it is a closure written in the call. One from a variable is a value like any other. */
function writtenClosure(value: Value, call: Call<"defaultValue">): Closure | undefined {
  const { start, end } = call.spans.defaultValue;
  return value instanceof Closure && value.span.start >= start && value.span.end <= end ? value : undefined;
}

export const compact = defineCommand({
  name: "compact",
  category: "filters",
  summary: "Leave out null items, null fields, or rows that lack a value in given columns.",
  keywords: ["null", "remove", "clean"],
  io: ["record -> record", "list<any> -> list<any>"],
  takes: "data",
  args: { columns: rest(t.any, "The columns in which a row must have a value.") },
  flags: { empty: toggle("e", "Treat empty strings, lists and records like null.") },
  effects: "none",
  examples: [
    { about: "Drop nulls from a list", code: "[4 null 9] | compact", result: "[4 9]" },
    {
      about: "Keep rows that have a note",
      code: "[[id note]; [1 ''] [2 late]] | compact --empty note",
      result: "[[id note]; [2 late]]",
    },
    { about: "Drop a record's null fields", code: "{host: db, port: null} | compact", result: "{host: db}" },
  ],
  run(input, { columns, empty }, call) {
    const isMissing = empty ? isEmptyValue : isNull;
    if (input instanceof Rec) return Rec.fromEntries(input.entries().filter(([, cell]) => !isMissing(cell)));
    const names = columnNames(columns, call);
    const hasGap = (row: Rec) => names.some((name) => isMissing(row.get(name) ?? null));
    return call.rows(input).filter((row) => !isMissing(row) && !(row instanceof Rec && hasGap(row)));
  },
});
