import {
  ByteStream,
  type Call,
  defineCommand,
  describeType,
  mapCells,
  type Value,
  wrongInputType,
} from "../../src/kit.ts";
import { toBuffer } from "../../src/values/streams/byte-stream.ts";
import { bigIntToBytes, endianFlag, isLittleEndian, wordSizeOf } from "../bits/byte-order.ts";
import { CELL_IO, cellsArgument } from "./cells.ts";
import { wholeNumberOf } from "./into-binary.ts";

const SOURCES = ["binary", "int", "filesize", "duration", "string", "bool"];

export const formatBits = defineCommand({
  name: "format bits",
  category: "conversions",
  summary: "Write each byte of a value as eight binary digits.",
  details: "A number takes the fewest of 1, 2, 4 and 8 bytes that hold it with its sign.",
  keywords: ["binary", "convert"],
  io: [...SOURCES.map((type) => `${type} -> string`), ...CELL_IO],
  takes: "data",
  args: cellsArgument,
  flags: { endian: endianFlag("big") },
  effects: "none",
  examples: [
    { about: "Show a negative number", code: "-3 | format bits", result: "'11111101'" },
    { about: "Show text", code: "'Hi' | format bits", result: "'01001000 01101001'" },
  ],
  run(input, { rest: paths, endian = "big" }, call) {
    const isLittle = isLittleEndian(endian, call.spans.endian);
    if (!(input instanceof ByteStream)) {
      return mapCells(input, paths, call, (cell) => spell(toBytes(cell, isLittle, call)));
    }
    const chunks = input.chunks.filter((chunk) => chunk.length > 0);
    const texts = chunks.map((chunk, index) => (index > 0 ? " " : "") + spell(toBuffer(chunk)));
    return new ByteStream(texts, "string", call.head);
  },
});

function spell(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => byte.toString(2).padStart(8, "0")).join(" ");
}

function toBytes(value: Value, isLittle: boolean, call: Call): Uint8Array {
  if (typeof value === "string" || value instanceof Uint8Array) return toBuffer(value);
  const number = wholeNumberOf(value);
  if (number === undefined) {
    throw wrongInputType("int, filesize, string, duration, binary, or bool", describeType(value), call);
  }
  const bytes = bigIntToBytes(number, wordSizeOf(number, true));
  return isLittle ? bytes.reverse() : bytes;
}
