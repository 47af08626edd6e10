import { ByteStream, defineCommand } from "../../src/kit.ts";
import { binaryIo, bytesCommand, cellsArgument, mapBinary } from "./binary-input.ts";

export const bytesLength = defineCommand({
  ...bytesCommand,
  name: "bytes length",
  summary: "Count the bytes of a binary value.",
  keywords: ["size", "count"],
  io: binaryIo("int", true),
  args: cellsArgument,
  isConst: true,
  examples: [{ about: "See how long text is in UTF-8", code: "'déjà' | into binary | bytes length", result: "6" }],
  run(input, { rest: paths }, call) {
    if (input instanceof ByteStream) return input.size();
    return mapBinary(input, paths, call, (bytes) => bytes.length);
  },
});
