import {
  type Call,
  DateTime,
  Duration,
  defineCommand,
  defineGroup,
  describeType,
  Filesize,
  Float,
  type Int,
  incorrectValue,
  isInt,
  mapCells,
  option,
  t,
  toggle,
  typeMismatch,
  type Value,
  wrongInputType,
} from "../../src/kit.ts";
import { checkedInt } from "../../src/values/numbers.ts";
import { bytesToBigInt, endianFlag, isLittleEndian } from "../bits/byte-order.ts";
import { CELL_IO, cellsArgument, unreadable } from "./cells.ts";
import { commaAdvice, parseFloatText, withoutThousands } from "./number-text.ts";
import { fitInt, floatToInt } from "./whole-numbers.ts";

export const into = defineGroup("into", "conversions", "Convert values from one type to another.");

const SMALL_INT = /^[+-]?\d{1,15}$/;
const PREFIX_RADIXES = new Map([
  ["0b", 2],
  ["0o", 8],
  ["0x", 16],
]);
const SOURCES = ["string", "number", "bool", "datetime", "duration", "filesize"];

export const intoInt = defineCommand({
  name: "into int",
  category: "conversions",
  summary: "Convert to a whole number, dropping any fraction.",
  details: "A size gives its bytes, a duration its nanoseconds, and a date its nanoseconds since 1970.",
  keywords: ["convert", "number", "integer", "parse"],
  io: [
    ...[...SOURCES, "binary"].map((type) => `${type} -> int`),
    ...CELL_IO,
    ...[...SOURCES, "any"].map((type) => `list<${type}> -> list<int>`),
  ],
  takes: "data",
  args: cellsArgument,
  flags: {
    radix: option(t.number, "r", "The base that the digits are in, from 2 to 36."),
    endian: endianFlag("native"),
    signed: toggle("s", "Read binary input as two's complement."),
  },
  effects: "none",
  examples: [
    { about: "Read text", code: "['12' '-3.9' '0x1f' '1,500'] | into int", result: "[12 -3 31 1500]" },
    { about: "Convert a column", code: "[[id]; ['7'] ['08']] | into int id", result: "[[id]; [7] [8]]" },
    { about: "Read another base", code: "'755' | into int --radix 8", result: "493" },
  ],
  run(input, { rest: paths, radix, endian, signed }, call) {
    const base = isInt(radix) ? Number(radix) : 10;
    if (base < 2 || base > 36) throw typeMismatch("Radix must lie in the range [2, 36]", call.spans.radix);
    const isLittle = isLittleEndian(endian, call.spans.endian);
    return mapCells(input, paths, call, (cell) => {
      if (typeof cell === "string") return textToInt(cell, base, call);
      if (cell instanceof Uint8Array) return binaryToInt(isLittle ? cell.toReversed() : cell, signed, call);
      const int = scalarToInt(cell, call);
      return base !== 10 && (isInt(cell) || cell instanceof Float) ? textToInt(String(int), base, call) : int;
    });
  },
});

function scalarToInt(value: Value, call: Call): Int {
  if (isInt(value)) return value;
  if (value instanceof Float) return floatToInt(value.value, call);
  if (typeof value === "boolean") return Number(value);
  if (value instanceof Filesize) return value.bytes;
  if (value instanceof Duration) return value.nanos;
  if (!(value instanceof DateTime)) {
    throw wrongInputType("int, float, filesize, date, string, binary, duration, or bool", describeType(value), call);
  }
  const nanos = checkedInt(value.epochNanos);
  if (nanos !== undefined) return nanos;
  const help = "`format date %s` gives the seconds since 1970 for any date.";
  throw incorrectValue("only dates from 1677 to 2262 fit an int of nanoseconds", call.inputSpan, help);
}

function textToInt(original: string, radix: number, call: Call): Int {
  if (radix === 10 && SMALL_INT.test(original)) return Number(original) + 0;
  const text = radix === 10 ? withoutThousands(original.trim()) : original.trim();
  const prefixRadix = PREFIX_RADIXES.get(text.slice(0, 2));
  const whole = prefixRadix ? readDigits(text.slice(2), prefixRadix) : readDigits(text, radix);
  if (whole !== undefined) return fitInt(whole, call);
  const float = radix === 10 ? parseFloatText(text) : undefined;
  if (float !== undefined) return floatToInt(float, call);
  throw unreadable(original, "int", call, radix === 10 ? commaAdvice(text) : `The radix is ${radix}.`);
}

function readDigits(text: string, radix: number): bigint | undefined {
  const digits = /^[+-]?([\da-z]+)$/i.exec(text)?.[1];
  if (digits === undefined) return undefined;
  let total = 0n;
  for (const character of digits) {
    const digit = Number.parseInt(character, radix);
    if (Number.isNaN(digit)) return undefined;
    total = total * BigInt(radix) + BigInt(digit);
  }
  return text.startsWith("-") ? -total : total;
}

function binaryToInt(bigEndian: Uint8Array, signed: boolean, call: Call): Int {
  const { length } = bigEndian;
  if (length > 8) throw incorrectValue(`an int holds 8 bytes, but this has ${length}`, call.inputSpan);
  const unsigned = bytesToBigInt(bigEndian);
  const int = checkedInt(signed ? BigInt.asIntN(length * 8, unsigned) : unsigned);
  if (int !== undefined) return int;
  throw incorrectValue("too large for an int", call.inputSpan, "--signed reads the top bit as a sign.");
}
