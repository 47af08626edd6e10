import {
  type Columns,
  defineCommand,
  Float,
  Glob,
  option,
  optional,
  Rec,
  required,
  type Steps,
  type Stream,
  shellError,
  t,
  toggle,
  type Value,
  wait,
} from "../../src/kit.ts";
import { fingerprint } from "../../src/values/hashing.ts";
import { formatFloat } from "../../src/values/numbers.ts";
import { orderOfKeys, sortPositions } from "../../src/values/sorting.ts";
import { asRecord, columnsNamed, perLayout } from "./table-rows.ts";

export const join = defineCommand({
  name: "join",
  category: "filters",
  summary: "Combine the rows of two tables whose keys match.",
  details:
    "Numbers and strings match by their text, so 7 meets '7'. A right-hand column whose name is taken gets `_` " +
    "added. Where an outer join finds no partner, the other table's columns are null. " +
    "Rows follow the input's order under --left and --outer, and otherwise the right table's.",
  keywords: ["sql", "lookup", "relate"],
  io: ["table -> table"],
  takes: "data",
  args: {
    rightTable: required(t.table, "The table to join to the input."),
    leftOn: required(t.string, "The input's key column."),
    rightOn: optional(t.string, "The right table's key column, if it has another name."),
  },
  flags: {
    prefix: option(t.string, "p", "Put this before the names of the right table's columns, except a shared key."),
    suffix: option(t.string, "s", "Put this after the names of the right table's columns, except a shared key."),
    inner: toggle("i", "Keep only rows that have a partner; the default."),
    left: toggle("l", "Keep every row of the input."),
    right: toggle("r", "Keep every row of the right table."),
    outer: toggle("o", "Keep every row of both."),
  },
  effects: "none",
  borrowsInput: true,
  examples: [
    {
      about: "Look up a name",
      code: "[[order who]; [1 a] [2 z]] | join [[who name]; [a Ada]] who",
      result: "[[order who name]; [1 a Ada]]",
    },
    {
      about: "Keep rows without a partner",
      code: "[[who]; [a] [z]] | join --left [[id name]; [a Ada]] who id",
      result: "[[who id name]; [a a Ada] [z null null]]",
    },
  ],
  *run(input, args, call) {
    const { rightTable, leftOn, rightOn = leftOn, prefix = "", suffix = "" } = args;
    if ([args.inner, args.left, args.right, args.outer].filter(Boolean).length > 1) {
      const text = "choose one of --inner, --left, --right and --outer";
      throw shellError("unsupported_input", "Unsupported input", call.site.span, text);
    }
    const combine = rowCombiner(leftOn === rightOn ? leftOn : undefined, (name) => prefix + name + suffix);
    const keeps = { left: args.left || args.outer, right: args.right || args.outer };
    const leftRows = call.rows(input).map((row) => asRecord(row, call));
    return yield* joinTables(leftRows, keyFinder(leftOn), rightTable, keyFinder(rightOn), keeps, combine);
  },
});

