import { unreadableColumn } from "../../src/diagnostics/common-errors.ts";
import {
  after,
  type Call,
  type CellPath,
  collect,
  type Data,
  defineCommand,
  type Eventually,
  followPath,
  genericError,
  type ListStream,
  type PathMember,
  Rec,
  rest,
  t,
  type Value,
} from "../../src/kit.ts";
import { removePath } from "../../src/values/update-path.ts";
import { narrowPathColumns } from "./path-columns.ts";
import { ignoreErrorsDeprecation, pathFlags, relaxPaths } from "./path-flags.ts";
import { arrangeColumns, columnsNamed, hasRows, plainData } from "./table-rows.ts";

const shared = {
  category: "filters",
  takes: "data",
  args: { rest: rest(t.cellPath, "Column names, paths or row numbers.") },
  flags: pathFlags,
  effects: "none",
  deprecations: [ignoreErrorsDeprecation],
} as const;

export const select = defineCommand({
  ...shared,
  name: "select",
  summary: "Keep only the given columns or rows.",
  details: "Unlike `get`, it leaves a table a table and a record a record. A nested path becomes a column of its own.",
  keywords: ["pick", "choose", "project"],
  io: ["record -> record", "table -> table", "list<any> -> any"],
  examples: [
    {
      about: "Choose and order columns",
      code: "[[id city zone]; [7 Oslo 1]] | select city id",
      result: "[[city id]; [Oslo 7]]",
    },
    { about: "Choose rows", code: "[a b c d] | select 0 3", result: "[a d]" },
    {
      about: "Take names from a list, with null for those missing",
      code: "let wanted = [id note]; {id: 7, zone: 1} | select --optional ...$wanted",
      result: "{id: 7, note: null}",
    },
  ],
  run(data, args, call) {
    const input = plainData(data);
    const { rowNumbers, columns } = separateRows(relaxPaths(args.rest, args), "Select");
    const project = columns.length > 0 ? projectionOnto(columns) : (row: Value) => row;
    if (rowNumbers.length > 0) return chooseRows(call.rows(input), rowNumbers).map(project);
    return hasRows(input) ? call.rows(input).map(project) : after(collect(input), project);
  },
});

export const reject = defineCommand({
  ...shared,
  name: "reject",
  summary: "Leave out the given columns or rows.",
  keywords: ["drop", "remove", "delete"],
  io: ["record -> record", "table -> table", "list<any> -> list<any>"],
  examples: [
    { about: "Remove a column", code: "[[user token]; [ada x81]] | reject token", result: "[[user]; [ada]]" },
    { about: "Remove a nested field", code: "{db: {host: a, key: b}} | reject db.key", result: "{db: {host: a}}" },
    { about: "Remove rows", code: "[a b c d] | reject 0 3", result: "[b c]" },
  ],
  run(data, args, call) {
    const input = plainData(data);
    const { rowNumbers, columns } = separateRows(relaxPaths(args.rest, args), "Reject");
    const remains = (name: string) => !columns.some(({ members }) => members.length === 1 && members[0].key === name);
    return narrowPathColumns(without(input, rowNumbers, columns, call), call, remains);
  },
});

function without(input: Data, rowNumbers: PathMember[], columns: CellPath[], call: Call): Eventually<Data> {
  const remove = removalOf(columns);
  const namesItems = columns.some((path) => path.members.some((member) => typeof member.key === "number"));
  if (hasRows(input) && rowNumbers.length === 0 && !namesItems) return call.rows(input).map(remove);
  const lastFirst = rowNumbers.toSorted((left, right) => Number(right.key) - Number(left.key));
  return after(collect(input), (whole) => lastFirst.reduce((rows, row) => removePath(rows, [row]), remove(whole)));
}

/** Sorts paths into row numbers and columns, without repeats. */
function separateRows(paths: readonly CellPath[], verb: string) {
  const rowNumbers = new Map<number, PathMember>();
  const columns = new Map<string, CellPath>();
  for (const path of paths) {
    const [first, second] = path.members;
    if (typeof first?.key !== "number") {
      if (!columns.has(path.columnName)) columns.set(path.columnName, path);
    } else if (second) {
      throw genericError(`${verb} only allows row numbers for rows`, second.span, "extra after row number");
    } else {
      rowNumbers.set(first.key, first);
    }
  }
  return { rowNumbers: [...rowNumbers.values()], columns: [...columns.values()] };
}

function projectionOnto(paths: readonly CellPath[]): (row: Value) => Rec {
  const columns = columnsNamed(paths.map((path) => path.columnName));
  return (row) => {
    const cells = new Array<Value>(paths.length);
    for (let index = 0; index < cells.length; index++) cells[index] = followPath(row, paths[index].members);
    return new Rec(columns, cells);
  };
}

function chooseRows(rows: ListStream, rowNumbers: readonly PathMember[]): ListStream {
  const wanted = new Set(rowNumbers.map((member) => member.key));
  return rows.filter((_, index) => wanted.has(index)).take(wanted.size);
}

function removalOf(paths: readonly CellPath[]): (value: Value) => Value {
  const removeInTurn = (value: Value) => paths.reduce((rest, path) => removePath(rest, path.members), value);
  if (paths.some((path) => path.members.length !== 1)) return removeInTurn;
  const removeColumns = arrangeColumns((row) => {
    const unwanted = new Set<number>();
    for (const [member] of paths.map((path) => path.members)) {
      const index = member.indexIn(row);
      if (index < 0 && !member.optional) throw unreadableColumn(String(member.key), member.span, row.names);
      unwanted.add(index);
    }
    return row.names.filter((_, index) => !unwanted.has(index));
  });
  return (value) => (value instanceof Rec ? removeColumns(value) : removeInTurn(value));
}
