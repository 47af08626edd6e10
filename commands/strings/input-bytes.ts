import { after, ByteStream, type Call, type Data, type Eventually, wrongInputType } from "../../src/kit.ts";
import { toBuffer } from "../../src/values/streams/byte-stream.ts";
import { describeData } from "../../src/values/streams/pipe-data.ts";

/** The bytes of a text, a binary value or a stream, exactly as they came. */
export function inputBytes(input: Data, call: Call): Eventually<Buffer> {
  if (input instanceof ByteStream) return after(input.bytes(), toBuffer);
  if (typeof input === "string" || input instanceof Uint8Array) return toBuffer(input);
  throw wrongInputType("string or binary", describeData(input), call);
}
