import {
  type ArgumentsOf,
  after,
  CellPath,
  defineCommand,
  followPath,
  isList,
  type ListStream,
  missingParameter,
  Rec,
  rest,
  t,
  toggle,
  type Value,
} from "../../src/kit.ts";
import { ValueMap } from "../../src/values/hashing.ts";
import { columnNames, columnsNamed } from "./table-rows.ts";

const uniqFlags = {
  count: toggle("c", "Give a table of each `value` and its `count`."),
  repeated: toggle("d", "Keep only what occurs more than once."),
  ignoreCase: toggle("i", "Compare text without regard to letter case."),
  unique: toggle("u", "Keep only what occurs exactly once."),
};

const shared = { category: "filters", takes: "rows", effects: "none", borrowsInput: true } as const;

export const uniq = defineCommand({
  ...shared,
  name: "uniq",
  summary: "Keep the first of each set of equal rows.",
  details: "The input need not be sorted. An int never equals a float here.",
  keywords: ["distinct", "deduplicate", "count"],
  io: ["list<any> -> list<any>"],
  flags: uniqFlags,
  examples: [
    { about: "Drop repeats", code: "[red blue red] | uniq", result: "[red blue]" },
    { about: "Tally items", code: "[red blue red] | uniq --count", result: "[[value count]; [red 2] [blue 1]]" },
  ],
  run: (rows, flags) => distinct(rows, (row) => row, flags, false),
});

export const uniqBy = defineCommand({
  ...shared,
  name: "uniq-by",
  summary: "Keep one row for each distinct value in some columns.",
  keywords: ["distinct", "deduplicate"],
  io: ["table -> table", "list<any> -> list<any>"],
  args: { columns: rest(t.any, "The columns that make up the key.") },
  flags: { ...uniqFlags, keepLast: toggle("l", "Keep the last row for each key, instead of the first.") },
  examples: [
    {
      about: "Keep each sensor's latest reading",
      code: "[[sensor temp]; [a 10] [b 7] [a 12]] | uniq-by sensor --keep-last",
      result: "[[sensor temp]; [a 12] [b 7]]",
    },
  ],
  run(rows, args, call) {
    if (args.columns.length === 0) throw missingParameter("columns", call.head);
    const paths = columnNames(args.columns, call).map((name, index) => CellPath.of(name, call.restSpan(index)));
    return distinct(rows, keyReader(paths), args, args.keepLast);
  },
});

/** Reads the cells at some paths as one value to hash. */
export function keyReader(paths: readonly CellPath[]): (row: Value) => Value {
  if (paths.length === 1) return (row) => followPath(row, paths[0].members);
  return (row) => paths.map((path) => followPath(row, path.members));
}

interface Tally {
  row: Value;
  count: number;
}

function distinct(
  rows: ListStream,
  keyOf: (row: Value) => Value,
  flags: ArgumentsOf<typeof uniqFlags>,
  keepLast: boolean,
) {
  const byKey = new ValueMap<Tally>();
  const tallies: Tally[] = [];
  const startTally = () => {
    const tally = { row: null, count: 0 };
    tallies.push(tally);
    return tally;
  };
  const note = (row: Value) => {
    const tally = byKey.ensure(flags.ignoreCase ? lowerCased(keyOf(row)) : keyOf(row), startTally);
    if (tally.count++ === 0 || keepLast) tally.row = row;
  };
  return after(rows.forEach(note), () => {
    const kept = tallies.filter(({ count }) => (count > 1 ? !flags.unique : !flags.repeated));
    const columns = columnsNamed(["value", "count"]);
    return kept.map(({ row, count }) => (flags.count ? new Rec(columns, [row, count]) : row));
  });
}

function lowerCased(value: Value): Value {
  if (typeof value === "string") return value.toLowerCase();
  if (isList(value)) return value.map(lowerCased);
  return value instanceof Rec ? value.mapCells(lowerCased) : value;
}
