import {
  after,
  type Columns,
  defineCommand,
  Float,
  Glob,
  option,
  optional,
  Rec,
  required,
  shellError,
  t,
  toggle,
  type Value,
} from "../../src/kit.ts";
import { ensureEntry, fingerprint } from "../../src/values/hashing.ts";
import { formatFloat } from "../../src/values/numbers.ts";
import { asRecord, collectRecords, columnsNamed, perLayout } from "./table-rows.ts";

export const join = defineCommand({
  name: "join",
  category: "filters",
  summary: "Combine the rows of two tables whose keys match.",
  details:
    "Numbers and strings match by their text, so 7 meets '7'. A right-hand column whose name is taken gets `_` " +
    "added. Where an outer join finds no partner, the other table's columns are null.",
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
  run(input, args, call) {
    const { rightTable, leftOn, rightOn = leftOn, prefix = "", suffix = "" } = args;
    if ([args.inner, args.left, args.right, args.outer].filter(Boolean).length > 1) {
      const text = "choose one of --inner, --left, --right and --outer";
      throw shellError("unsupported_input", "Unsupported input", call.site.span, text);
    }
    const combine = rowCombiner(leftOn === rightOn ? leftOn : undefined, (name) => prefix + name + suffix);
    const joined: Rec[] = [];
    const fromLeft = (row: Rec, partner: Rec) => joined.push(combine(row, partner, false));
    const fromRight = (row: Rec, partner: Rec) => joined.push(combine(partner, row, true));
    const pairLeft = pairer(leftOn, args.right ? [] : rightTable, rightOn, {
      matched: fromLeft,
      unmatched: args.left || args.outer ? fromLeft : undefined,
    });
    if (!args.right && !args.outer) {
      return after(
        call.rows(input).forEach((row) => pairLeft(asRecord(row, call))),
        () => joined,
      );
    }
    return after(collectRecords(input, call), (leftTable) => {
      if (args.outer) leftTable.forEach(pairLeft);
      rightTable.forEach(
        pairer(rightOn, leftTable, leftOn, { matched: args.right ? fromRight : undefined, unmatched: fromRight }),
      );
      return joined;
    });
  },
});

type Emit = (row: Rec, partner: Rec) => void;

/** Indexes one table, and gives a function that looks up a row of the other. A row of nulls stands in for no partner. */
function pairer(
  keyColumn: string,
  others: readonly Rec[],
  otherKeyColumn: string,
  emit: { matched?: Emit; unmatched?: Emit },
) {
  const partnersByKey = new Map<Key, Rec[]>();
  const noPartners = (): Rec[] => [];
  const otherKeyOf = keyFinder(otherKeyColumn);
  for (const row of others) ensureEntry(partnersByKey, otherKeyOf(row), noPartners).push(row);
  partnersByKey.delete(undefined);
  const keyOf = keyFinder(keyColumn);
  const blank = (others[0] ?? Rec.empty).mapCells(() => null);
  return (row: Rec): void => {
    const partners = partnersByKey.get(keyOf(row));
    if (!partners) emit.unmatched?.(row, blank);
    else if (emit.matched) for (const partner of partners) emit.matched(row, partner);
  };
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
