import {
  type Call,
  CellPath,
  defineCommand,
  describeType,
  incorrectValue,
  isList,
  type List,
  option,
  Rec,
  required,
  t,
  type Value,
  wrongInputType,
} from "../../src/kit.ts";
import { ValueMap } from "../../src/values/hashing.ts";
import { keyReader } from "./uniq.ts";

const FEW_FIELDS = 4;

const shared = {
  category: "filters",
  io: ["record -> record", "table -> table"],
  takes: "value",
  effects: "none",
} as const;

export const merge = defineCommand({
  ...shared,
  name: "merge",
  summary: "Lay the fields of one record or table over those of another.",
  details:
    "Tables are merged row by row, and the result is as long as the input. With --key, rows are matched by their " +
    "keys instead: input rows with a matching key are updated where they stand, and the other new rows are appended.",
  keywords: ["combine", "upsert"],
  args: { value: required(t.oneOf(t.record, t.table), "The record or table whose fields win.") },
  flags: {
    key: option(t.oneOf(t.list(t.string), t.string), "k", "The column, or list of columns, that identifies a row."),
  },
  examples: [
    {
      about: "Override settings",
      code: "{host: db, port: 80} | merge {port: 443, tls: true}",
      result: "{host: db, port: 443, tls: true}",
    },
    { about: "Put tables side by side", code: "[[x]; [1] [2]] | merge [[y]; [a] [b]]", result: "[[x y]; [1 a] [2 b]]" },
    {
      about: "Update and add rows by key",
      code: "[[id qty]; [a 1] [b 2]] | merge --key [id] [[id qty]; [b 5] [c 9]]",
      result: "[[id qty]; [a 1] [b 5] [c 9]]",
    },
  ],
  run(input, { value, key }, call) {
    if (key !== undefined) {
      const names = typeof key === "string" ? [key] : key;
      if (names.length === 0) throw incorrectValue("name at least one column", call.spans.key);
      if (!isTable(input)) throw wrongInputType("table", describeType(input), call);
      const keyOf = keyReader(names.map((name) => CellPath.of(name, call.spans.key)));
      return mergeByKey(input, value instanceof Rec ? [value] : value, keyOf);
    }
    if (input instanceof Rec && value instanceof Rec) return mergeRecords(input, value);
    if (isTable(input) && isTable(value)) return mergeRows(input, value, mergeRecords);
    throw unlikeKinds(input, value, call);
  },
});

const STRATEGIES = ["table", "overwrite", "append", "prepend"];

export const mergeDeep = defineCommand({
  ...shared,
  name: "merge deep",
  summary: "Merge records or tables, and also the records nested in them.",
  details:
    "Where both sides hold a list, --strategy decides. `table` merges two tables row by row and replaces other lists; " +
    "`overwrite` always replaces; `append` and `prepend` add the new items after or before the old.",
  keywords: ["combine", "recursive"],
  args: { value: required(t.oneOf(t.record, t.table, t.list(t.any)), "The record or table whose fields win.") },
  flags: { strategy: option(t.string, "s", "How lists combine: table (the default), overwrite, append or prepend.") },
  examples: [
    {
      about: "Change one nested setting",
      code: "{db: {host: a, port: 80}} | merge deep {db: {port: 443}}",
      result: "{db: {host: a, port: 443}}",
    },
    {
      about: "Extend nested lists",
      code: "{tags: [old]} | merge deep --strategy append {tags: [new]}",
      result: "{tags: [old new]}",
    },
  ],
  run(input, { value, strategy = "table" }, call) {
    if (!STRATEGIES.includes(strategy)) {
      throw incorrectValue(`the strategy must be one of: ${STRATEGIES.join(", ")}`, call.spans.strategy);
    }
    const areAlike =
      input instanceof Rec ? value instanceof Rec : isList(value) && (strategy !== "table" || isTable(value));
    if (!areAlike) throw unlikeKinds(input, value, call);
    return mergeNested(input, value, strategy);
  },
});

function isTable(value: Value): value is readonly Rec[] {
  return isList(value) && value.every((row) => row instanceof Rec);
}

function unlikeKinds(input: Value, value: Value, call: Call) {
  return wrongInputType("two records or two tables as", `${describeType(input)} and ${describeType(value)}`, call);
}

function mergeRecords(base: Rec, update: Rec): Rec {
  // `with` copies once for each field, but hands a wide record's index on instead of building it again.
  if (update.size <= FEW_FIELDS) {
    return update.cells.reduce((row: Rec, cell, at) => row.with(update.names[at], cell), base);
  }
  const merged = base.copy();
  update.cells.forEach((cell, index) => merged.set(update.names[index], cell));
  return merged;
}

function mergeRows(rows: readonly Rec[], updates: readonly Rec[], combine: (row: Rec, update: Rec) => Value): List {
  return rows.map((row, index) => (index < updates.length ? combine(row, updates[index]) : row));
}

function mergeByKey(rows: readonly Rec[], updates: readonly Rec[], keyOf: (row: Value) => Value): List {
  const merged = [...rows];
  const positionsByKey = new ValueMap<number[]>();
  const positionsOf = (row: Rec) => positionsByKey.ensure(keyOf(row), () => []);
  rows.forEach((row, position) => positionsOf(row).push(position));
  for (const update of updates) {
    const positions = positionsOf(update);
    for (const position of positions) merged[position] = mergeRecords(merged[position], update);
    if (positions.length === 0) positions.push(merged.push(update) - 1);
  }
  return merged;
}

function mergeNested(base: Value, update: Value, strategy: string): Value {
  if (base instanceof Rec && update instanceof Rec) {
    return mergeRecords(
      base,
      update.mapCells((cell, name) => mergeNested(base.get(name) ?? null, cell, strategy)),
    );
  }
  if (!isList(base) || !isList(update)) return update;
  if (strategy === "append") return [...base, ...update];
  if (strategy === "prepend") return [...update, ...base];
  if (strategy === "overwrite" || !isTable(base) || !isTable(update)) return update;
  return mergeRows(base, update, (row, newer) => mergeNested(row, newer, strategy));
}
