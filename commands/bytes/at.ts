import {
  ByteStream,
  type Chunk,
  defineCommand,
  type Range,
  required,
  type Stream,
  t,
  toNumber,
  unsupportedInput,
} from "../../src/kit.ts";
import { toBuffer } from "../../src/values/streams/byte-stream.ts";
import { binaryIo, bytesCommand, cellsArgument, mapBinary } from "./binary-input.ts";

export const bytesAt = defineCommand({
  ...bytesCommand,
  name: "bytes at",
  summary: "Take the bytes in a range of positions.",
  details: "A stream is read no further than the range reaches, unless a position counts from the end.",
  keywords: ["slice", "substring"],
  io: binaryIo("binary", true),
  args: { range: required(t.range, "Positions from 0; a negative one counts from the end."), ...cellsArgument },
  examples: [
    { about: "Take the middle", code: "0x[0A 0B 0C 0D] | bytes at 1..2", result: "0x[0B 0C]" },
    { about: "Take the last two", code: "0x[0A 0B 0C 0D] | bytes at (-2)..", result: "0x[0C 0D]" },
  ],
  run(input, { range, rest: paths }, call) {
    if (range.isFloat)
      throw unsupportedInput("positions must be ints", { head: call.spans.range, inputSpan: call.spans.range });
    if (input instanceof ByteStream && toNumber(range.start) >= 0 && toNumber(range.end ?? 0) >= 0) {
      return new ByteStream(sliceChunks(input.chunks, ...boundsOf(range, Infinity)), "binary", call.head);
    }
    return mapBinary(input, paths, call, (bytes) => bytes.subarray(...boundsOf(range, bytes.length)));
  },
});

function boundsOf(range: Range, length: number): [start: number, end: number] {
  const position = (index: number) => (index < 0 ? length + index : index);
  const end = range.end === null ? length : position(toNumber(range.end)) + Number(range.inclusive);
  return [Math.max(0, position(toNumber(range.start))), Math.max(0, end)];
}

function sliceChunks(chunks: Stream<Chunk>, start: number, end: number): Stream<Chunk> {
  let offset = 0;
  const needed = chunks.reshape(() => (offset < end ? chunks.next() : undefined));
  return needed.map((chunk) => {
    const bytes = toBuffer(chunk);
    const piece = bytes.subarray(Math.max(0, start - offset), end - offset);
    offset += bytes.length;
    return piece.length > 0 ? piece : undefined;
  });
}
