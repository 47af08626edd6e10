import {
  type Call,
  DateTime,
  describeType,
  type ShellError,
  shellError,
  type Value,
  wrongInputType,
} from "../../src/kit.ts";
import { isAmbiguousDate, parseDate } from "../../src/values/dates/lenient.ts";
import { zoneOf } from "./local-zone.ts";

/** A date, or a text that spells one. */
export function asDate(value: Value, call: Call): DateTime {
  if (value instanceof DateTime) return value;
  if (typeof value !== "string") throw wrongInputType("datetime or string", describeType(value), call);
  const date = parseDate(value, zoneOf(call));
  if (!date) throw unreadableDate(value, call);
  return date;
}

export function unreadableDate(text: string, call: Call): ShellError {
  const message = `Unable to parse datetime: [${text}].`;
  if (isAmbiguousDate(text)) {
    const year = /^\s*\d+\.\d+\.\d{4}/.test(text) ? "%Y" : "%y";
    const help = `Say which: \`into datetime --format '%d.%m.${year}'\` or \`--format '%m.%d.${year}'\`.`;
    return shellError("datetime_parse_error", message, call.inputSpan, "the day or the month could come first", help);
  }
  const help =
    "Give its layout, as in `into datetime --format '%d/%m/%Y %H:%M'`; `into datetime --list` shows the specifiers. " +
    "`date from-human` reads phrases such as 'tomorrow'.";
  return shellError("datetime_parse_error", message, call.inputSpan, "datetime parsing failed", help);
}
