import {
  after,
  beyondEnd,
  type Call,
  type CellPath,
  Closure,
  collect,
  type Data,
  defineCommand,
  type Eventually,
  isList,
  type List,
  type ListStream,
  PathMember,
  type Producer,
  required,
  t,
  type Value,
  wait,
} from "../../src/kit.ts";
import {
  insertedPastEnd,
  type Replace,
  rowNumberFirst,
  type UpdateMode,
  updatePath,
} from "../../src/values/update-path.ts";
import { hasRows, plainData, withFirstRow } from "./table-rows.ts";

const shared = {
  category: "filters",
  io: ["record -> record", "table -> table", "list<any> -> list<any>"],
  takes: "data",
  effects: "none",
} as const;

const CLOSURE_RULES =
  "For a column, a closure runs on every row, with the row as its argument and the cell as `$in`. " +
  "For a row number it runs once, with the item as both.";

export const upsert = defineCommand({
  ...shared,
  name: "upsert",
  summary: "Set a column or an item, whether or not it exists.",
  details:
    `${CLOSURE_RULES} What is missing reads as null, and missing records and lists along the path are created. ` +
    "On a table, `a.0` is the first item of each row's `a`, unless the first row has an `a` that is no list.",
  keywords: ["set", "add", "assign"],
  args: {
    field: required(t.cellPath, "The place to set."),
    replacementValue: required(t.any, "The value, or a closure that gives it."),
  },
  examples: [
    {
      about: "Compute a column",
      code: "[[qty price]; [2 30]] | upsert total {|row| $row.qty * $row.price }",
      result: "[[qty price total]; [2 30 60]]",
    },
    {
      about: "Count, starting from nothing",
      code: "{} | upsert hits.home { ($in | default 0) + 1 }",
      result: "{hits: {home: 1}}",
    },
    { about: "Replace an item, then add one", code: "[a b] | upsert 0 x | upsert 2 y", result: "[x b y]" },
  ],
  run: (input, { field, replacementValue }, call) => change(input, field, replacementValue, "upsert within rows", call),
});

export const update = defineCommand({
  ...shared,
  name: "update",
  summary: "Change a column or an item that already exists.",
  details: CLOSURE_RULES,
  keywords: ["set", "replace", "change"],
  args: {
    field: required(t.cellPath, "The place to change."),
    replacementValue: required(t.any, "The value, or a closure that gives it."),
  },
  examples: [
    { about: "Change a field", code: "{host: db, port: 80} | update port 443", result: "{host: db, port: 443}" },
    {
      about: "Work from the old cell",
      code: "[[qty]; [2] [5]] | update qty { $in * 10 }",
      result: "[[qty]; [20] [50]]",
    },
  ],
  run: (input, { field, replacementValue }, call) => change(input, field, replacementValue, "update", call),
});

export const insert = defineCommand({
  ...shared,
  name: "insert",
  summary: "Add a column that does not exist yet, or put an item into a list.",
  details:
    "For a column, a closure runs on every row, with the row as its argument and as `$in`. " +
    "For a row number it runs once, with the item that is there now.",
  keywords: ["add"],
  args: {
    field: required(t.cellPath, "The new place."),
    newValue: required(t.any, "The value, or a closure that gives it."),
  },
  examples: [
    {
      about: "Compute a column",
      code: "[[w h]; [2 3]] | insert area {|row| $row.w * $row.h }",
      result: "[[w h area]; [2 3 6]]",
    },
    { about: "Put an item between two others", code: "[ant wasp] | insert 1 bee", result: "[ant bee wasp]" },
  ],
  run: (input, { field, newValue }, call) => change(input, field, newValue, "insert", call),
});

function change(data: Data, { members }: CellPath, content: Value, mode: UpdateMode, call: Call): Eventually<Data> {
  const input = plainData(data);
  const changeRow = rowChanger(members, content, mode, call);
  if (!hasRows(input) || members.length === 0) return after(collect(input), changeRow);

  const changeTable = (rows: ListStream, firstRow: Value | undefined) => {
    const itemPath = rowNumberFirst(members, mode, firstRow);
    if (!itemPath) return rows.map(call.atRow(changeRow));
    const replace: Replace =
      content instanceof Closure ? (old = null) => content.value(call.context, old, old) : () => content;
    if (!isList(input)) return changeItemInStream(rows, itemPath, mode, replace);
    return after(updatePath(input, itemPath, mode, replace), (list) => call.rows(list));
  };
  const rows = call.rows(input);
  if (isList(input)) return changeTable(rows, input[0]);
  const dependsOnFirstRow = mode === "upsert within rows" && members.findIndex(isRowNumber) > 0;
  if (!dependsOnFirstRow) return changeTable(rows, undefined);
  return after(rows.next(), (firstRow) => changeTable(withFirstRow(firstRow, rows), firstRow));
}

function isRowNumber(member: PathMember): boolean {
  return typeof member.key === "number";
}

function rowChanger(members: readonly PathMember[], content: Value, mode: UpdateMode, call: Call) {
  const { context } = call;
  // Rows are changed one at a time, so one function can serve them all.
  let current: Value = null;
  let replace: Replace = () => content;
  if (content instanceof Closure) {
    if (mode === "insert") replace = () => content.value(context, current, current);
    else if (mode === "update") replace = (old = null, innerRow) => content.value(context, old, innerRow);
    else replace = (old = null) => content.value(context, old, current);
  }
  return (row: Value) => {
    current = row;
    return updatePath(row, members, mode, replace);
  };
}

function changeItemInStream(
  rows: ListStream,
  [target, ...inside]: readonly PathMember[],
  mode: UpdateMode,
  replace: Replace,
): ListStream {
  // The item is changed as a list of its own, which holds nothing if the stream ends just there.
  const pathInPlace = [new PathMember(0, target.span, target.optional), ...inside];
  const changeInPlace = (place: List) => updatePath(place, pathInPlace, mode, replace) as Eventually<List>;
  function* produce(): Producer<Value> {
    let index = 0;
    for (let row = yield* wait(rows.next()); row !== undefined; row = yield* wait(rows.next())) {
      if (index++ === target.key) yield* yield* wait(changeInPlace([row]));
      else yield row;
    }
    if (index > Number(target.key) || (mode === "update" && target.optional)) return;
    if (mode === "update") throw beyondEnd(index, target.span);
    if (index !== target.key) throw insertedPastEnd(index, target);
    yield* yield* wait(changeInPlace([]));
  }
  return rows.transform(produce());
}
