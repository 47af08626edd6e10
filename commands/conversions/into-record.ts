import {
  type Call,
  CustomValue,
  cantConvert,
  DateTime,
  Duration,
  defineCommand,
  describeType,
  Float,
  incorrectValue,
  isInt,
  isList,
  type List,
  Rec,
  typeMismatch,
  type Value,
} from "../../src/kit.ts";
import { formatOffset, formatRfc3339 } from "../../src/values/dates/rfc3339.ts";
import { plainDigits } from "../../src/values/numbers.ts";
import { DURATION_FIELDS } from "./duration-fields.ts";

export const intoRecord = defineCommand({
  name: "into record",
  category: "conversions",
  summary: "Build a record from pairs or from several records, or take a date or duration apart.",
  keywords: ["convert", "entries", "parts"],
  io: ["datetime -> record", "duration -> record", "list<any> -> record", "record -> record"],
  takes: "value",
  effects: "none",
  examples: [
    { about: "Join names with values", code: "[x y] | zip [3 4] | into record", result: "{x: 3, y: 4}" },
    { about: "Split a duration", code: "135min | into record", result: "{hour: 2, minute: 15, sign: '+'}" },
    { about: "Read a date's month", code: "2024-03-09 | into record | get month", result: "3" },
  ],
  run(input, _args, call) {
    if (input instanceof Rec) return input;
    if (input instanceof DateTime) return fromDate(input);
    if (input instanceof Duration) return fromDuration(BigInt(input.nanos));
    if (input instanceof CustomValue && input.toRecord) return input.toRecord();
    if (isList(input)) return fromItems(input, call);
    throw typeMismatch(`cannot make a record of ${describeType(input)}`, call.inputSpan);
  },
});

function fromDate(date: DateTime): Rec {
  const { year, month, day, hour, minute, second, nanosecond } = date.parts;
  return Rec.of({
    ...{ year, month, day, hour, minute, second },
    millisecond: Math.floor(nanosecond / 1e6),
    microsecond: Math.floor(nanosecond / 1e3) % 1000,
    nanosecond: nanosecond % 1000,
    timezone: formatOffset(date.offset, ":"),
  });
}

function fromDuration(nanos: bigint): Rec {
  const record = Rec.blank();
  let rest = nanos < 0n ? -nanos : nanos;
  for (const [name, size] of DURATION_FIELDS) {
    if (rest >= size) record.set(name, Number(rest / size));
    rest %= size;
  }
  if (nanos === 0n) record.set("second", 0);
  record.set("sign", nanos < 0n ? "-" : "+");
  return record;
}

function fromItems(items: List, call: Call): Rec {
  const record = Rec.blank();
  const arePairs = isList(items[0]);
  for (const item of items) {
    if (arePairs && isList(item)) {
      if (item.length !== 2) {
        throw incorrectValue(`expected a name and a value, but got ${item.length} items`, call.inputSpan);
      }
      record.set(toName(item[0], call), item[1]);
    } else if (!arePairs && item instanceof Rec) {
      item.names.forEach((name, index) => record.set(name, item.cells[index]));
    } else {
      throw typeMismatch(`expected only records or only pairs, but got ${describeType(item)}`, call.inputSpan);
    }
  }
  return record;
}

function toName(value: Value, call: Call): string {
  if (typeof value === "string") return value;
  if (isInt(value) || typeof value === "boolean") return String(value);
  if (value instanceof Float) return plainDigits(value.value);
  if (value instanceof DateTime) return formatRfc3339(value);
  throw cantConvert(describeType(value), "string", call.inputSpan);
}
