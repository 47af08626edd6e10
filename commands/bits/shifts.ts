import {
  type Builtin,
  defineCommand,
  genericError,
  type Int,
  incorrectValue,
  needsPositive,
  required,
  t,
} from "../../src/kit.ts";
import type { Example } from "../../src/syntax/command.ts";
import { checkedInt } from "../../src/values/numbers.ts";
import { bitsCommand, checkWordSize, mapBits, wordFlags } from "./bits-input.ts";
import { bigIntToBytes, bytesToBigInt, wordSizeOf } from "./byte-order.ts";

interface Movement {
  readonly name: string;
  readonly verb: "shift" | "rotate";
  readonly summary: string;
  readonly examples: Example[];
  /** Bits beyond `width` in the result are dropped afterwards. */
  move(word: bigint, count: bigint, width: number): bigint;
  /** The same for a whole eight-byte word, in plain arithmetic; used while the result is exact. */
  scale?(int: number, power: number): number;
}

function rotateLeft(word: bigint, count: bigint, width: number): bigint {
  const unsigned = BigInt.asUintN(width, word);
  return (unsigned << count) | (unsigned >> (BigInt(width) - count));
}

function movementCommand({ name, verb, summary, examples, move, scale }: Movement): Builtin {
  return defineCommand({
    ...bitsCommand,
    name: `bits ${name}`,
    summary,
    keywords: [verb],
    args: { bits: required(t.int, "How many places to move.") },
    flags: wordFlags(verb === "shift" ? "8" : "the least that fits"),
    examples,
    run(input, { bits: count, signed, numberBytes }, call) {
      if (count < 0) throw needsPositive(call.spans.bits);
      checkWordSize(numberBytes, call);
      const checkCount = (limit: number) => {
        if (count > limit) throw incorrectValue(`this value can ${verb} by ${limit} bits at most`, call.spans.bits);
      };
      const moveInt = (int: Int) => {
        if (scale && typeof int === "number" && numberBytes === undefined && count < 64) {
          const scaled = scale(int, 2 ** count);
          if (Number.isSafeInteger(scaled)) return scaled;
        }
        const value = BigInt(int);
        const isSigned = signed || int < 0;
        const width = 8 * (numberBytes ?? (verb === "shift" ? 8 : wordSizeOf(value, isSigned)));
        checkCount(verb === "shift" ? width - 1 : width);
        const cut = isSigned ? BigInt.asIntN : BigInt.asUintN;
        const moved = checkedInt(cut(width, move(cut(width, value), BigInt(count), width)));
        if (moved !== undefined) return moved;
        const help = "--signed lets the top bit become the sign.";
        throw genericError("result out of range for int", call.head, `${int} moves into the 64th bit`, help);
      };
      return mapBits(input, call, moveInt, (bytes) => {
        if (count === 0) return bytes;
        checkCount(bytes.length * 8);
        return bigIntToBytes(move(bytesToBigInt(bytes), BigInt(count), bytes.length * 8), bytes.length);
      });
    },
  });
}

export const movementCommands = [
  movementCommand({
    name: "shl",
    verb: "shift",
    summary: "Move the bits to the left, and fill with zeros.",
    examples: [
      { about: "Multiply by 1024", code: "3 | bits shl 10", result: "3072" },
      { about: "Stay within a byte", code: "0xF1 | bits shl 4 --number-bytes 1", result: "16" },
    ],
    move: (word, count) => word << count,
    scale: (int, power) => int * power,
  }),
  movementCommand({
    name: "shr",
    verb: "shift",
    summary: "Move the bits to the right, keeping the sign.",
    examples: [{ about: "Divide by 8", code: "[100 -100] | bits shr 3", result: "[12 -13]" }],
    move: (word, count) => word >> count,
    scale: (int, power) => Math.floor(int / power),
  }),
  movementCommand({
    name: "rol",
    verb: "rotate",
    summary: "Move the bits to the left, and bring those that fall off in at the right.",
    examples: [{ about: "Swap the halves of a byte", code: "0x1F | bits rol 4", result: "241" }],
    move: rotateLeft,
  }),
  movementCommand({
    name: "ror",
    verb: "rotate",
    summary: "Move the bits to the right, and bring those that fall off in at the left.",
    examples: [{ about: "Put the last byte first", code: "0x[01 02 03] | bits ror 8", result: "0x[03 01 02]" }],
    move: (word, count, width) => rotateLeft(word, BigInt(width) - count, width),
  }),
];
