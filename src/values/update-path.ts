import { beyondEnd, columnExists, columnNotFound } from "../diagnostics/common-errors.ts";
import { ShellError, shellError } from "../diagnostics/shell-error.ts";
import type { PathMember } from "./cell-path.ts";
import { Rec } from "./record.ts";
import { after, drive, type Eventually, type Steps, wait } from "./streams/eventually.ts";
import { isList, type List, type Value } from "./value.ts";

/** `update` needs the place to exist, `insert` needs it not to, and `upsert` takes either. */
export type UpdateMode = "update" | "insert" | "upsert";

/** Gives the new content of a place from its old content, which is undefined where there is none. */
export type Replace = (old: Value | undefined) => Eventually<Value>;

/** A copy of `value` with the place at a path replaced. A column name on a list applies to every row. */
export function updatePath(value: Value, members: readonly PathMember[], mode: UpdateMode, replace: Replace) {
  return updateFrom(value, members, 0, mode, replace);
}

/** `updatePath` for a replacement that never waits. */
export function changePath(
  value: Value,
  members: readonly PathMember[],
  mode: UpdateMode,
  replace: (old: Value | undefined) => Value,
): Value {
  return updateFrom(value, members, 0, mode, replace) as Value;
}

function updateFrom(
  value: Value | undefined,
  members: readonly PathMember[],
  at: number,
  mode: UpdateMode,
  replace: Replace,
): Eventually<Value> {
  if (at === members.length) return replace(value);
  const member = members[at];
  const isAbsent = value === undefined || (value === null && mode === "upsert");
  if (typeof member.key === "number") {
    const list = isAbsent ? [] : value;
    if (isList(list)) return updateItem(list, member.key, members, at, mode, replace);
  } else {
    const record = isAbsent ? Rec.empty : value;
    if (record instanceof Rec) return updateField(record, member.key, members, at, mode, replace);
    if (isList(record)) return drive(updateRows(record, members, at, mode, replace));
  }
  if (value instanceof ShellError) throw value;
  if (member.optional && mode === "update") return value ?? null;
  if (typeof member.key === "string") throw columnNotFound(member.key, member.span);
  throw shellError("not_a_list", "Not a list value", member.span, "value not a list");
}

function updateField(
  record: Rec,
  name: string,
  members: readonly PathMember[],
  at: number,
  mode: UpdateMode,
  replace: Replace,
): Eventually<Value> {
  const member = members[at];
  const index = member.indexIn(record);
  if (index < 0 && mode === "update") {
    if (member.optional) return record;
    throw columnNotFound(name, member.span, record.names);
  }
  if (index >= 0 && mode === "insert" && at === members.length - 1) throw columnExists(name, member.span);
  const cell = updateFrom(index < 0 ? undefined : record.cells[index], members, at + 1, mode, replace);
  return after(cell, (ready) => (index < 0 ? record.with(name, ready) : record.withCell(index, ready)));
}

function updateItem(
  list: List,
  index: number,
  members: readonly PathMember[],
  at: number,
  mode: UpdateMode,
  replace: Replace,
): Eventually<Value> {
  const member = members[at];
  if (index >= list.length && mode === "update") {
    if (member.optional) return list;
    throw beyondEnd(list.length, member.span);
  }
  if (index > list.length) throw insertedPastEnd(list.length, member);
  const shifts = mode === "insert" && at === members.length - 1;
  const item = updateFrom(list[index], members, at + 1, mode, replace);
  return after(item, (ready) => list.toSpliced(index, shifts ? 0 : 1, ready));
}

function* updateRows(
  rows: List,
  members: readonly PathMember[],
  at: number,
  mode: UpdateMode,
  replace: Replace,
): Steps<Value> {
  const updated: Value[] = [];
  for (const row of rows) updated.push(yield* wait(updateFrom(row, members, at, mode, replace)));
  return updated;
}

export function insertedPastEnd(length: number, member: PathMember): ShellError {
  const text = `can't insert at index (the next available index is ${length})`;
  return shellError("access_beyond_end", `Inserted at wrong row number (should be ${length}).`, member.span, text);
}
