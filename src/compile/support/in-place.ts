// A `mut` that is the only holder of its list or record may change it in place, which makes a loop of additions
// linear. Each function here gives the changed container, which is a copy unless `isSole`, or else undefined,
// and then the general code takes over.
import { Closure } from "../../runtime/closure.ts";
import { CellPath, type PathMember } from "../../values/cell-path.ts";
import { checkListLength } from "../../values/list-length.ts";
import { Rec } from "../../values/record.ts";
import { kindOf, type TypeTest, testFor } from "../../values/type-of.ts";
import { itemType, type Type, types } from "../../values/types.ts";
import type { UpdateMode } from "../../values/update-path.ts";
import { isList, type Value } from "../../values/value.ts";

/** Whether a new item, or the new content of a named field, fits the variable's type. */
export type PartTest = (part: Value, key: string | number) => boolean;

type InPlace = (container: Value, isSole: boolean, fits: PartTest, ...args: Value[]) => Value | undefined;

export function partTestFor(type: Type): PartTest {
  if (type.kind !== "record") return testFor(itemType(type) ?? types.any);
  const tests = new Map<string | number, TypeTest>(type.fields.map(([name, field]) => [name, testFor(field)]));
  return (part, key) => tests.get(key)?.(part) ?? true;
}

export const extendInPlace: InPlace = (list, isSole, fits, added) => {
  if (!isList(list) || !isList(added) || !added.every(fits)) return undefined;
  checkListLength(list.length + added.length);
  const items = isSole ? (list as Value[]) : list.slice();
  for (const item of added) items.push(item);
  return items;
};

const appendInPlace: InPlace = (list, isSole, fits, added) => {
  if (isList(added)) return extendInPlace(list, isSole, fits, added);
  return ["nothing", "range", "error"].includes(kindOf(added)) ? undefined : extendInPlace(list, isSole, fits, [added]);
};

const mergeInPlace: InPlace = (record, isSole, fits, added) => {
  if (!(record instanceof Rec && added instanceof Rec)) return undefined;
  const fields = added.entries();
  if (!fields.every(([name, cell]) => fits(cell, name))) return undefined;
  const merged = isSole ? record : record.copy();
  for (const [name, cell] of fields) merged.set(name, cell);
  return merged;
};

/** For a path of one step and a plain value. */
function updaterInPlace(mode: UpdateMode): InPlace {
  return (container, isSole, fits, path, value) => {
    if (!(path instanceof CellPath) || path.members.length !== 1 || value instanceof Closure) return undefined;
    const [member] = path.members;
    return fits(value, member.key) ? setInPlace(container, isSole, member, value, mode) : undefined;
  };
}

/** The commands that can work in place, when they are given just their required arguments. */
export const IN_PLACE_COMMANDS = new Map<string, InPlace>([
  ["append", appendInPlace],
  ["merge", mergeInPlace],
  ["upsert", updaterInPlace("upsert")],
  ["update", updaterInPlace("update")],
  ["insert", updaterInPlace("insert")],
]);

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
