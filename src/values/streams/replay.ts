import type { Value } from "../value.ts";
import { ByteStream, decodeUtf8, ExternalStream } from "./byte-stream.ts";
import { after, type Eventually } from "./eventually.ts";
import { Stream } from "./stream.ts";
import type { Task } from "./task.ts";

/** An external's output as a value: text without its last line break, or else bytes. */
export function outputValue(bytes: Uint8Array): string | Uint8Array {
  const text = decodeUtf8(bytes);
  return text?.endsWith("\n") ? text.slice(0, text.endsWith("\r\n") ? -2 : -1) : (text ?? bytes);
}

class ReplayedOutput extends ByteStream {
  override collect(): Eventually<string | Uint8Array> {
    return after(this.bytes(), outputValue);
  }
}

/** Reads a stream to its end, so that any error happens now, and gives a stream of the same kind and content. */
export function replayOf(source: Stream<Value> | ByteStream, task: Task): Eventually<Stream<Value> | ByteStream> {
  const finish = (replay: Stream<Value> | ByteStream) => Object.assign(replay, { metadata: source.metadata });
  if (source instanceof Stream) return after(source.collect(), (items) => finish(Stream.of(items, task)));
  const Replay = source instanceof ExternalStream ? ReplayedOutput : ByteStream;
  return after(source.chunks.collect(), (chunks) =>
    finish(new Replay(Stream.of(chunks, task), source.kind, source.span)),
  );
}
