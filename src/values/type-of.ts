import { ShellError } from "../diagnostics/shell-error.ts";
import { CellPath } from "./cell-path.ts";
import { DateTime } from "./dates/date-time.ts";
import { Float, isInt, isNumeric } from "./numbers.ts";
import { Range } from "./range.ts";
import { Rec } from "./record.ts";
import { ClosureValue, Duration, Filesize, Glob } from "./scalars.ts";
import { listOf, type SimpleTypeName, type Type, typeName, types, widen } from "./types.ts";
import { isList, type Value } from "./value.ts";

export type ValueKind = Exclude<SimpleTypeName, "any" | "number" | "block"> | "list" | "record" | "custom";

/** The outermost type of a value, found without looking inside it. */
export function kindOf(value: Value): ValueKind {
  if (typeof value === "string") return "string";
  if (isInt(value)) return "int";
  if (typeof value === "boolean") return "bool";
  if (value === null) return "nothing";
  if (value instanceof Rec) return "record";
  if (value instanceof Float) return "float";
  if (isList(value)) return "list";
  if (value instanceof DateTime) return "datetime";
  if (value instanceof Duration) return "duration";
  if (value instanceof Filesize) return "filesize";
  if (value instanceof Uint8Array) return "binary";
  if (value instanceof Range) return "range";
  if (value instanceof Glob) return "glob";
  if (value instanceof CellPath) return "cell-path";
  if (value instanceof ClosureValue) return "closure";
  return value instanceof ShellError ? "error" : "custom";
}

export function typeOf(value: Value): Type {
  if (value instanceof Rec) {
    return { kind: "record", fields: value.cells.map((cell, index) => [value.names[index], typeOf(cell)]) };
  }
  if (isList(value)) {
    let item: Type | undefined;
    for (const element of value) item = item ? widen(item, typeOf(element)) : typeOf(element);
    return listOf(item ?? types.any);
  }
  const kind = kindOf(value);
  return kind === "custom" ? { kind, name: (value as { typeName: string }).typeName } : types[kind];
}

/** The type as `describe` and error messages spell it. */
export function describeType(value: Value): string {
  return typeName(typeOf(value));
}

export type TypeTest = (value: Value) => boolean;

/** A run-time test for a type, built once and used for many values. */
export function testFor(type: Type): TypeTest {
  switch (type.kind) {
    case "any":
      return () => true;
    case "int":
      return isInt;
    case "number":
      return isNumeric;
    case "string":
      return (value) => typeof value === "string";
    case "list": {
      if (type.item.kind === "any") return isList;
      const isItem = testFor(type.item);
      return (value) => isList(value) && value.every(isItem);
    }
    case "table":
      return testFor({ kind: "list", item: { kind: "record", fields: type.fields } });
    case "record": {
      const fields = type.fields.map(([name, field]) => ({ name, fits: testFor(field) }));
      return (value) =>
        value instanceof Rec && fields.every(({ name, fits }) => value.has(name) && fits(value.get(name) ?? null));
    }
    case "oneof": {
      // `list<any>` goes first, since it answers without reading the items.
      const isCheap = (option: Type) => Number(option.kind === "list" && option.item.kind === "any");
      const tests = type.options.toSorted((left, right) => isCheap(right) - isCheap(left)).map(testFor);
      return (value) => tests.some((fits) => fits(value));
    }
    case "custom":
      return (value) => kindOf(value) === "custom" && describeType(value) === type.name;
    default:
      return (value) => kindOf(value) === type.kind;
  }
}
