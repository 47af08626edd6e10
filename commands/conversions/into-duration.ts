import {
  type Call,
  Duration,
  defineCommand,
  describeType,
  Float,
  incompatibleParameters,
  incorrectValue,
  isInt,
  mapCells,
  option,
  Rec,
  t,
  type Value,
  wrongInputType,
} from "../../src/kit.ts";
import { NANOS_PER_SECOND } from "../../src/values/dates/date-time.ts";
import { fractionToNanos } from "../../src/values/dates/rfc3339.ts";
import { durationUnit } from "../../src/values/units.ts";
import { CELL_IO, cellsArgument } from "./cells.ts";
import { DURATION_FIELDS } from "./duration-fields.ts";
import { invalidUnit } from "./invalid-unit.ts";
import { DECIMAL } from "./number-text.ts";
import { checkFieldNames, intField, textField } from "./record-fields.ts";
import { fitInt, floatToInt, scaleDecimal } from "./whole-numbers.ts";

const UNIT_NAMES = "ns, us, µs, ms, sec, min, hr, day and wk";
const CLOCK = /^(\d+):([0-5]?\d):([0-5]?\d)(?:\.(\d{1,9}))?$/;

export const intoDuration = defineCommand({
  name: "into duration",
  category: "conversions",
  summary: "Convert text, a number or a record of parts to a duration.",
  details: "A duration is 64 bits of nanoseconds, which is about 292 years.",
  keywords: ["convert", "time", "period"],
  io: [
    ...["int", "float", "string", "duration"].map((type) => `${type} -> duration`),
    ...CELL_IO,
    "record -> duration",
  ],
  takes: "data",
  args: cellsArgument,
  flags: { unit: option(t.string, "u", "What a bare number counts; nanoseconds unless given.") },
  effects: "none",
  examples: [
    { about: "Read several units", code: "'1hr 15min' | into duration", result: "75min" },
    { about: "Read a stopwatch", code: "'0:02:30.5' | into duration", result: "150500ms" },
    { about: "Give a number its unit", code: "2.5 | into duration --unit day", result: "60hr" },
  ],
  run(input, { rest: paths, unit }, call) {
    const size = durationUnit(unit ?? "ns");
    if (size === undefined) throw invalidUnit(unit ?? "", UNIT_NAMES, call.spans.unit);
    return mapCells(input, paths, call, (cell) => {
      if (unit !== undefined && (cell instanceof Rec || cell instanceof Duration)) {
        throw incompatibleParameters("this input has its own units", call.spans.unit);
      }
      return cell instanceof Duration ? cell : new Duration(fitInt(toNanos(cell, size, call), call, "duration"));
    });
  },
});

function toNanos(value: Value, unit: number, call: Call): bigint {
  if (isInt(value)) return BigInt(value) * BigInt(unit);
  if (value instanceof Float) {
    if (Number.isFinite(value.value)) return scaleDecimal(String(value.value), unit);
    return BigInt(floatToInt(value.value, call, "duration"));
  }
  if (value instanceof Rec) return fromRecord(value, call);
  if (typeof value !== "string") throw wrongInputType("string or duration", describeType(value), call);
  const text = value.trim();
  if (DECIMAL.test(text)) return scaleDecimal(text, unit);
  if (text.includes(":")) return fromClock(text, call);
  return (text.match(/\S+/g) ?? []).reduce((total, word) => total + fromWord(word, call), 0n);
}

function fromWord(word: string, call: Call): bigint {
  const [, digits = "", unitName = ""] = /^(.*[\d.])(\D+)$/.exec(word.replaceAll("_", "")) ?? [];
  const unit = durationUnit(unitName);
  if (unit === undefined || !DECIMAL.test(digits)) throw invalidUnit(word, UNIT_NAMES, call.inputSpan);
  return scaleDecimal(digits, unit);
}

function fromClock(text: string, call: Call): bigint {
  const match = CLOCK.exec(text);
  if (!match) throw incorrectValue(`${JSON.stringify(text)} is not hours:minutes:seconds`, call.inputSpan);
  const seconds = BigInt(match[1]) * 3600n + BigInt(match[2]) * 60n + BigInt(match[3]);
  return seconds * NANOS_PER_SECOND + BigInt(fractionToNanos(match[4] ?? ""));
}

function fromRecord(record: Rec, call: Call): bigint {
  checkFieldNames(record, [...DURATION_FIELDS.keys(), "sign"], call);
  let total = 0n;
  for (const [name, size] of DURATION_FIELDS) total += BigInt(intField(record, name, call) ?? 0) * size;
  const sign = textField(record, "sign", call) ?? "+";
  if (sign !== "+" && sign !== "-") throw incorrectValue("the sign must be '+' or '-'", call.inputSpan);
  return sign === "-" ? -total : total;
}
