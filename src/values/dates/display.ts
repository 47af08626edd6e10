import type { DateTime } from "./date-time.ts";
import { formatRfc3339 } from "./rfc3339.ts";

/** A date on its own or in a string. `format` is a strftime pattern from the user's settings. */
export function displayDate(date: DateTime, _format: string | null): string {
  return formatRfc3339(date);
}

/** A date in a table cell. */
export function abbreviateDate(date: DateTime, _format: string | null): string {
  return formatRfc3339(date);
}
