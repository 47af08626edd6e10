import { ShellError } from "../diagnostics/shell-error.ts";
import { textOf } from "../source/source-file.ts";
import { CustomValue } from "../values/custom-value.ts";
import { DateTime } from "../values/dates/date-time.ts";
import { formatRfc3339 } from "../values/dates/rfc3339.ts";
import { ClosureValue, Duration, Filesize, Glob } from "../values/scalars.ts";
import type { Value } from "../values/value.ts";

export type ClosureWriter = (closure: ClosureValue) => string;

export const closureSource: ClosureWriter = (closure) => textOf(closure.span);

/** What stands in for one of the shell's own types in a format that has only strings, numbers, lists and records. */
export function standIn(value: Value & object, writeClosure: ClosureWriter): Value {
  if (value instanceof Filesize) return value.bytes;
  if (value instanceof Duration) return value.nanos;
  if (value instanceof DateTime) return formatRfc3339(value);
  if (value instanceof Glob) return value.pattern;
  if (value instanceof Uint8Array) return Array.from(value);
  if (value instanceof ClosureValue) return writeClosure(value);
  if (value instanceof CustomValue) return value.toPlain();
  if (value instanceof ShellError) throw value;
  return value.toString();
}
