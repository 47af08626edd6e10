import { ShellError } from "../diagnostics/shell-error.ts";
import { CustomValue } from "./custom-value.ts";
import { DateTime } from "./dates/date-time.ts";
import { abbreviateDate, displayDate } from "./dates/display.ts";
import { Float, formatFloat } from "./numbers.ts";
import { Rec } from "./record.ts";
import { ClosureValue, Duration, Filesize, Glob } from "./scalars.ts";
import { type FilesizeFormat, formatDuration, formatFilesize } from "./units.ts";
import { isList, type Value } from "./value.ts";

/** The parts of `$env.config` that decide how values read as text. */
export interface DisplaySettings {
  readonly filesize: FilesizeFormat;
  readonly dateFormat: string | null;
  readonly tableDateFormat: string | null;
}

export const DEFAULT_DISPLAY: DisplaySettings = {
  filesize: { unit: "metric", precision: 1, showUnit: true },
  dateFormat: null,
  tableDateFormat: null,
};

/** A value as interpolation shows it. An error value is raised. */
export function displayValue(value: Value, settings: DisplaySettings, separator = ", "): string {
  if (typeof value === "string") return value;
  if (typeof value !== "object") return String(value);
  if (value === null) return "";
  if (value instanceof Float) return formatFloat(value.value);
  if (isList(value)) return `[${value.map((item) => displayValue(item, settings)).join(separator)}]`;
  if (value instanceof Rec) {
    const fields = value.entries().map(([name, cell]) => `${name}: ${displayValue(cell, settings)}`);
    return `{${fields.join(separator)}}`;
  }
  if (value instanceof Filesize) return formatFilesize(value.bytes, settings.filesize);
  if (value instanceof Duration) return formatDuration(value.nanos);
  if (value instanceof DateTime) return displayDate(value, settings.dateFormat);
  if (value instanceof Glob) return value.pattern;
  if (value instanceof Uint8Array) return `[${value.join(", ")}]`;
  if (value instanceof ClosureValue) return `closure_${value.id}`;
  if (value instanceof CustomValue) return displayValue(value.toPlain(), settings, separator);
  if (value instanceof ShellError) throw value;
  return value.toString();
}

/** A value as a table cell shows it, with lists and records summarised. */
export function abbreviateValue(value: Value, settings: DisplaySettings): string {
  if (value instanceof DateTime) return abbreviateDate(value, settings.tableDateFormat);
  if (value instanceof Rec) return `{record ${counted(value.size, "field")}}`;
  if (!isList(value)) return displayValue(value, settings);
  const isTable = value.length > 0 && value.every((item) => item instanceof Rec);
  return isTable ? `[table ${counted(value.length, "row")}]` : `[list ${counted(value.length, "item")}]`;
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
