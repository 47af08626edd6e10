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
import { ensureEntry, fingerprint } from "../../src/values/hashing.ts";
import { formatFloat } from "../../src/values/numbers.ts";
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

interface RightRow {
  readonly row: Rec;
  hasPartner: boolean;
  /** Its joined rows, where the result follows the right table's order. */
  readonly joined: Rec[];
}

/** Indexes the right table and reads the left one once, so that its rows need not be held. */
function* joinTables(
  leftRows: Stream<Rec>,
  leftKeyOf: (row: Rec) => Key,
  rightTable: readonly Rec[],
  rightKeyOf: (row: Rec) => Key,
  keeps: { readonly left: boolean; readonly right: boolean },
  combine: ReturnType<typeof rowCombiner>,
): Steps<Rec[]> {
  const rightRows = rightTable.map((row): RightRow => ({ row, hasPartner: false, joined: [] }));
  const byKey = new Map<Key, RightRow[]>();
  for (const right of rightRows) ensureEntry(byKey, rightKeyOf(right.row), () => []).push(right);
  byKey.delete(undefined);

  const result: Rec[] = [];
  const blankRight = blankLike(rightTable[0]);
  let firstLeft: Rec | undefined;
  const visit = (row: Rec) => {
    firstLeft ??= row;
    const partners = byKey.get(leftKeyOf(row));
    if (!partners) return keeps.left ? result.push(combine(row, blankRight, false)) : undefined;
    for (const partner of partners) {
      partner.hasPartner = true;
      (keeps.left ? result : partner.joined).push(combine(row, partner.row, false));
    }
  };
  yield* wait(leftRows.forEach(visit));

  const blankLeft = blankLike(firstLeft);
  for (const { row, hasPartner, joined } of rightRows) {
    if (keeps.right && !hasPartner) result.push(combine(blankLeft, row, true));
    for (const pair of joined) result.push(pair);
  }
  return result;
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
