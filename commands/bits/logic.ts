import {
  type Builtin,
  defineCommand,
  defineGroup,
  type Int,
  isInt,
  required,
  t,
  wrongInputType,
} from "../../src/kit.ts";
import type { Example } from "../../src/syntax/command.ts";
import { normalizeInt } from "../../src/values/numbers.ts";
import { bitsCommand, checkWordSize, mapBits, wordFlags } from "./bits-input.ts";
import { endianFlag, isLittleEndian, wordSizeOf } from "./byte-order.ts";

export const bits = defineGroup("bits", "bits", "Combine, flip, shift and rotate the bits of ints and binary values.");

/** A bitwise operator, which JavaScript applies to 32 bits. */
type Combine = (left: number, right: number) => number;

const HALF = 2 ** 32;

function combineInts(left: Int, right: Int, combine: Combine): Int {
  if (typeof left === "number" && typeof right === "number") {
    const high = combine(Math.floor(left / HALF), Math.floor(right / HALF));
    const result = high * HALF + (combine(left, right) >>> 0);
    if (Number.isSafeInteger(result)) return result;
  }
  const half = (shift: bigint) => {
    const [first, second] = [left, right].map((int) => Number(BigInt.asIntN(32, BigInt(int) >> shift)));
    return BigInt(combine(first, second));
  };
  return normalizeInt((half(32n) << 32n) + BigInt.asUintN(32, half(0n)));
}

/** The shorter operand gets zeros at its most significant end. */
function combineBytes(left: Uint8Array, right: Uint8Array, isLittle: boolean, combine: Combine): Uint8Array {
  const length = Math.max(left.length, right.length);
  const byteOf = (bytes: Uint8Array, index: number) => bytes[isLittle ? index : index - length + bytes.length] ?? 0;
  return new Uint8Array(length).map((_, index) => combine(byteOf(left, index), byteOf(right, index)));
}

function logicCommand(name: string, summary: string, combine: Combine, examples: Example[]): Builtin {
  return defineCommand({
    ...bitsCommand,
    name: `bits ${name}`,
    summary,
    details: "Of two binary values, the shorter is filled with zeros at its most significant end.",
    keywords: ["logic", "mask"],
    args: { target: required(t.oneOf(t.binary, t.int64), "The other operand, of the same type as the input.") },
    flags: { endian: endianFlag("native") },
    examples,
    run(input, { target, endian }, call) {
      const isLittle = isLittleEndian(endian, call.spans.endian);
      const mismatch = (wanted: string, found: string): never => {
        throw wrongInputType(`${wanted} (like the argument)`, found, call);
      };
      return mapBits(
        input,
        call,
        (int) => (isInt(target) ? combineInts(int, target, combine) : mismatch("binary", "int")),
        (bytes) => (isInt(target) ? mismatch("int", "binary") : combineBytes(bytes, target, isLittle, combine)),
      );
    },
  });
}

export const logicCommands = [
  logicCommand("and", "Keep the bits that are set in both operands.", (left, right) => left & right, [
    { about: "Keep the low four bits", code: "0xAB | bits and 0x0F", result: "11" },
  ]),
  logicCommand("or", "Set the bits that are set in either operand.", (left, right) => left | right, [
    { about: "Add a permission", code: "0o644 | bits or 0o100", result: "484" },
    { about: "Line up at the end", code: "0x[10 20] | bits or 0x[03] --endian big", result: "0x[10 23]" },
  ]),
  logicCommand("xor", "Set the bits in which two operands differ.", (left, right) => left ^ right, [
    { about: "Toggle the lowest bit", code: "[6 7] | bits xor 1", result: "[7 6]" },
  ]),
];

/** Nushell keeps only this many bits of an unsigned eight-byte word. */
const WIDEST_COMPLEMENT = 47;

export const bitsNot = defineCommand({
  ...bitsCommand,
  name: "bits not",
  summary: "Flip every bit.",
  keywords: ["complement", "invert", "negate"],
  flags: wordFlags("the least that fits"),
  examples: [
    { about: "Flip one byte", code: "0x0F | bits not", result: "240" },
    { about: "Flip the sign too", code: "15 | bits not --signed", result: "-16" },
  ],
  run(input, { signed, numberBytes }, call) {
    checkWordSize(numberBytes, call);
    const flipInt = (int: Int) => {
      const value = BigInt(int);
      if (signed || value < 0n) return normalizeInt(~value);
      const width = Math.min(8 * (numberBytes ?? wordSizeOf(value, false)), WIDEST_COMPLEMENT);
      return Number(BigInt.asUintN(width, ~value));
    };
    return mapBits(input, call, flipInt, (bytes) => bytes.map((byte) => ~byte));
  },
});
