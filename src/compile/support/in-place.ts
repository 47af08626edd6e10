// A `mut` that is the only holder of its list or record may change it in place, which makes a loop of additions
// linear. Each function here gives the changed container, which is a copy unless `isSole`, or else undefined,
// and then the general code takes over.
import { Closure } from "../../runtime/closure.ts";
import { CellPath, type PathMember } from "../../values/cell-path.ts";
import { checkListLength } from "../../values/list-length.ts";
import { Rec } from "../../values/record.ts";
import { kindOf, type TypeTest } from "../../values/type-of.ts";
import type { UpdateMode } from "../../values/update-path.ts";
import { isList, type Value } from "../../values/value.ts";

/** `fits` tests a new item against the variable's type. */
export function extendInPlace(list: Value, isSole: boolean, added: Value, fits: TypeTest): Value | undefined {
  if (!isList(list) || !isList(added) || !added.every(fits)) return undefined;
  checkListLength(list.length + added.length);
  const items = isSole ? (list as Value[]) : list.slice();
  for (const item of added) items.push(item);
  return items;
}

export function appendInPlace(list: Value, isSole: boolean, added: Value, fits: TypeTest): Value | undefined {
  if (isList(added)) return extendInPlace(list, isSole, added, fits);
  return ["nothing", "range", "error"].includes(kindOf(added)) ? undefined : extendInPlace(list, isSole, [added], fits);
}

export function setInPlace(
  container: Value,
  isSole: boolean,
  member: PathMember,
  value: Value,
  mode: UpdateMode,
): Value | undefined {
  const { key } = member;
  if (isList(container) && typeof key === "number" && key < container.length && mode !== "insert") {
    const items = isSole ? (container as Value[]) : container.slice();
    items[key] = value;
    return items;
  }
  if (!(container instanceof Rec) || typeof key !== "string" || member.ignoreCase) return undefined;
  if (mode !== "upsert" && container.has(key) !== (mode === "update")) return undefined;
  const record = isSole ? container : container.copy();
  record.set(key, value);
  return record;
}

/** `upsert`, `update` or `insert`, with a path of one step and a plain value. */
export function updateInPlace(
  container: Value,
  isSole: boolean,
  path: Value,
  value: Value,
  mode: UpdateMode,
  fits: TypeTest,
): Value | undefined {
  if (!(path instanceof CellPath) || path.members.length !== 1 || value instanceof Closure) return undefined;
  return isList(container) && !fits(value) ? undefined : setInPlace(container, isSole, path.members[0], value, mode);
}
