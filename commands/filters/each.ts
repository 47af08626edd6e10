import {
  after,
  ByteStream,
  type Call,
  type Closure,
  type Data,
  defineCommand,
  type Eventually,
  isList,
  type PipeData,
  Range,
  Rec,
  required,
  t,
  toggle,
  type Value,
  wrongInputType,
} from "../../src/kit.ts";
import { describeData } from "../../src/values/streams/pipe-data.ts";
import { hasRows, plainData } from "./table-rows.ts";

/** Whether `each` and `par-each` see many items here, and not one. */
export function isSequence(input: Data): boolean {
  return hasRows(input) || input instanceof Range || input instanceof ByteStream;
}

/** A single value is one row, whose result is the whole output. */
export function runOnce(closure: Closure, value: Value, call: Call): Eventually<PipeData> {
  const result = closure.run(call.context, call.sink, value, value);
  return after(result, (data) => (isList(data) || data instanceof Range ? call.rows(data) : data));
}

export const each = defineCommand({
  name: "each",
  category: "filters",
  summary: "Run a closure on every row and pass on the results.",
  details:
    "The row is the closure's argument and its `$in`. Null results are dropped. " +
    "A record or any other single value counts as one row, and null input passes through untouched.",
  keywords: ["for", "loop", "iterate", "map"],
  io: ["list<any> -> list<any>", "table -> list<any>", "any -> any"],
  takes: "data",
  args: { closure: required(t.closure(t.any), "Gives the result for one row.") },
  flags: {
    keepEmpty: toggle("k", "Keep null results."),
    flatten: toggle("f", "Pass on the items of each result one by one, as they are made."),
  },
  effects: "none",
  examples: [
    { about: "Square some numbers", code: "[2 5 9] | each {|n| $n * $n }", result: "[4 25 81]" },
    { about: "Keep a place for every row", code: "[4 7] | each -k {|n| if $n > 5 { 'big' } }", result: "[null big]" },
    {
      about: "Give several results for a row",
      code: "[1 5] | each --flatten {|n| [$n ($n + 1)] }",
      result: "[1 2 5 6]",
    },
  ],
  run(input, { closure, keepEmpty, flatten }, call) {
    const { context } = call;
    if (input === null) return null;
    if (!isSequence(input)) return runOnce(closure, input as Value, call);
    const rows = call.rows(input);
    if (!flatten) return rows.map(keepEmpty ? call.perRow(closure) : call.perRowUnlessNull(closure));
    const expand = (row: Value) => after(closure.run(context, "checked", row, row), (result) => call.rows(result));
    return rows.flatMap(call.atRow(expand)).map((item) => (keepEmpty ? item : (item ?? undefined)));
  },
});

export const eachWhile = defineCommand({
  name: "each while",
  category: "filters",
  summary: "Run a closure on row after row, stopping at the first null result.",
  keywords: ["for", "loop", "iterate"],
  io: ["list<any> -> list<any>"],
  takes: "rows",
  args: { closure: required(t.closure(t.any), "Gives the result for one row, or null to stop.") },
  effects: "none",
  examples: [
    {
      about: "Halve until an odd number",
      code: "[8 6 5 4] | each while {|n| if $n mod 2 == 0 { $n // 2 } }",
      result: "[4 3]",
    },
  ],
  run: (rows, { closure }, call) => rows.map(call.perRow(closure)).takeWhile((result) => result !== null),
});

export const items = defineCommand({
  name: "items",
  category: "filters",
  summary: "Run a closure on the name and value of every field in a record.",
  keywords: ["entries", "pairs"],
  io: ["record -> any"],
  takes: "data",
  args: { closure: required(t.closure(t.any, t.any), "Gets a field's name and its value.") },
  effects: "none",
  examples: [
    {
      about: "Spell out settings",
      code: '{host: db, port: 5432} | items {|name, value| $"($name)=($value)" }',
      result: '["host=db" "port=5432"]',
    },
  ],
  run(input, { closure }, call) {
    const record = plainData(input);
    if (!(record instanceof Rec)) throw wrongInputType("record", describeData(record), call);
    const visit = (cell: Value, index: number) => closure.value(call.context, null, record.names[index], cell);
    return call.rows(record.cells).map(call.atRow(visit));
  },
});
