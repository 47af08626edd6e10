import { shellError } from "../diagnostics/shell-error.ts";
import { readJson } from "../formats/json/read.ts";
import { toJson } from "../formats/json/write.ts";
import type { Span } from "../source/source-file.ts";
import { CustomValue } from "../values/custom-value.ts";
import { DateTime } from "../values/dates/date-time.ts";
import { formatRfc3339 } from "../values/dates/rfc3339.ts";
import { Float, type Int, isInt } from "../values/numbers.ts";
import { Rec } from "../values/record.ts";
import { Duration, Filesize, Glob } from "../values/scalars.ts";
import { describeType, kindOf, type ValueKind } from "../values/type-of.ts";
import { isList, type Value } from "../values/value.ts";

/** What SQLite can store. */
export type SqlValue = null | Int | Float | string | Uint8Array;

const COLUMN_TYPES: Partial<Record<ValueKind, string>> = {
  int: "INTEGER",
  float: "REAL",
  bool: "BOOLEAN",
  datetime: "DATETIME",
  duration: "BIGINT",
  filesize: "INTEGER",
  binary: "BLOB",
  list: "JSONB",
  record: "JSONB",
};

/** The declared type of a column for values like this one. */
export function columnTypeFor(value: Value): string {
  return COLUMN_TYPES[kindOf(value)] ?? "TEXT";
}

export function toSqlValue(value: Value, span: Span): SqlValue {
  if (typeof value === "string" && value.includes("\0")) {
    const help = "SQLite would end the text there. `into binary` keeps all of it.";
    throw shellError("unsupported_input", "Unsupported input", span, "a text holds a null character", help);
  }
  if (value === null || typeof value === "string" || isInt(value)) return value;
  if (value instanceof Float || value instanceof Uint8Array) return value;
  if (typeof value === "boolean") return Number(value);
  if (value instanceof DateTime) return formatRfc3339(value).replace("T", " ");
  if (value instanceof Duration) return value.nanos;
  if (value instanceof Filesize) return value.bytes;
  if (value instanceof Glob) return value.pattern;
  if (value instanceof Rec || isList(value)) return toJson(value);
  if (value instanceof CustomValue) return toSqlValue(value.toPlain(), span);
  const text = `SQLite cannot store a ${describeType(value)}`;
  throw shellError("only_supports_this_input_type", "Input type not supported.", span, text);
}

/** A cell of a column that is declared as JSON. Text that is not JSON stays text. */
export function fromJsonColumn(value: SqlValue): Value {
  if (typeof value !== "string") return value;
  try {
    return readJson(value, true);
  } catch {
    return value;
  }
}
