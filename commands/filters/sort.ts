import {
  after,
  type Call,
  CellPath,
  Closure,
  defineCommand,
  describeType,
  type Eventually,
  followPath,
  isList,
  type List,
  missingParameter,
  Rec,
  rest,
  ShellError,
  t,
  toggle,
  type Value,
  wait,
  wrongInputType,
} from "../../src/kit.ts";
import {
  compareForSort,
  orderOfKeys,
  type RowOrder,
  type SortOptions,
  sortInTurn,
  sortPositions,
} from "../../src/values/sorting.ts";
import { mapInTurn } from "../../src/values/streams/eventually.ts";
import { perLayout } from "./table-rows.ts";

type Precedes = (left: number, right: number) => Eventually<boolean>;

const orderFlags = {
  reverse: toggle("r", "Put the largest first."),
  ignoreCase: toggle("i", "Compare text without regard to letter case."),
};
const naturalFlag = toggle("n", "Read digits in text as numbers, so that `v9` comes before `v10`.");

export const sort = defineCommand({
  name: "sort",
  category: "filters",
  summary: "Put a list, or the fields of a record, in ascending order.",
  details: "A table is sorted by its columns from left to right. Values of different types stay apart, with null last.",
  keywords: ["order"],
  io: ["list<any> -> list<any>", "record -> record"],
  takes: "value",
  flags: {
    ...orderFlags,
    values: toggle("v", "Sort a record by its values instead of its names."),
    natural: naturalFlag,
  },
  effects: "none",
  borrowsInput: true,
  examples: [
    { about: "Sort numbers", code: "[30 4 -1] | sort", result: "[-1 4 30]" },
    { about: "Sort versions, newest first", code: "[v9 v10 v2] | sort --natural --reverse", result: "[v10 v9 v2]" },
    { about: "Rank a record", code: "{ada: 9, bo: 2} | sort --values", result: "{bo: 2, ada: 9}" },
  ],
  run(input, flags, call) {
    if (input instanceof Rec) {
      const order = orderOfKeys(flags.values ? input.cells : input.names, flags);
      return Rec.fromEntries(arrange(input.entries(), sortPositions(input.size, [order]), flags.reverse));
    }
    if (!isList(input)) throw wrongInputType("list or record", describeType(input), call);
    const byColumn = commonColumns(input).map((name) => orderOfPath(input, CellPath.of(name, call.head), flags));
    const orders = byColumn.length > 0 ? byColumn : [orderOfKeys(input, flags)];
    return arrange(input, sortPositions(input.length, orders), flags.reverse);
  },
});

export const sortBy = defineCommand({
  name: "sort-by",
  category: "filters",
  summary: "Sort rows by columns or computed keys.",
  details: "Later keys break the ties of earlier ones, and rows that tie on all of them keep their order.",
  keywords: ["order"],
  io: ["list<any> -> list<any>", "record -> table", "table -> table"],
  takes: "rows",
  args: {
    comparator: rest(
      t.oneOf(t.cellPath, t.closure(t.any), t.closure(t.any, t.any)),
      "Cell paths, or closures that give a row's key.",
    ),
  },
  flags: {
    ...orderFlags,
    natural: naturalFlag,
    custom: toggle("c", "Closures get two rows, and say whether the first belongs before the second."),
  },
  effects: "none",
  borrowsInput: true,
  examples: [
    {
      about: "Sort by a column",
      code: "[[item qty]; [bolt 40] [nut 3]] | sort-by qty | get item",
      result: "[nut bolt]",
    },
    {
      about: "Sort one key up and another down",
      code: "[[a b]; [2 1] [1 1] [1 5]] | sort-by a { 0 - $in.b }",
      result: "[[a b]; [1 5] [1 1] [2 1]]",
    },
    { about: "Compare rows yourself", code: "[bb a ccc] | sort-by --custom {|x, y| $x > $y }", result: "[ccc bb a]" },
  ],
  *run(input, args, call) {
    if (args.comparator.length === 0) throw missingParameter("comparator", call.head);
    if (call.input instanceof Rec) throw wrongInputType("list or table", describeType(call.input), call);
    const rows = yield* wait(input.collect());
    const criteria: (RowOrder | Closure)[] = [];
    for (const key of args.comparator) {
      if (key instanceof CellPath) criteria.push(orderOfPath(rows, key, args));
      else if (args.custom) criteria.push(key);
      else criteria.push(orderOfKeys(yield* wait(mapInTurn(rows, call.perRow(key))), args));
    }
    const positions = criteria.every((criterion) => typeof criterion === "function")
      ? sortPositions(rows.length, criteria)
      : yield* sortInTurn([...rows.keys()], precedence(rows, criteria, call));
    return arrange(rows, positions, args.reverse);
  },
});

function arrange<T>(items: readonly T[], positions: ArrayLike<number>, reverse: boolean): T[] {
  const arranged = items.map((_, index) => items[positions[index]]);
  return reverse ? arranged.reverse() : arranged;
}

/** The columns that every row has, in the first row's order; none unless the list is a table. */
function commonColumns(rows: List): readonly string[] {
  if (!rows.every((row) => row instanceof Rec)) return [];
  let names = rows[0]?.names ?? [];
  const narrow = perLayout((row) => {
    names = names.filter((name) => row.has(name));
  });
  for (const row of rows) narrow(row);
  return names;
}

function orderOfPath(rows: List, { members }: CellPath, options: SortOptions): RowOrder {
  const keyOf = (row: Value) => followPath(row, members);
  try {
    return orderOfKeys(rows.map(keyOf), options);
  } catch (error) {
    if (!(error instanceof ShellError)) throw error;
    // A missing cell is an error only if the order depends on it.
    return (left, right) => compareForSort(keyOf(rows[left]), keyOf(rows[right]), options);
  }
}

/** Tells whether one row belongs before another, when some of the criteria are comparing closures. */
function precedence(rows: List, [criterion, ...further]: readonly (RowOrder | Closure)[], call: Call): Precedes {
  const onTie = further.length > 0 ? precedence(rows, further, call) : undefined;
  if (!(criterion instanceof Closure)) {
    return (left, right) => {
      const order = criterion(left, right);
      return order === 0 && onTie ? onTie(left, right) : order < 0;
    };
  }
  const ask: Precedes = (left, right) => {
    const answer = criterion.value(call.context, [rows[left], rows[right]], rows[left], rows[right]);
    return after(answer, (ready) => ready === true);
  };
  if (!onTie) return ask;
  return (left, right) =>
    after(
      ask(left, right),
      (isBefore) => isBefore || after(ask(right, left), (isAfter) => !isAfter && onTie(left, right)),
    );
}
