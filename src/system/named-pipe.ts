import { closeSync, constants, openSync, writeSync } from "node:fs";
import type { FileOutput } from "../runtime/shell.ts";
import type { Span } from "../source/source-file.ts";
import { type Chunk, toBuffer } from "../values/streams/byte-stream.ts";
import { drive, type Eventually, type Steps, wait } from "../values/streams/eventually.ts";
import type { Task } from "../values/streams/task.ts";
import { statusOf } from "./file-status.ts";
import { errorCode, ioError, systemError } from "./io-error.ts";
import { libc, makeBlocking } from "./libc.ts";
import { openFileOutput } from "./outputs.ts";

const READER_POLL_MILLISECONDS = 5;
const ROOM_POLL_MILLISECONDS = 1;

/** Opens any file for writing. Ctrl-C and other tasks keep working while a named pipe waits for its reader. */
export function openWithoutBlocking(path: string, append: boolean, span: Span, task: Task): Eventually<FileOutput> {
  const isNamedPipe = !path.startsWith("/dev/") && statusOf(path)?.isFIFO();
  return isNamedPipe ? drive(awaitReader(path, span, task)) : openFileOutput(path, append, span);
}

function* awaitReader(path: string, span: Span, task: Task): Steps<FileOutput> {
  for (;;) {
    try {
      return new PipeOutput(openSync(path, constants.O_WRONLY | constants.O_NONBLOCK), path, span, task);
    } catch (error) {
      if (errorCode(error) !== "ENXIO") throw ioError(error, path, span);
    }
    yield* wait(task.sleep(READER_POLL_MILLISECONDS));
  }
}

class PipeOutput implements FileOutput {
  readonly isTerminal = false;
  readonly columns = undefined;
  private descriptor: number | undefined;
  private readonly path: string;
  private readonly span: Span;
  private readonly task: Task;

  constructor(descriptor: number, path: string, span: Span, task: Task) {
    this.descriptor = descriptor;
    this.path = path;
    this.span = span;
    this.task = task;
  }

  /** An external expects its writes to block. Where that cannot be arranged, the shell copies for it. */
  get fd(): number | undefined {
    const c = libc();
    if (!c || this.descriptor === undefined) return undefined;
    makeBlocking(c, this.descriptor);
    return this.descriptor;
  }

  write(chunk: Chunk): Eventually<void> {
    return drive(this.writeAsItDrains(toBuffer(chunk)));
  }

  close(): void {
    if (this.descriptor !== undefined) closeSync(this.descriptor);
    this.descriptor = undefined;
  }

  private *writeAsItDrains(bytes: Buffer): Steps<void> {
    for (let written = 0; written < bytes.length; ) {
      this.task.throwIfCancelled();
      try {
        if (this.descriptor === undefined) throw systemError("EPIPE");
        written += writeSync(this.descriptor, bytes, written);
      } catch (error) {
        if (errorCode(error) !== "EAGAIN") throw ioError(error, this.path, this.span);
        yield* wait(this.task.sleep(ROOM_POLL_MILLISECONDS));
      }
    }
  }
}
