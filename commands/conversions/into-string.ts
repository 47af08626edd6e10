import {
  ByteStream,
  type Call,
  CellPath,
  CustomValue,
  cantConvert,
  DateTime,
  Duration,
  defineCommand,
  describeType,
  Filesize,
  Float,
  Glob,
  type Int,
  isInt,
  mapCells,
  option,
  ShellError,
  t,
  toggle,
  typeMismatch,
  type Value,
} from "../../src/kit.ts";
import { strftime } from "../../src/values/dates/strftime.ts";
import { formatFixed, plainDigits } from "../../src/values/numbers.ts";
import { ExternalStream } from "../../src/values/streams/byte-stream.ts";
import { CELL_IO, cellsArgument } from "./cells.ts";

interface NumberStyle {
  readonly groupDigits: boolean;
  readonly decimals: number | undefined;
}

const SOURCES = ["binary", "int", "number", "string", "glob", "bool", "filesize", "datetime", "duration", "cell-path"];

export const intoString = defineCommand({
  name: "into string",
  category: "conversions",
  summary: "Convert to text.",
  details: "Lists are converted item by item. For a whole list or record as text, see `to nuon` and `to json`.",
  keywords: ["convert", "text"],
  io: [...[...SOURCES, "range"].map((type) => `${type} -> string`), "list<any> -> list<string>", ...CELL_IO],
  takes: "data",
  args: cellsArgument,
  flags: {
    groupDigits: toggle("g", "Put commas between the thousands of an int or a size."),
    decimals: option(t.int, "d", "Show numbers with exactly this many decimal places."),
  },
  effects: "none",
  examples: [
    {
      about: "Convert several kinds",
      code: "[8 2.0 false 90sec] | into string",
      result: "['8' '2' 'false' '1min 30sec']",
    },
    { about: "Show a price", code: "4.5 | into string --decimals 2", result: "'4.50'" },
    { about: "Group the thousands", code: "7250000 | into string --group-digits", result: "'7,250,000'" },
  ],
  run(input, args, call) {
    if (args.decimals !== undefined && args.decimals < 0) {
      throw typeMismatch("the number of decimals cannot be negative", call.spans.decimals);
    }
    // An external's output is collected, so that it loses its final line break as it does elsewhere.
    if (input instanceof ByteStream && !(input instanceof ExternalStream) && args.rest.length === 0) {
      return input.kind === "string" ? input : new ByteStream(input.texts(), "string", call.head);
    }
    return mapCells(input, args.rest, call, (cell) => toText(cell, args, call));
  },
});

function toText(value: Value, style: NumberStyle, call: Call): string {
  if (typeof value === "string") return value;
  if (isInt(value)) return intToText(value, style);
  if (value instanceof Float) {
    return style.decimals === undefined ? plainDigits(value.value) : formatFixed(value.value, style.decimals);
  }
  if (value instanceof DateTime) return strftime(value, "%c");
  if (value instanceof Filesize && style.groupDigits) return intToText(value.bytes, style);
  if (value instanceof CustomValue) return toText(value.toPlain(), style, call);
  if (value === null || typeof value === "boolean" || value instanceof Glob || value instanceof CellPath) {
    return call.display(value);
  }
  if (value instanceof Filesize || value instanceof Duration) return call.display(value);
  if (value instanceof ShellError) throw value;
  const help =
    value instanceof Uint8Array
      ? "`decode` turns bytes into text."
      : "`to nuon` and `to json` write any value as text.";
  throw cantConvert(describeType(value), "string", call.inputSpan, help);
}

function intToText(value: Int, { groupDigits, decimals }: NumberStyle): string {
  const digits = groupDigits ? String(value).replace(/\B(?=(\d{3})+$)/g, ",") : String(value);
  return decimals ? `${digits}.${"0".repeat(decimals)}` : digits;
}
