import type { Readable } from "node:stream";
import type { Eventually } from "../values/streams/eventually.ts";

/** The next piece of a Node stream, or undefined once it has ended or been destroyed. */
export function nextChunk(readable: Readable): Eventually<Uint8Array | undefined> {
  if (readable.errored) throw readable.errored;
  if (readable.destroyed || readable.readableEnded) return undefined;
  const chunk: Uint8Array | null = readable.read();
  if (chunk !== null) return chunk;
  const events = ["readable", "end", "error", "close"];
  return new Promise<void>((resolve) => {
    const wake = () => {
      for (const event of events) readable.off(event, wake);
      resolve();
    };
    for (const event of events) readable.on(event, wake);
  }).then(() => nextChunk(readable));
}
