import type { DateTime } from "./date-time.ts";
import { humanize } from "./humanize.ts";
import { DEFAULT_LOCALE } from "./locale.ts";
import { BadPattern } from "./pattern.ts";
import { formatRfc3339 } from "./rfc3339.ts";
import { dateWriter, formatRfc2822 } from "./strftime.ts";

/** A date on its own or in a string. `format` is a strftime pattern from the user's settings. */
export function displayDate(date: DateTime, format: string | null): string {
  if (format !== null) return inUserFormat(date, format);
  return `${formatRfc2822(date) ?? formatRfc3339(date)} (${humanize(date)})`;
}

/** A date in a table cell. */
export function abbreviateDate(date: DateTime, format: string | null): string {
  return format === null ? humanize(date) : inUserFormat(date, format);
}

function inUserFormat(date: DateTime, format: string): string {
  const write = dateWriter(format, DEFAULT_LOCALE);
  return write instanceof BadPattern ? `Invalid format string ${format}` : write(date);
}
