import type { Span } from "../source/source-file.ts";
import { ByteStream, type Chunk } from "../values/streams/byte-stream.ts";
import { Stream } from "../values/streams/stream.ts";
import type { Task } from "../values/streams/task.ts";
import { ioError } from "./io-error.ts";
import { nextChunk } from "./read-chunks.ts";

/** This process's standard input, which is not touched until something reads it. */
export function stdinStream(task: Task, span: Span): ByteStream {
  let isOpen = false;
  const pull = async () => {
    // A failure is picked up by `nextChunk`; with no listener it would end the process.
    if (!isOpen) process.stdin.on("error", () => {});
    isOpen = true;
    try {
      return await task.race(Promise.resolve(nextChunk(process.stdin)));
    } catch (error) {
      throw ioError(error, "/dev/stdin", span);
    }
  };
  const close = () => isOpen && process.stdin.destroy();
  return new ByteStream(Stream.pull<Chunk>(task, pull, close), "unknown", span);
}