/** Indexes the right table and reads the left one once, so that its rows need not be held. */
function* joinTables(
  leftRows: Stream<Rec>,
  leftKeyOf: (row: Rec) => Key,
  rightTable: readonly Rec[],
  rightKeyOf: (row: Rec) => Key,
  keeps: { readonly left: boolean; readonly right: boolean },
  combine: ReturnType<typeof rowCombiner>,
): Steps<Rec[]> {
  // Rows that share a key form a chain of positions, which is far kinder to the cache than a list for each key.
  const firstWithKey = new Map<Key, number>();
  const nextWithKey = new Int32Array(rightTable.length);
  for (let at = rightTable.length - 1; at >= 0; at--) {
    const key = rightKeyOf(rightTable[at]);
    nextWithKey[at] = firstWithKey.get(key) ?? -1;
    if (key !== undefined) firstWithKey.set(key, at);
  }

  const joined: Rec[] = [];
  const rightPositions: number[] = [];
  const hasPartner = new Uint8Array(rightTable.length);
  const blankRight = blankLike(rightTable[0]);
  let firstLeft: Rec | undefined;
  const visit = (row: Rec) => {
    firstLeft ??= row;
    const first = firstWithKey.get(leftKeyOf(row)) ?? -1;
    if (first < 0 && keeps.left) joined.push(combine(row, blankRight, false));
    for (let at = first; at >= 0; at = nextWithKey[at]) {
      hasPartner[at] = 1;
      joined.push(combine(row, rightTable[at], false));
      rightPositions.push(at);
    }
  };
  yield* wait(leftRows.forEach(visit));

  const blankLeft = blankLike(firstLeft);
  for (let at = 0; keeps.right && at < rightTable.length; at++) {
    if (hasPartner[at]) continue;
    joined.push(combine(blankLeft, rightTable[at], true));
    rightPositions.push(at);
  }
  if (keeps.left) return joined;
  const order = sortPositions(joined.length, [orderOfKeys(rightPositions, { ignoreCase: false, natural: false })]);
  return joined.map((_, index) => joined[order[index]]);
}

/** The row of nulls that stands in for a missing partner. */
function blankLike(row = Rec.empty): Rec {
  return row.mapCells(() => null);
}

/** Undefined for a row that lacks the key column, and so matches nothing. */
type Key = string | number | undefined;

function keyFinder(column: string): (row: Rec) => Key {
  const positionIn = perLayout((row) => row.columns.indexOf(column));
  return (row) => {
    const position = positionIn(row);
    return position < 0 ? undefined : keyFor(row.cells[position]);
  };
}

function keyFor(key: Value): Key {
  if (typeof key === "number") return key;
  // Text that spells an int meets that int. Converting this way round spares int keys a string each.
  if (typeof key === "string") return key[0] <= "9" && Number.isSafeInteger(+key) && String(+key) === key ? +key : key;
  if (typeof key !== "object" || key === null) return String(key ?? "");
  if (key instanceof Float) return formatFloat(key.value);
  // Sizes and dates are rounded when shown, so they must match by content.
  return key instanceof Glob ? key.pattern : `\0${fingerprint(key)}`;
}

interface Layout {
  readonly columns: Columns;
  /** Where the shared key is in the two rows; both are -1 unless both rows have it. */
  readonly leftKeyAt: number;
  readonly rightKeyAt: number;
}

function rowCombiner(sharedKey: string | undefined, decorate: (name: string) => string) {
  const layoutFor = (left: Rec, right: Rec): Layout => {
    const isShared = sharedKey !== undefined && left.has(sharedKey) && right.has(sharedKey);
    const names = new Set(left.names);
    for (const original of right.names) {
      if (isShared && original === sharedKey) continue;
      let name = original === sharedKey ? original : decorate(original);
      while (names.has(name)) name += "_";
      names.add(name);
    }
    const keyAt = (row: Rec) => (isShared ? row.columns.indexOf(sharedKey) : -1);
    return { columns: columnsNamed([...names]), leftKeyAt: keyAt(left), rightKeyAt: keyAt(right) };
  };
  const layoutsOf = perLayout((left) => perLayout((right) => layoutFor(left, right)));
  return (left: Rec, right: Rec, takesRightKey: boolean): Rec => {
    const { columns, leftKeyAt, rightKeyAt } = layoutsOf(left)(right);
    const cells = new Array<Value>(columns.names.length);
    let filled = left.size;
    for (let index = 0; index < filled; index++) cells[index] = left.cells[index];
    for (let index = 0; index < right.size; index++) if (index !== rightKeyAt) cells[filled++] = right.cells[index];
    if (takesRightKey && leftKeyAt >= 0) cells[leftKeyAt] = right.cells[rightKeyAt];
    return new Rec(columns, cells);
  };
}
