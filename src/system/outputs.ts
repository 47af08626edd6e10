import { closeSync, fstatSync, openSync, writeSync } from "node:fs";
import { Halt, ShellError } from "../diagnostics/shell-error.ts";
import { lazyModule } from "../lazy-module.ts";
import type { FileOutput } from "../runtime/shell.ts";
import type { Span } from "../source/source-file.ts";
import { type Chunk, type Output, toBuffer } from "../values/streams/byte-stream.ts";
import { attempt, errorCode, ioError, systemReason } from "./io-error.ts";

const tty = lazyModule<typeof import("node:tty")>("node:tty");

export function isTerminal(fd: number): boolean {
  try {
    return fstatSync(fd).isCharacterDevice() && tty().isatty(fd);
  } catch {
    return false;
  }
}

/** Stops the whole process for a moment, for code that cannot wait on the event loop. */
export function blockFor(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** Writes the whole chunk, waiting for a slow reader even where another program left the descriptor non-blocking. */
export function writeAll(fd: number, chunk: Chunk, position?: number): void {
  const bytes = toBuffer(chunk);
  for (let written = 0; written < bytes.length; ) {
    try {
      written += writeSync(fd, bytes, written, undefined, position === undefined ? null : position + written);
    } catch (error) {
      if (errorCode(error) !== "EAGAIN") throw error;
      blockFor(1);
    }
  }
}

/** This process's stdout or stderr. `process.stdout` is left alone, since setting it up takes milliseconds. */
export class StandardOutput implements Output {
  readonly fd: 1 | 2;
  private terminal: boolean | undefined;

  constructor(fd: 1 | 2) {
    this.fd = fd;
  }

  get isTerminal(): boolean {
    this.terminal ??= isTerminal(this.fd);
    return this.terminal;
  }

  get rows(): number | undefined {
    return this.isTerminal ? (this.fd === 1 ? process.stdout : process.stderr).rows : undefined;
  }

  get columns(): number | undefined {
    if (!this.isTerminal) return undefined;
    return (this.fd === 1 ? process.stdout : process.stderr).columns || undefined;
  }

  write(chunk: Chunk): void {
    try {
      writeAll(this.fd, chunk);
    } catch (error) {
      const readerHasGone = ["EPIPE", "ECONNRESET", "EIO"].includes(errorCode(error) ?? "");
      if (readerHasGone) throw new Halt("closed", 0);
      const help = `Writing to ${this.fd === 1 ? "stdout" : "stderr"} failed: ${systemReason(error)}`;
      throw new ShellError("nu::shell::io::uncategorized_error", "I/O error", { help });
    }
  }
}

/** The target of a redirection. */
export function openFileOutput(path: string, append: boolean, span: Span): FileOutput {
  const standard = { "/dev/stdout": 1, "/dev/stderr": 2 }[path];
  // Opening these by name fails when they are sockets, as they are under another Node program.
  const isBorrowed = standard !== undefined && fstatSync(standard).isSocket();
  let fd: number | undefined = isBorrowed ? standard : attempt(path, span, () => openSync(path, append ? "a" : "w"));
  return {
    // After closing, the number may belong to some other file.
    get fd() {
      return fd;
    },
    isTerminal: false,
    columns: undefined,
    write(chunk) {
      try {
        if (fd !== undefined) writeAll(fd, chunk);
        else appendOnce(path, chunk);
      } catch (error) {
        throw ioError(error, path, span);
      }
    },
    close() {
      if (fd !== undefined && !isBorrowed) closeSync(fd);
      fd = undefined;
    },
  };
}

/** A lazy stream or a job can outlive the redirection that it was made under. */
function appendOnce(path: string, chunk: Chunk): void {
  const fd = openSync(path, "a");
  try {
    writeAll(fd, chunk);
  } finally {
    closeSync(fd);
  }
}
