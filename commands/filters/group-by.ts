import {
  after,
  type Call,
  CellPath,
  type Closure,
  defineCommand,
  followPath,
  genericError,
  type List,
  type ListStream,
  type PathMember,
  Rec,
  rest,
  type Steps,
  t,
  toggle,
  type Value,
  wait,
} from "../../src/kit.ts";
import { ensureEntry } from "../../src/values/hashing.ts";
import { removePath } from "../../src/values/update-path.ts";
import { isEmptyValue } from "./length.ts";
import { columnsNamed } from "./table-rows.ts";

type Grouper = CellPath | Closure;

/** The rows under each key. With groupers left, they are grouped further. */
type Groups = Map<string | null, Value[] | Groups>;

export const groupBy = defineCommand({
  name: "group-by",
  category: "filters",
  summary: "Gather rows that share a key.",
  details:
    "Keys become text, so 1 and '1' share a group. Several groupers nest. Rows with a null key appear only under " +
    "--to-table, and not even there if the path is optional.",
  keywords: ["partition", "bucket"],
  io: ["list<any> -> any"],
  takes: "rows",
  args: {
    grouper: rest(
      t.oneOf(t.cellPath, t.closure(), t.closure(t.any)),
      "Cell paths or closures that give the key; the row itself by default.",
    ),
  },
  flags: {
    toTable: toggle(null, "Give a table, with a column for each key and the rows in `items`."),
    prune: toggle(null, "Take the key columns out of the grouped rows."),
  },
  effects: "none",
  keepsMetadata: false,
  borrowsInput: true,
  examples: [
    { about: "Group by a computed key", code: "[3 8 5] | group-by { $in mod 2 }", result: "{'1': [3 5], '0': [8]}" },
    {
      about: "Get a table of groups",
      code: "[[city qty]; [Oslo 2] [Pune 1] [Oslo 4]] | group-by city --to-table --prune",
      result: "[[city items]; [Oslo [[qty]; [2] [4]]] [Pune [[qty]; [1]]]]",
    },
  ],
  *run(input, { grouper, toTable, prune }, call) {
    const groupers = grouper.length > 0 ? grouper : [new CellPath([])];
    const columns = toTable ? columnsNamed([...keyColumns(grouper, call), "items"]) : undefined;
    const groups = yield* group(input, groupers, prune, call);
    return columns ? cellRows(groups).map((cells) => new Rec(columns, cells)) : asNestedRecord(groups);
  },
});

function* group(
  rows: ListStream,
  [grouper, ...further]: readonly Grouper[],
  prune: boolean,
  call: Call,
): Steps<Groups> {
  const members = grouper instanceof CellPath ? grouper.members : [];
  const skipsNull = members.some((member) => member.optional);
  const buckets = new Map<string | null, Value[]>();
  const newBucket = (): Value[] => [];
  const place = (row: Value, key: Value) => {
    if (key === null && skipsNull) return;
    const name = key === null || typeof key === "string" ? key : call.display(key);
    ensureEntry(buckets, name, newBucket).push(prune ? pruned(row, members) : row);
  };
  if (grouper instanceof CellPath) {
    yield* wait(rows.forEach((row) => place(row, followPath(row, members))));
  } else {
    const keyOf = call.perRow(grouper);
    yield* wait(rows.forEach((row, index) => after(keyOf(row, index), (key) => place(row, key))));
  }
  if (further.length === 0) return buckets;
  const groups: Groups = new Map();
  for (const [name, bucket] of buckets) groups.set(name, yield* group(call.rows(bucket), further, prune, call));
  return groups;
}

/** A row without its key, and without the key's parent if that leaves it empty. */
function pruned(row: Value, members: readonly PathMember[]): Value {
  const rest = removePath(row, members);
  const parent = members.slice(0, -1);
  return parent.length > 0 && isEmptyValue(followPath(rest, parent)) ? removePath(rest, parent) : rest;
}

function keyColumns(groupers: readonly Grouper[], call: Call): string[] {
  let closures = 0;
  const names = groupers.map((grouper) => (grouper instanceof CellPath ? grouper.columnName : `closure_${closures++}`));
  for (const [index, name] of names.entries()) {
    if (name === "items") {
      const help = "The grouped rows go in that column. Rename yours first, or group by `{ get items }`.";
      throw genericError("grouper arguments can't be named `items`", call.restSpan(index), "here", help);
    }
    if (names.indexOf(name) < index) {
      throw genericError("grouper arguments result in colliding column names", call.restSpan(index), "named twice");
    }
  }
  return names.length > 0 ? names : ["group"];
}

function asNestedRecord(groups: Groups): Rec {
  const record = Rec.blank();
  for (const [name, content] of groups) {
    if (name !== null) record.set(name, content instanceof Map ? asNestedRecord(content) : content);
  }
  return record;
}

/** For each innermost group, its keys and then its rows. */
function cellRows(groups: Groups): List[] {
  return [...groups].flatMap(([name, content]) =>
    content instanceof Map ? cellRows(content).map((cells) => [name, ...cells]) : [[name, content]],
  );
}
