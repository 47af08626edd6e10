import { closeSync, openSync } from "node:fs";
import type { Socket } from "node:net";
import type { Readable, Writable } from "node:stream";
import { lazyModule } from "../../lazy-module.ts";
import type { Chunk, Output } from "../../values/streams/byte-stream.ts";
import type { Eventually } from "../../values/streams/eventually.ts";
import { nextChunk } from "../read-chunks.ts";

const net = lazyModule<typeof import("node:net")>("node:net");

/** Our end of a pipe that a child writes to. It stays a bare descriptor until read, so another child can have it. */
export class Outlet {
  private source: number | Readable | undefined;
  private readonly inBackground: boolean;
  private isBeingRead = false;

  constructor(source: number | Readable, inBackground: boolean) {
    this.source = source;
    this.inBackground = inBackground;
  }

  /** What to wire another process's stdin to. */
  get end(): number | Readable {
    return this.source ?? nullDevice();
  }

  next(): Eventually<Uint8Array | undefined> {
    if (this.source === undefined) return undefined;
    if (typeof this.source === "number") {
      this.source = new (net().Socket)({ fd: this.source, readable: true, writable: false });
    }
    if (!this.isBeingRead) {
      // With no listeners, an error would end the shell, and Node would drop what is unread when its child exits.
      this.source.on("error", () => {}).on("readable", () => {});
      if (this.inBackground) (this.source as Socket).unref();
    }
    this.isBeingRead = true;
    return nextChunk(this.source);
  }

  close(): void {
    if (typeof this.source === "number") closeSync(this.source);
    else this.source?.destroy();
    this.source = undefined;
  }
}

export function writableEnd(fd: number, inBackground: boolean): Writable {
  const socket = new (net().Socket)({ fd, readable: false, writable: true });
  return inBackground ? socket.unref() : socket;
}

/** Writes to a child, waiting while the pipe is full. The answer is false once the child has stopped reading. */
export function writeToPipe(pipe: Writable, chunk: Chunk): Eventually<boolean> {
  if (pipe.destroyed) return false;
  if (pipe.write(chunk)) return true;
  return new Promise((resolve) => {
    const wake = () => {
      pipe.off("drain", wake).off("close", wake);
      resolve(!pipe.destroyed);
    };
    pipe.on("drain", wake).on("close", wake);
  });
}

let nullDescriptor: number | undefined;

export function nullDevice(): number {
  nullDescriptor ??= openSync(process.platform === "win32" ? "\\\\.\\nul" : "/dev/null", "r+");
  return nullDescriptor;
}

export const nowhere: Output = {
  get fd() {
    return nullDevice();
  },
  isTerminal: false,
  columns: undefined,
  write() {},
};
