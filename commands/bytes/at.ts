import { ByteStream, type Chunk, defineCommand, required, type Stream, t, unsupportedInput } from "../../src/kit.ts";
import { countsFromEnd, sliceBounds } from "../../src/values/slice-bounds.ts";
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
    if (range.isFloat) {
      throw unsupportedInput("positions must be ints", { head: call.spans.range, inputSpan: call.spans.range });
    }
    const boundsIn = (length: number) => sliceBounds(range, length, call.spans.range);
    if (input instanceof ByteStream && !countsFromEnd(range)) {
      return new ByteStream(sliceChunks(input.chunks, ...boundsIn(Infinity)), "binary", call.head);
    }
    return mapBinary(input, paths, call, (bytes) => bytes.subarray(...boundsIn(bytes.length)));
  },
});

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
