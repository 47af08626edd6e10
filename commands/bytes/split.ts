import { after, ByteStream, type Chunk, defineCommand, incorrectValue, required, Stream, t } from "../../src/kit.ts";
import { toBuffer } from "../../src/values/streams/byte-stream.ts";
import { asBinary, bytesCommand } from "./binary-input.ts";

export const bytesSplit = defineCommand({
  ...bytesCommand,
  name: "bytes split",
  summary: "Cut a binary value or stream into pieces at a separator.",
  keywords: ["separate", "delimiter"],
  io: ["binary -> list<binary>"],
  args: { separator: required(t.oneOf(t.binary, t.string), "The bytes or text between the pieces.") },
  examples: [{ about: "Cut at zeros", code: "0x[61 00 62 63] | bytes split 0x[00]", result: "[0x[61] 0x[62 63]]" }],
  run(input, { separator }, call) {
    if (separator.length === 0) throw incorrectValue("Separator can't be empty", call.spans.separator);
    const chunks =
      input instanceof ByteStream ? input.chunks : Stream.of<Chunk>([asBinary(input as Uint8Array, call)], call.task);
    const split = splitter(toBuffer(separator));
    return chunks.reshape(() => after(chunks.next(), split)).flatMap((pieces) => pieces);
  },
});

/** Gives the pieces that each chunk completes, then the last piece, then undefined. */
function splitter(separator: Buffer): (chunk: Chunk | undefined) => Uint8Array[] | undefined {
  let searched: Buffer[] = [];
  /** The last few bytes, where a separator may have begun. */
  let undecided: Buffer | undefined = Buffer.alloc(0);
  return (chunk) => {
    if (undecided === undefined) return undefined;
    if (chunk === undefined) {
      const last = Buffer.concat([...searched, undecided]);
      undecided = undefined;
      return [last];
    }
    const bytes = Buffer.concat([undecided, toBuffer(chunk)]);
    const pieces: Uint8Array[] = [];
    let start = 0;
    for (let end = bytes.indexOf(separator); end >= 0; end = bytes.indexOf(separator, start)) {
      pieces.push(Buffer.concat([...searched, bytes.subarray(start, end)]));
      searched = [];
      start = end + separator.length;
    }
    const boundary = Math.max(start, bytes.length - separator.length + 1);
    searched.push(bytes.subarray(start, boundary));
    undecided = bytes.subarray(boundary);
    return pieces;
  };
}
