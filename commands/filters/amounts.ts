// Counts that mean rows for a list and bytes for binary data.
import {
  after,
  ByteStream,
  type Call,
  type Data,
  type Eventually,
  Filesize,
  incompatibleParameters,
  needsPositive,
  type PipeData,
  type Span,
  Stream,
  t,
  withMetadata,
} from "../../src/kit.ts";
import { toBuffer } from "../../src/values/streams/byte-stream.ts";

export const amountShape = t.oneOf(t.int, t.filesize);

export function isBinary(input: Data): input is Uint8Array | ByteStream {
  return input instanceof Uint8Array || input instanceof ByteStream;
}

export function checkedAmount(amount: number | Filesize, input: Data, span: Span): number {
  const count = amount instanceof Filesize ? Number(amount.bytes) : amount;
  if (count < 0) throw needsPositive(span);
  if (amount instanceof Filesize && !isBinary(input)) {
    throw incompatibleParameters("a file size can only count the bytes of binary input", span);
  }
  return count;
}

/** Part of a file is no longer of the file's content type. */
export function asFragment(result: Eventually<Data>, call: Call): Eventually<PipeData> {
  const { metadata } = call;
  if (!metadata || !isBinary(call.input)) return result;
  return after(result, (data) => withMetadata(data, metadata.without("content_type")));
}

export function byteChunks(input: Uint8Array | ByteStream, call: Call): Stream<Uint8Array> {
  return input instanceof ByteStream ? input.chunks.map(toBuffer) : Stream.of([input], call.task);
}

/** The bytes from `start` up to `end`. The source is read no further. */
export function streamBytes(input: Uint8Array | ByteStream, start: number, end: number, call: Call): ByteStream {
  const chunks = byteChunks(input, call);
  let offset = 0;
  const cut = (chunk: Uint8Array | undefined) => {
    const part = chunk?.subarray(Math.max(0, start - offset), end - offset);
    offset += chunk?.length ?? 0;
    return part;
  };
  const parts = chunks.reshape(() => (offset < end ? after(chunks.next(), cut) : undefined));
  return new ByteStream(parts, "binary", call.head);
}
