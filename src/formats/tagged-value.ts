import { SourceFile } from "../source/source-file.ts";
import { readInt } from "../syntax/literals/numbers.ts";
import { CellPath } from "../values/cell-path.ts";
import { DateTime } from "../values/dates/date-time.ts";
import { formatRfc3339 } from "../values/dates/rfc3339.ts";
import { Range } from "../values/range.ts";
import { Duration, Filesize, Glob } from "../values/scalars.ts";
import { toBuffer } from "../values/streams/byte-stream.ts";
import type { Value } from "../values/value.ts";
import { DataFault } from "./data-fault.ts";
import { readLiteral } from "./nuon/literal.ts";
import { readTimestamp } from "./yaml/scalars.ts";

// YAML and KDL keep the shell's own types by writing a type's name before its text.

interface Tagged {
  readonly tag: string;
  readonly text: string;
  readonly isNumber?: boolean;
}

export const SHELL_TAGS = new Set(["filesize", "duration", "timestamp", "binary", "range", "cell-path", "glob"]);

export function toTagged(value: Value): Tagged | undefined {
  if (value instanceof Filesize) return { tag: "filesize", text: String(value.bytes), isNumber: true };
  if (value instanceof Duration) return { tag: "duration", text: String(value.nanos), isNumber: true };
  if (value instanceof DateTime) return { tag: "timestamp", text: formatRfc3339(value) };
  if (value instanceof Uint8Array) return { tag: "binary", text: toBuffer(value).toString("base64") };
  if (value instanceof Range) return { tag: "range", text: value.toString() };
  if (value instanceof CellPath) return { tag: "cell-path", text: value.toString() };
  return value instanceof Glob ? { tag: "glob", text: value.pattern } : undefined;
}

/** Undefined when the text does not spell a value of that type. */
export function fromTagged(tag: string, text: string): Value | undefined {
  if (tag === "glob") return new Glob(text);
  if (tag === "timestamp") return readTimestamp(text);
  if (tag === "binary") return /^[\w+/\s-]*[=\s]*$/.test(text) ? Buffer.from(text, "base64") : undefined;
  if (tag === "filesize" || tag === "duration") {
    const amount = readInt(text);
    if (amount === undefined) return undefined;
    return tag === "filesize" ? new Filesize(amount) : new Duration(amount);
  }
  try {
    const word = tag === "cell-path" && !text.startsWith("$") ? `$.${text}` : text;
    const literal = readLiteral(word, new SourceFile("input", word).span());
    return literal instanceof (tag === "range" ? Range : CellPath) ? literal : undefined;
  } catch (error) {
    if (error instanceof DataFault) return undefined;
    throw error;
  }
}
