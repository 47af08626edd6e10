import { beyondEnd, columnNotFound, typeMismatch, unreadableColumn } from "../diagnostics/common-errors.ts";
import { ShellError, shellError } from "../diagnostics/shell-error.ts";
import type { PathMember } from "./cell-path.ts";
import { CustomValue } from "./custom-value.ts";
import { Range } from "./range.ts";
import { Rec } from "./record.ts";
import { describeType } from "./type-of.ts";
import { isList, type List, type Value } from "./value.ts";

export function followPath(start: Value, members: readonly PathMember[]): Value {
  let value = start;
  for (let at = 0; at < members.length; at++) {
    if (isList(value) && typeof members[at].key === "string") return followColumns(value, members.slice(at));
    const next = followMember(value, members[at]);
    if (next === undefined) return null;
    value = next;
  }
  return value;
}

/** One step. Undefined means that an optional member missed, which ends the whole path with null. */
export function followMember(value: Value, member: PathMember): Value | undefined {
  if (value instanceof Rec) {
    const index = member.indexIn(value);
    if (index >= 0) return value.cells[index];
  }
  if (value instanceof ShellError) throw value;
  if (value instanceof CustomValue) return followCustom(value, member);
  if (value === null && member.optional) return undefined;
  return typeof member.key === "number" ? followRow(value, member.key, member) : followName(value, member);
}

/** Takes a later row number first, so that `$table.name.5` reads one row and not the whole column. */
function followColumns(table: List, members: readonly PathMember[]): Value {
  const rowAt = members.findIndex((member) => typeof member.key === "number");
  if (rowAt > 0) return followPath(table, [members[rowAt], ...members.toSpliced(rowAt, 1)]);
  return members.reduce((rows: List, member) => takeColumn(rows, member), table);
}

function takeColumn(table: List, member: PathMember): List {
  return table.map((row) => {
    if (row instanceof Rec || row instanceof ShellError || row instanceof CustomValue) {
      return followMember(row, member) ?? null;
    }
    if (row === null && member.optional) return null;
    throw columnNotFound(String(member.key), member.span);
  });
}

function followRow(value: Value, row: number, member: PathMember): Value | undefined {
  if (isList(value) || value instanceof Uint8Array) {
    if (row < value.length) return value[row];
    if (member.optional) return undefined;
    throw beyondEnd(value.length, member.span);
  }
  if (value instanceof Range) {
    const item = value.at(row);
    if (item !== undefined || member.optional) return item;
    throw shellError("access_beyond_end_of_stream", "Row number too large.", member.span, "index too large");
  }
  if (value instanceof Rec) {
    throw typeMismatch("a record has no row numbers", member.span, `For a column named ${row}, write "${row}".`);
  }
  throw cannotFollow(value, member);
}

function followName(value: Value, member: PathMember): Value | undefined {
  if (isList(value)) return takeColumn(value, member);
  if (!(value instanceof Rec)) throw cannotFollow(value, member);
  if (member.optional) return undefined;
  throw unreadableColumn(String(member.key), member.span, value.names);
}

function followCustom(value: CustomValue, member: PathMember): Value | undefined {
  if (!value.member) return followMember(value.toPlain(), member);
  const found = value.member(member);
  if (found !== undefined || member.optional) return found;
  throw columnNotFound(String(member.key), member.span);
}

export function cannotFollow(value: Value, member: PathMember): ShellError {
  const text = `${describeType(value)} doesn't support cell paths`;
  return shellError("incompatible_path_access", "Data cannot be accessed with a cell path", member.span, text);
}
