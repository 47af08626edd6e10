import { closeSync, constants, fstatSync, openSync, read, readSync, statSync } from "node:fs";
import type { Span } from "../source/source-file.ts";
import type { Chunk } from "../values/streams/byte-stream.ts";
import type { Eventually } from "../values/streams/eventually.ts";
import { Stream } from "../values/streams/stream.ts";
import { pace, type Task } from "../values/streams/task.ts";
import { attempt, errorCode, ioError, systemError } from "./io-error.ts";

const CHUNK_BYTES = 65_536;
const POLL_MILLISECONDS = 5;

/** The bytes of a file, piece by piece. A failure to open it is thrown at once. */
export function fileChunks(path: string, task: Task, span: Span): Stream<Chunk> {
  const open = () => {
    const status = statSync(path);
    if (status.isDirectory()) throw systemError("EISDIR");
    if (status.isSocket() && path === "/dev/stdin") return slowChunks(0, false, task);
    if (!status.isFile()) {
      return slowChunks(openSync(path, constants.O_NONBLOCK), status.isFIFO() && !path.startsWith("/dev/"), task);
    }
    return regularChunks(openSync(path, "r"), task);
  };
  const chunks = attempt(path, span, open, "file");
  const fail = (error: unknown): never => {
    throw ioError(error, path, span);
  };
  return chunks.reshape(() => {
    const chunk = attempt(path, span, () => chunks.next());
    return chunk instanceof Promise ? chunk.catch(fail) : chunk;
  });
}

/** Reading stops at the size that the file had, so that a pipeline which appends to it comes to an end. */
function regularChunks(fd: number, task: Task): Stream<Chunk> {
  // Files under /proc claim to be empty.
  let remaining = fstatSync(fd).size || Infinity;
  const pull = () => {
    const buffer = Buffer.allocUnsafe(Math.min(remaining, CHUNK_BYTES));
    const count = remaining > 0 ? readSync(fd, buffer) : 0;
    remaining -= count;
    // A chunk is far more work than a step, and other tasks must get their turn.
    pace.steps -= 200;
    return count > 0 ? buffer.subarray(0, count) : undefined;
  };
  return closing(fd, task, pull);
}

/** A pipe or device is read without blocking, so that Ctrl-C and other tasks work while it is silent. */
function slowChunks(fd: number, awaitsWriter: boolean, task: Task): Stream<Chunk> {
  let mayEnd = !awaitsWriter;
  const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
  const readSome = () =>
    new Promise<number | undefined>((resolve, reject) => {
      read(fd, buffer, 0, CHUNK_BYTES, null, (error, count) => {
        if (error && errorCode(error) !== "EAGAIN") reject(error);
        else resolve(error ? undefined : count);
      });
    });
  const pull = async () => {
    for (;;) {
      const count = await task.race(readSome());
      // A named pipe reads as ended until its first writer has come.
      mayEnd ||= count !== 0;
      if (count) return Buffer.from(buffer.subarray(0, count));
      if (count === 0 && mayEnd) return undefined;
      await task.sleep(POLL_MILLISECONDS);
    }
  };
  return fd === 0 ? Stream.pull(task, pull) : closing(fd, task, pull);
}

function closing(fd: number, task: Task, pull: () => Eventually<Chunk | undefined>): Stream<Chunk> {
  let isOpen = true;
  const release = () => {
    if (isOpen) closeSync(fd);
    isOpen = false;
  };
  const withdraw = task.onCancel(release);
  const pullWhileAlive = () => {
    // A cancelled read must fail, or its taker would hold half a file for the whole.
    task.throwIfCancelled();
    return pull();
  };
  return Stream.pull(task, pullWhileAlive, () => {
    withdraw();
    release();
  });
}
