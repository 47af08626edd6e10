// What the commands that work on records and tables alike have in common.
import {
  after,
  type Call,
  Columns,
  CustomValue,
  cantConvert,
  columnDefinedTwice,
  type Data,
  describeType,
  type Eventually,
  isList,
  type List,
  type ListStream,
  Rec,
  ShellError,
  type Span,
  Stream,
  type Value,
  wrongInputType,
} from "../../src/kit.ts";

/** Beyond this many names, building shared columns one name at a time would be quadratic. */
const SHARING_LIMIT = 48;

/** Columns with these distinct names; the same object each time, so that cached positions stay valid. */
export function columnsNamed(names: readonly string[]): Columns {
  if (names.length > SHARING_LIMIT) return new Columns(names);
  return names.reduce((columns, name) => columns.with(name), Columns.empty);
}

/** Remembers what was worked out from a row's column names, since the next row most likely has the same. */
export function perLayout<T>(plan: (row: Rec) => T): (row: Rec) => T {
  let columns: Columns | undefined;
  let planned: T;
  return (row) => {
    if (row.columns !== columns) {
      planned = plan(row);
      columns = row.columns;
    }
    return planned;
  };
}

/** Rebuilds rows from some of their columns, which `choose` names in the order wanted. */
export function arrangeColumns(choose: (row: Rec) => readonly string[]): (row: Rec) => Rec {
  const layoutOf = perLayout((row) => {
    const names = choose(row);
    return { columns: columnsNamed(names), positions: names.map((name) => row.columns.indexOf(name)) };
  });
  return (row) => {
    const { columns, positions } = layoutOf(row);
    const cells = new Array<Value>(positions.length);
    for (let index = 0; index < cells.length; index++) cells[index] = row.cells[positions[index]];
    return new Rec(columns, cells);
  };
}

/** Every column of a table, in order of first appearance. */
export function columnNamesOf(rows: readonly Rec[]): string[] {
  const names = new Set<string>();
  const note = perLayout((row) => row.names.forEach((name) => names.add(name)));
  for (const row of rows) note(row);
  return [...names];
}

export function asRecord(row: Value, call: Call): Rec {
  if (row instanceof Rec) return row;
  throw row instanceof ShellError ? row : wrongInputType("record or table", describeType(row), call);
}

/** Changes a record, or each row of a table as it streams by. */
export function mapRecords(
  input: Data,
  call: Call,
  change: (row: Rec, index: number) => Eventually<Value>,
): Eventually<Data> {
  if (input instanceof Rec) return change(input, 0);
  return call.rows(input).map((row, index) => change(asRecord(row, call), index));
}

export function hasRows(input: Data): input is List | ListStream {
  return input instanceof Stream || isList(input);
}

/** A database or another custom value, as the plain data that it stands for. */
export function plainData(input: Data): Data {
  return input instanceof CustomValue ? input.toPlain() : input;
}

/** Puts back a row that was pulled to have a look at it. */
export function withFirstRow(first: Value | undefined, rest: ListStream): ListStream {
  let isPending = true;
  return rest.reshape(() => {
    if (!isPending) return rest.next();
    isPending = false;
    return first;
  });
}

/** All rows of a table. A record is a table of one row. */
export function collectRecords(input: Data, call: Call): Eventually<Rec[]> {
  return call
    .rows(input)
    .map((row) => asRecord(row, call))
    .collect();
}

/** Rest arguments that are declared as `any` but must be column names. */
export function columnNames(args: List, call: Call): string[] {
  return args.map((name, index) => {
    if (typeof name !== "string") throw cantConvert(describeType(name), "string", call.restSpan(index));
    return name;
  });
}

/** A stream, followed by the items that `ending` gives once it has ended. */
export function withEnding<T>(stream: Stream<T>, ending: () => T[]): Stream<T> {
  let remaining: T[] | undefined;
  const orEnding = (item: T | undefined) => {
    if (item !== undefined) return item;
    remaining ??= ending().reverse();
    return remaining.pop();
  };
  return stream.reshape(() => after(remaining ? undefined : stream.next(), orEnding));
}

/** Columns with names that a script chose. A repeat is an error, since one of its cells would be lost. */
export function distinctColumns(names: readonly string[], span: Span): Columns {
  const seen = new Set<string>();
  for (const name of names) {
    if (seen.has(name)) throw columnDefinedTwice(name, span);
    seen.add(name);
  }
  return columnsNamed(names);
}
