import { beyondEnd, columnExists, columnNotFound } from "../diagnostics/common-errors.ts";
import { ShellError, shellError } from "../diagnostics/shell-error.ts";
import type { PathMember } from "./cell-path.ts";
import { Rec } from "./record.ts";
import { after, type Eventually, mapInTurn } from "./streams/eventually.ts";
import { describeType } from "./type-of.ts";
import { isList, type List, type Value } from "./value.ts";

/**
 * `update` needs the place to exist, `insert` needs it not to, and `upsert` takes either.
 * On a table they all read `a.0` as column `a` of row 0. "upsert within rows" reads it as item 0 of each row's `a`,
 * unless the first row shows that `a` holds no lists.
 */
export type UpdateMode = "update" | "insert" | "upsert" | "upsert within rows";

/**
 * Gives the new content of a place from its old content, which is undefined where there is none.
 * `row` is the row of the innermost table on the way there, or else the whole value.
 */
export type Replace = (old: Value | undefined, row: Value) => Eventually<Value>;

interface Update {
  readonly members: readonly PathMember[];
  readonly mode: UpdateMode;
  readonly replace: Replace;
}

/** A copy of `value` with the place at a path replaced. A column name on a list applies to every row. */
export function updatePath(value: Value, members: readonly PathMember[], mode: UpdateMode, replace: Replace) {
  return updateFrom(value, { members, mode, replace }, 0, value);
}

/** `updatePath` for a replacement that never waits. */
export function changePath(
  value: Value,
  members: readonly PathMember[],
  mode: UpdateMode,
  replace: (old: Value | undefined) => Value,
): Value {
  return updatePath(value, members, mode, replace) as Value;
}

/** A path into a table with its row number in front, or undefined if it applies to every row. */
export function rowNumberFirst(
  members: readonly PathMember[],
  mode: UpdateMode,
  firstRow: Value | undefined,
): readonly PathMember[] | undefined {
  const rowAt = members.findIndex((member) => typeof member.key === "number");
  if (rowAt <= 0) return rowAt === 0 ? members : undefined;
  if (mode === "upsert within rows" && !holdsNoList(firstRow, members.slice(0, rowAt))) return undefined;
  return [members[rowAt], ...members.toSpliced(rowAt, 1)];
}

function holdsNoList(row: Value | undefined, columns: readonly PathMember[]): boolean {
  let cell = row;
  for (const column of columns) cell = cell instanceof Rec ? cell.cells[column.indexIn(cell)] : undefined;
  return cell !== undefined && !isList(cell);
}

function updateFrom(value: Value | undefined, update: Update, at: number, row: Value): Eventually<Value> {
  const { members, mode } = update;
  if (at === members.length) return update.replace(value, row);
  const member = members[at];
  if (value instanceof Rec && typeof member.key === "string") return updateField(value, member.key, update, at, row);
  if (isList(value)) {
    return typeof member.key === "number"
      ? updateItem(value, member.key, update, at, row)
      : updateTable(value, update, at);
  }
  if (value === undefined || (value === null && mode !== "update" && mode !== "insert")) {
    return updateFrom(typeof member.key === "number" ? [] : Rec.empty, update, at, row);
  }
  if (value instanceof ShellError) throw value;
  if (member.optional && mode === "update") return value;
  if (typeof member.key === "number") throw notAList(member);
  if (mode !== "insert") throw columnNotFound(member.key, member.span);
  const text = `only a table or record can take this column, but here is ${describeType(value)}`;
  throw shellError("unsupported_input", "Unsupported input", member.span, text);
}

function updateField(record: Rec, name: string, update: Update, at: number, row: Value): Eventually<Value> {
  const { members, mode } = update;
  const member = members[at];
  const index = member.indexIn(record);
  if (index < 0 && mode === "update") {
    if (member.optional) return record;
    throw columnNotFound(name, member.span, record.names);
  }
  if (index >= 0 && mode === "insert" && at === members.length - 1) throw columnExists(name, member.span);
  const cell = updateFrom(index < 0 ? undefined : record.cells[index], update, at + 1, row);
  if (cell instanceof Promise) return withFieldLater(record, name, index, cell);
  return index < 0 ? record.with(name, cell) : record.withCell(index, cell);
}

/** Apart from `updateField`, which would otherwise allocate a closure's scope for every row. */
async function withFieldLater(record: Rec, name: string, index: number, cell: Promise<Value>): Promise<Rec> {
  return index < 0 ? record.with(name, await cell) : record.withCell(index, await cell);
}

function updateItem(list: List, index: number, update: Update, at: number, row: Value): Eventually<Value> {
  const { members, mode } = update;
  const member = members[at];
  if (index >= list.length && mode === "update") {
    if (member.optional) return list;
    throw beyondEnd(list.length, member.span);
  }
  if (index > list.length) throw insertedPastEnd(list.length, member);
  const shifts = mode === "insert" && at === members.length - 1;
  return after(updateFrom(list[index], update, at + 1, row), (item) => list.toSpliced(index, shifts ? 0 : 1, item));
}

function updateTable(rows: List, update: Update, at: number): Eventually<Value> {
  const members = rowNumberFirst(update.members.slice(at), update.mode, rows[0]);
  if (members) return updateFrom(rows, { ...update, members }, 0, rows);
  return mapInTurn(rows, (row) => updateFrom(row, update, at, row));
}

/** A copy of `value` without the place at a path. A column name on a list applies to every row. */
export function removePath(value: Value, members: readonly PathMember[], at = 0): Value {
  const member = members[at];
  if (member === undefined) return value;
  if (value instanceof ShellError) throw value;
  const isLast = at === members.length - 1;
  if (typeof member.key === "number") {
    if (!isList(value)) throw notAList(member);
    if (member.key >= value.length) {
      if (member.optional) return value;
      throw beyondEnd(value.length, member.span);
    }
    return isLast
      ? value.toSpliced(member.key, 1)
      : value.with(member.key, removePath(value[member.key], members, at + 1));
  }
  if (isList(value)) return value.map((row) => removePath(row, members, at));
  if (!(value instanceof Rec)) throw columnNotFound(member.key, member.span);
  const index = member.indexIn(value);
  if (index < 0) {
    if (member.optional) return value;
    throw columnNotFound(member.key, member.span, value.names);
  }
  if (isLast) return value.without(value.names[index]);
  return value.withCell(index, removePath(value.cells[index], members, at + 1));
}

function notAList(member: PathMember): ShellError {
  return shellError("not_a_list", "Not a list value", member.span, "value not a list");
}

export function insertedPastEnd(length: number, member: PathMember): ShellError {
  const text = `can't insert at index (the next available index is ${length})`;
  return shellError("access_beyond_end", `Inserted at wrong row number (should be ${length}).`, member.span, text);
}
