import {
  ByteStream,
  defineCommand,
  defineGroup,
  incorrectValue,
  isInt,
  needsPositive,
  option,
  optional,
  required,
  rest,
  t,
  toggle,
  typeMismatch,
} from "../../src/kit.ts";
import { asBinary, binaryIo, bytesCommand, cellsArgument, mapBinary } from "./binary-input.ts";

export const bytesGroup = defineGroup("bytes", "bytes", "Build, search, cut and change binary values.");

export const bytesAdd = defineCommand({
  ...bytesCommand,
  name: "bytes add",
  summary: "Insert bytes, at the start unless told where.",
  keywords: ["append", "prepend", "insert"],
  io: binaryIo("binary", true),
  args: { data: required(t.binary, "The bytes to insert."), ...cellsArgument },
  flags: {
    index: option(t.int, "i", "How many bytes to pass over first."),
    end: toggle("e", "Count from the end instead."),
  },
  examples: [
    { about: "Add a byte-order mark", code: "0x[61] | bytes add 0x[EF BB BF]", result: "0x[EF BB BF 61]" },
    { about: "Add a terminator", code: "0x[61] | bytes add 0x[00] --end", result: "0x[61 00]" },
  ],
  run(input, { data, rest: paths, index = 0, end }, call) {
    if (index < 0) throw needsPositive(call.spans.index);
    return mapBinary(input, paths, call, (bytes) => {
      const position = end ? Math.max(0, bytes.length - index) : index;
      return Buffer.concat([bytes.subarray(0, position), data, bytes.subarray(position)]);
    });
  },
});

export const bytesBuild = defineCommand({
  ...bytesCommand,
  name: "bytes build",
  summary: "Join the arguments into one binary value.",
  keywords: ["concatenate", "join"],
  io: ["nothing -> binary"],
  takes: "nothing",
  args: { rest: rest(t.any, "Binary values, and ints from 0 to 255.") },
  examples: [{ about: "Put a length before a payload", code: "bytes build 2 0x[BE EF]", result: "0x[02 BE EF]" }],
  run(_input, { rest: parts }, call) {
    const pieces = parts.map((part, index) => {
      if (part instanceof Uint8Array) return part;
      if (!isInt(part)) throw typeMismatch("expected binary or an int", call.restSpan(index));
      if (part < 0 || part > 255) throw incorrectValue(`${part} is out of range for byte`, call.restSpan(index));
      return Uint8Array.of(Number(part));
    });
    return Buffer.concat(pieces);
  },
});

export const bytesCollect = defineCommand({
  ...bytesCommand,
  name: "bytes collect",
  summary: "Join a list of binary values into one.",
  keywords: ["concatenate", "join"],
  io: ["list<binary> -> binary", "table -> binary"],
  takes: "rows",
  args: { separator: optional(t.binary, "Bytes to put between the items.") },
  examples: [
    { about: "Separate with zeros", code: "[0x[61] 0x[62 63]] | bytes collect 0x[00]", result: "0x[61 00 62 63]" },
  ],
  run(rows, { separator }, call) {
    const chunks = rows.map((row, index) => {
      const bytes = asBinary(row, call);
      return separator && index > 0 ? Buffer.concat([separator, bytes]) : bytes;
    });
    return new ByteStream(chunks, "binary", call.head);
  },
});

export const bytesReverse = defineCommand({
  ...bytesCommand,
  name: "bytes reverse",
  summary: "Put the bytes in the opposite order.",
  keywords: ["flip", "endian"],
  io: binaryIo("binary"),
  args: cellsArgument,
  examples: [{ about: "Swap the byte order", code: "0x[12 34 56] | bytes reverse", result: "0x[56 34 12]" }],
  run: (input, { rest: paths }, call) => mapBinary(input, paths, call, (bytes) => bytes.toReversed()),
});
