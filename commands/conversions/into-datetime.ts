import {
  type Call,
  cantConvert,
  DateTime,
  defineCommand,
  describeType,
  incompatibleParameters,
  incorrectValue,
  isInt,
  mapCells,
  option,
  Rec,
  t,
  toggle,
  typeMismatch,
  type Value,
  wrongInputType,
} from "../../src/kit.ts";
import { parseDate } from "../../src/values/dates/lenient.ts";
import { BadPattern } from "../../src/values/dates/pattern.ts";
import { dateReader } from "../../src/values/dates/strptime.ts";
import { fixedZone, fromWallClock, inZone, parseOffset, UTC, type Zone } from "../../src/values/dates/zones.ts";
import { checkedInt } from "../../src/values/numbers.ts";
import { localNow, zoneOf } from "../date/local-zone.ts";
import { unreadableDate } from "../date/read-date.ts";
import { specifierTable } from "../date/specifiers.ts";
import { CELL_IO, cellsArgument } from "./cells.ts";
import { checkFieldNames, intField, textField } from "./record-fields.ts";

type DateCall = Call<"timezone" | "offset" | "format">;

export const intoDatetime = defineCommand({
  name: "into datetime",
  category: "conversions",
  summary: "Convert text, a timestamp or a record of parts to a date.",
  details:
    "Text is read in any common form, and is local time unless it has an offset. `1/2/2024` has the month first; " +
    "give --format for any other order. An int counts nanoseconds since 1970.",
  keywords: ["convert", "date", "time", "timestamp", "parse", "strptime"],
  io: [
    "datetime -> datetime",
    "int -> datetime",
    "string -> datetime",
    "list<string> -> list<datetime>",
    "list<datetime> -> list<datetime>",
    ...CELL_IO,
    "nothing -> table",
    "record -> datetime",
    "any -> table",
  ],
  takes: "data",
  args: cellsArgument,
  flags: {
    timezone: option(
      t.string,
      "z",
      "The zone for a timestamp or for text read with --format: `UTC` (`u`) or `LOCAL` (`l`).",
    ),
    offset: option(t.int, "o", "Like --timezone, but in hours east of UTC, from -12 to 12."),
    format: option(t.string, "f", "The layout of the input, in strftime specifiers."),
    list: toggle("l", "Show every specifier, with an example."),
  },
  effects: "none",
  examples: [
    {
      about: "Read a common form",
      code: "'March 9, 2024 5:30pm +01:00' | into datetime",
      result: "2024-03-09T17:30:00+01:00",
    },
    {
      about: "Read a date with the day first",
      code: "'09.03.2024' | into datetime -f '%d.%m.%Y' -z UTC",
      result: "2024-03-09T00:00:00+00:00",
    },
    {
      about: "Read seconds since 1970",
      code: "86400 | into datetime -f %s -z UTC",
      result: "1970-01-02T00:00:00+00:00",
    },
  ],
  run(input, { rest: paths, timezone, offset, format, list }, call) {
    if (list) return specifierTable(localNow(call));
    const zone = chosenZone(timezone, offset, call);
    return mapCells(input, paths, call, (cell) => toDate(cell, zone, format, call));
  },
});

function chosenZone(name: string | undefined, hours: number | undefined, call: DateCall): Zone | undefined {
  if (hours !== undefined) {
    if (Math.abs(hours) <= 12) return fixedZone(hours * 3600);
    throw typeMismatch("Invalid timezone or offset", call.spans.offset, "The offset is in hours, from -12 to 12.");
  }
  if (name === undefined) return undefined;
  if (/^(u|utc)$/i.test(name)) return UTC;
  if (/^(l|local)$/i.test(name)) return zoneOf(call);
  const help = "Give UTC or LOCAL. `date to-timezone` moves a date to any other zone.";
  throw typeMismatch("Invalid timezone or offset", call.spans.timezone, help);
}

function toDate(value: Value, zone: Zone | undefined, format: string | undefined, call: DateCall): DateTime {
  if (value instanceof DateTime) return value;
  if (value instanceof Rec) {
    if (!zone && format === undefined) return fromRecord(value, call);
    throw incompatibleParameters("a record of parts takes no --format, --timezone or --offset", call.head);
  }
  if (typeof value !== "string" && !isInt(value)) throw wrongInputType("string and int", describeType(value), call);
  if (format !== undefined) return fromFormatted(String(value), format, zone, call);
  if (typeof value !== "string") return inZone(BigInt(value), zone ?? UTC);
  const date = parseDate(value, zoneOf(call));
  if (date) return date;
  if (/^[+-]?\d+$/.test(value) && checkedInt(BigInt(value)) !== undefined) return inZone(BigInt(value), zone ?? UTC);
  throw unreadableDate(value, call);
}

function fromFormatted(text: string, format: string, zone: Zone | undefined, call: DateCall): DateTime {
  const read = dateReader(format);
  if (read instanceof BadPattern) {
    const help = `\`${read.specifier}\` is not a specifier; \`into datetime --list\` shows them all.`;
    throw cantConvert("string", "datetime", call.spans.format, help);
  }
  const date = read(text, zone ?? (format.includes("%s") ? UTC : zoneOf(call)));
  if (date instanceof DateTime) return zone ? inZone(date.epochNanos, zone) : date;
  throw cantConvert("string", "datetime", call.inputSpan, `${JSON.stringify(text)} does not fit '${format}': ${date}.`);
}

const PART_NAMES = ["year", "month", "day", "hour", "minute", "second", "millisecond", "microsecond", "nanosecond"];

/** Parts larger than the largest one given are those of the present moment; smaller ones are at their start. */
function fromRecord(record: Rec, call: Call): DateTime {
  checkFieldNames(record, [...PART_NAMES, "timezone"], call);
  const offsetText = textField(record, "timezone", call);
  const offset = offsetText === undefined ? undefined : parseOffset(offsetText);
  if (offsetText !== undefined && offset === undefined) {
    throw incorrectValue("invalid timezone", call.inputSpan, "Write it as an offset, such as '+02:00'.");
  }
  const zone = offset === undefined ? zoneOf(call) : fixedZone(offset);
  const now = inZone(DateTime.now().epochNanos, zone);
  const largest = PART_NAMES.findIndex((name) => record.has(name));
  if (largest < 0) return now;
  const { parts } = now;
  const present = [parts.year, parts.month, parts.day, parts.hour, parts.minute, parts.second];
  const [year, month, day, hour, minute, second, millis, micros, nanos] = PART_NAMES.map((name, index) => {
    const fallback = index < largest ? (present[index] ?? 0) : Number(name === "month" || name === "day");
    return Number(intField(record, name, call, name === "year") ?? fallback);
  });
  const nanosecond = millis * 1e6 + micros * 1e3 + nanos;
  const date =
    nanosecond < 1e9 && second < 60 && fromWallClock({ year, month, day, hour, minute, second, nanosecond }, zone);
  if (!date) throw incorrectValue("there is no such date or time", call.inputSpan);
  return date;
}
