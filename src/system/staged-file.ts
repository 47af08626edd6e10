import {
  closeSync,
  fchmodSync,
  fchownSync,
  fstatSync,
  ftruncateSync,
  openSync,
  readSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import type { Context } from "../runtime/context.ts";
import type { Span } from "../source/source-file.ts";
import type { Chunk, Output } from "../values/streams/byte-stream.ts";
import { after, type Eventually } from "../values/streams/eventually.ts";
import { attempt, errorCode } from "./io-error.ts";
import { openWithoutBlocking } from "./named-pipe.ts";
import { writeAll } from "./outputs.ts";

/** Where `save` writes. Exactly one of its two endings takes effect. */
export interface Destination extends Output {
  commit(): void;
  abandon(): void;
}

const COPY_BYTES = 1 << 20;
/** Files here look regular, but stand for devices, descriptors and kernel settings. */
const SPECIAL_TREE = /^\/(?:proc\/|sys\/|dev\/(?:std|fd\/))/;
const NO_ENTRY_ALLOWED = ["EACCES", "EPERM", "EROFS"];

/** Replacing a regular file is staged; anything else is written directly, as the data arrives. */
export function openDestination(path: string, append: boolean, context: Context, span: Span): Eventually<Destination> {
  const status = attempt(path, span, () => statSync(path, { throwIfNoEntry: false }));
  if (status?.isFile() && !append && !SPECIAL_TREE.test(path)) {
    const spareFolder = context.env.text("TMPDIR") ?? "/tmp";
    return attempt(path, span, () => new StagedFile(realpathSync(path), status, spareFolder, span));
  }
  return after(openWithoutBlocking(path, append, span, context.task), (output) => {
    const close = () => output.close();
    return Object.assign(output, { commit: close, abandon: close });
  });
}

/** New content for a file, gathered beside it until it is known to be whole. */
class StagedFile implements Destination {
  readonly isTerminal = false;
  readonly columns = undefined;
  fd: number | undefined;
  private readonly target: string;
  private readonly status: Stats;
  private readonly span: Span;
  private path: string;

  constructor(target: string, status: Stats, spareFolder: string, span: Span) {
    this.target = target;
    this.status = status;
    this.span = span;
    // Renaming would replace even a file that is not ours to write.
    closeSync(openSync(target, "r+"));
    const name = `.${basename(target).slice(0, 40)}.${Math.random().toString(36).slice(2, 10)}.saving`;
    this.path = join(dirname(target), name);
    try {
      this.fd = openSync(this.path, "wx+", 0o600);
    } catch (error) {
      if (!NO_ENTRY_ALLOWED.includes(errorCode(error) ?? "")) throw error;
      this.path = join(spareFolder, name);
      this.fd = openSync(this.path, "wx+", 0o600);
    }
  }

  write(chunk: Chunk): void {
    const { fd } = this;
    if (fd !== undefined) attempt(this.target, this.span, () => writeAll(fd, chunk));
  }

  commit(): void {
    const { fd } = this;
    if (fd === undefined) return;
    try {
      attempt(this.target, this.span, () => this.swapIn(fd) || copyOver(fd, this.target));
    } finally {
      this.abandon();
    }
  }

  abandon(): void {
    if (this.fd === undefined) return;
    closeSync(this.fd);
    this.fd = undefined;
    rmSync(this.path, { force: true });
  }

  /** The atomic way. It is closed to a file with hard links, another's file, and a file that is a mount point. */
  private swapIn(fd: number): boolean {
    const { nlink, uid, gid, mode } = this.status;
    if (nlink > 1) return false;
    try {
      fchownSync(fd, uid, gid);
      fchmodSync(fd, mode & 0o7777);
      renameSync(this.path, this.target);
      return true;
    } catch {
      return false;
    }
  }
}

/** The part beyond the old end goes first, so that a full disk is met while the old content is still whole. */
function copyOver(source: number, target: string): void {
  const fd = openSync(target, "r+");
  try {
    const [oldSize, newSize] = [fstatSync(fd).size, fstatSync(source).size];
    try {
      copyRange(source, fd, oldSize, newSize);
    } catch (error) {
      ftruncateSync(fd, oldSize);
      throw error;
    }
    copyRange(source, fd, 0, Math.min(oldSize, newSize));
    ftruncateSync(fd, newSize);
  } finally {
    closeSync(fd);
  }
}

function copyRange(source: number, target: number, start: number, end: number): void {
  const buffer = Buffer.allocUnsafe(Math.max(0, Math.min(COPY_BYTES, end - start)));
  for (let at = start; at < end; ) {
    const count = readSync(source, buffer, 0, Math.min(buffer.length, end - at), at);
    if (count === 0) return;
    at += writeSync(target, buffer, 0, count, at);
  }
}
