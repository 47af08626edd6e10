import {
  ByteStream,
  type Call,
  DateTime,
  Duration,
  defineCommand,
  describeType,
  Filesize,
  Float,
  isInt,
  mapCells,
  toggle,
  type Value,
  wrongInputType,
} from "../../src/kit.ts";
import { strftime } from "../../src/values/dates/strftime.ts";
import { bigIntToBytes, endianFlag, floatBits, isLittleEndian } from "../bits/byte-order.ts";
import { CELL_IO, cellsArgument } from "./cells.ts";

const SOURCES = ["binary", "int", "number", "string", "bool", "filesize", "duration", "datetime"];

export const intoBinary = defineCommand({
  name: "into binary",
  category: "conversions",
  summary: "Convert to bytes: UTF-8 for text, and eight bytes for a number.",
  keywords: ["convert", "bytes"],
  io: [...SOURCES.map((type) => `${type} -> binary`), ...CELL_IO],
  takes: "data",
  args: cellsArgument,
  flags: { compact: toggle("c", "Drop the zero bytes at the most significant end."), endian: endianFlag("native") },
  effects: "none",
  examples: [
    { about: "Encode text", code: "'né' | into binary", result: "0x[6E C3 A9]" },
    { about: "Write a port number", code: "8080 | into binary --endian big --compact", result: "0x[1F 90]" },
  ],
  run(input, { rest: paths, compact, endian }, call) {
    const isLittle = isLittleEndian(endian, call.spans.endian);
    if (input instanceof ByteStream && !compact) return new ByteStream(input.chunks, "binary", call.head);
    return mapCells(input, paths, call, (cell) => {
      const bytes = toBytes(cell, isLittle, call);
      return compact ? withoutPadding(bytes, isLittle) : bytes;
    });
  },
});

/** The whole number behind an int, bool, size or duration. */
export function wholeNumberOf(value: Value): bigint | undefined {
  if (isInt(value) || typeof value === "boolean") return BigInt(value);
  if (value instanceof Filesize) return BigInt(value.bytes);
  return value instanceof Duration ? BigInt(value.nanos) : undefined;
}

function toBytes(value: Value, isLittle: boolean, call: Call): Uint8Array {
  if (value instanceof Uint8Array) return value;
  if (typeof value === "string") return Buffer.from(value);
  if (value instanceof DateTime) return Buffer.from(strftime(value, "%c"));
  const number = value instanceof Float ? floatBits(value.value) : wholeNumberOf(value);
  if (number === undefined) {
    throw wrongInputType("int, float, filesize, string, date, duration, binary, or bool", describeType(value), call);
  }
  const bytes = bigIntToBytes(number, 8);
  return isLittle ? bytes.reverse() : bytes;
}

function withoutPadding(bytes: Uint8Array, isLittle: boolean): Uint8Array {
  const first = bytes.findIndex(Boolean);
  if (first < 0) return Uint8Array.of(0);
  return isLittle ? bytes.subarray(0, bytes.findLastIndex(Boolean) + 1) : bytes.subarray(first);
}
