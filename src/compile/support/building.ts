import { normalize } from "node:path";
import { cantConvert, columnDefinedTwice } from "../../diagnostics/common-errors.ts";
import { ShellError, shellError } from "../../diagnostics/shell-error.ts";
import type { Context } from "../../runtime/context.ts";
import { expandBarePath } from "../../runtime/expand-path.ts";
import type { Span } from "../../source/source-file.ts";
import type { PathMember } from "../../values/cell-path.ts";
import { displayValue } from "../../values/display.ts";
import { followMember } from "../../values/follow-path.ts";
import { intText, isNumeric, type Numeric } from "../../values/numbers.ts";
import { makeRange, type Range } from "../../values/range.ts";
import { Rec } from "../../values/record.ts";
import { Glob } from "../../values/scalars.ts";
import { describeType } from "../../values/type-of.ts";
import { isList, type List, type Value } from "../../values/value.ts";

export function interpolated(context: Context, value: Value): string {
  if (typeof value === "string") return value;
  if (value instanceof ShellError) throw value;
  return typeof value === "number" ? intText(value) : displayValue(value, context.settings.display);
}

/** A bare word under a path shape, expanded, and with each `name/..` cancelled out. */
export function tidyPath(context: Context, written: string): string {
  const path = expandBarePath(context, written);
  return /[^./]\/\.\.(?:\/|$)/.test(path) && !path.includes("://") ? normalize(path) : path;
}

/** A cell path of one step. It is short so that V8 inlines it. */
export function readMember(value: Value, member: PathMember): Value {
  const index = value instanceof Rec ? member.indexIn(value) : -1;
  return index >= 0 ? (value as Rec).cells[index] : (followMember(value, member) ?? null);
}

export function spreadItems(value: Value, span: Span): List {
  if (isList(value) || value === null) return value ?? [];
  if (value instanceof ShellError) throw value;
  throw shellError("cannot_spread_as_list", "Not a list", span, `cannot spread ${describeType(value)}`);
}

export function addField(record: Rec, key: Value, value: Value, span: Span): void {
  const isText = typeof key === "string" || typeof key === "boolean" || typeof key === "number";
  if (!isText && !(key instanceof Glob)) throw cantConvert(describeType(key), "string", span);
  const name = key instanceof Glob ? key.pattern : String(key);
  if (record.has(name)) throw columnDefinedTwice(name, span);
  record.set(name, value);
}

export function spreadFields(record: Rec, source: Value, span: Span): void {
  if (source === null) return;
  if (!(source instanceof Rec)) {
    throw shellError("cannot_spread_as_record", "Not a record", span, `cannot spread ${describeType(source)}`);
  }
  for (const [name, value] of source.entries()) addField(record, name, value, span);
}

export function buildTable(names: List, spans: readonly Span[], rows: readonly List[]): List {
  const header = Rec.blank();
  for (const [index, name] of names.entries()) addField(header, name, null, spans[index]);
  return rows.map((cells) => new Rec(header.columns, cells));
}

export function buildRange(start: Value, second: Value, end: Value, inclusive: boolean, span: Span): Range {
  const bound = (value: Value): Numeric | null => {
    if (value === null || isNumeric(value)) return value;
    throw cantConvert(describeType(value), "int", span);
  };
  const range = makeRange(bound(start) ?? 0, bound(second), bound(end), inclusive);
  if (range) return range;
  throw shellError(
    "range_to_countable",
    "Can't convert range to countable values",
    span,
    "its step never reaches its end",
  );
}
