import { isUtf8 } from "node:buffer";
import { label, ShellError } from "../../diagnostics/shell-error.ts";
import type { Span } from "../../source/source-file.ts";
import { after, type Eventually } from "./eventually.ts";
import { Flow } from "./flow.ts";
import type { Stream } from "./stream.ts";

/** Text may travel as strings, which saves encoding it only to decode it again. */
export type Chunk = string | Uint8Array;

/** Somewhere to write: the terminal, a file, or a host program's stream. */
export interface Output {
  /** Gives a promise when the reader is slow. Throws a `Halt` when the reader of stdout has gone. */
  write(chunk: Chunk): Eventually<void>;
  /** The descriptor that an external can write to directly. */
  readonly fd: number | undefined;
  readonly isTerminal: boolean;
  /** The terminal's width, if it is one. */
  readonly columns: number | undefined;
  /** The terminal's height, if it is one. */
  readonly rows?: number;
}

export function toBuffer(chunk: Chunk): Buffer {
  if (typeof chunk === "string") return Buffer.from(chunk);
  return Buffer.isBuffer(chunk) ? chunk : Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length);
}

/** The text of some bytes, or undefined if they are not UTF-8. */
export function decodeUtf8(bytes: Uint8Array): string | undefined {
  return isUtf8(bytes) ? toBuffer(bytes).toString() : undefined;
}

/** Text or bytes that arrive in pieces. The "unknown" kind is text if it turns out to be UTF-8. */
export class ByteStream extends Flow {
  readonly chunks: Stream<Chunk>;
  readonly kind: "string" | "binary" | "unknown";
  /** The call that made it. */
  readonly span: Span;

  constructor(chunks: Stream<Chunk>, kind: ByteStream["kind"], span: Span) {
    super();
    this.chunks = chunks;
    this.kind = kind;
    this.span = span;
  }

  collect(): Eventually<string | Uint8Array> {
    return after(this.chunks.collect(), (chunks) => {
      if (this.kind !== "binary" && chunks.every((chunk) => typeof chunk === "string")) return chunks.join("");
      const bytes = joinChunks(chunks);
      return this.kind === "binary" ? bytes : (decodeUtf8(bytes) ?? bytes);
    });
  }

  /** All of it, exactly as it came. */
  bytes(): Eventually<Uint8Array> {
    return after(this.chunks.collect(), joinChunks);
  }

  /** Reads it to its end, and counts the bytes. */
  size(): Eventually<number> {
    return this.chunks.fold(0, (total, chunk) => total + Buffer.byteLength(chunk));
  }

  /** The text in pieces that never split a character. Bytes that are not UTF-8 are an error, with `code`. */
  texts(code = "nu::shell::non_utf8_custom"): Stream<string> {
    let held: Uint8Array = new Uint8Array();
    const decode = (chunk: Chunk | undefined) => {
      if (typeof chunk === "string") return chunk;
      if (chunk === undefined && held.length === 0) return undefined;
      const bytes = held.length === 0 && chunk ? chunk : joinChunks([held, chunk ?? ""]);
      const whole = chunk === undefined ? bytes.length : completeLength(bytes);
      if (!isUtf8(bytes.subarray(0, whole))) throw this.notText(code);
      held = Uint8Array.from(bytes.subarray(whole));
      return toBuffer(bytes).toString("utf8", 0, whole);
    };
    return this.chunks.reshape(() => after(this.chunks.next(), decode));
  }

  /** The pieces as they come, as text while they are UTF-8. Nothing is cut or dropped, so joining them gives the whole. */
  asRows(): Stream<string | Uint8Array> {
    let held: Uint8Array = new Uint8Array();
    let isBinary = this.kind === "binary";
    const toRow = (chunk: Chunk | undefined) => {
      if (held.length === 0 && (chunk === undefined || (typeof chunk === "string" && !isBinary))) return chunk;
      const bytes = Buffer.concat([held, toBuffer(chunk ?? "")]);
      const whole = chunk === undefined ? bytes.length : completeLength(bytes);
      isBinary ||= !isUtf8(bytes.subarray(0, whole));
      held = bytes.subarray(isBinary ? bytes.length : whole);
      return isBinary ? bytes : bytes.toString("utf8", 0, whole);
    };
    return this.chunks.reshape(() => after(this.chunks.next(), toRow)).filter((row) => row.length > 0);
  }

  /** Writes everything out, as when nothing takes the result. */
  writeTo(output: Output): Eventually<void> {
    return this.chunks.forEach((chunk) => output.write(chunk));
  }

  close(): Eventually<void> {
    return this.chunks.close();
  }

  private notText(code: string) {
    const help = "`decode` reads other encodings, such as `decode windows-1252`.";
    const labels = [label(this.span, "this gave bytes that are not UTF-8")];
    return new ShellError(code, "Non-UTF8 string", { labels, help });
  }
}

/** One string that is made piece by piece. As rows it is a single item, or none when it is empty. */
export class StringStream extends ByteStream {
  constructor(pieces: Stream<string>, span: Span) {
    super(pieces, "string", span);
  }

  override asRows(): Stream<string> {
    const pieces = this.texts();
    return pieces.reshape(() => after(pieces.collect(), (all) => all.join("") || undefined));
  }
}

function joinChunks(chunks: readonly Chunk[]): Uint8Array {
  return chunks.length === 1 ? toBuffer(chunks[0]) : Buffer.concat(chunks.map(toBuffer));
}

/** The length of some UTF-8 without a last character that has not fully arrived. */
function completeLength(bytes: Uint8Array): number {
  for (let back = 1; back <= Math.min(3, bytes.length); back++) {
    const byte = bytes[bytes.length - back];
    if (byte < 0x80) break;
    if (byte >= 0xc0) return Math.clz32(~(byte << 24)) > back ? bytes.length - back : bytes.length;
  }
  return bytes.length;
}

/**
 * The output of an external command. The process starts only when something reads, shows or discards it,
 * so that its taker decides where the output goes: the terminal, a file, another process, or this shell.
 * A non-zero exit is thrown at the end of the output. `collect` removes one trailing newline.
 */
export abstract class ExternalStream extends ByteStream {
  /** `e>|` and `o+e>|`: the stream carries stderr, alone or with stdout. */
  abstract pipeStderr(withStdout: boolean): void;

  /** In a captured pipeline, a reader that streams does not see a non-zero exit; one that collects still does. */
  abstract tolerateFailure(): void;

  /** No reader sees a non-zero exit, as under `do --ignore-errors`. */
  abstract ignoreFailure(): void;

  abstract silenceStderr(): void;

  /** Runs `cleanup` when the shell has nothing more to do with the process. */
  abstract whenFinished(cleanup: () => void): void;

  /** If its reader stopped early, waits for the process, and throws a failure that the closed pipe did not cause. */
  abstract settle(): Eventually<void>;

  /** Runs the process to its end with nobody reading, and ignores its status. */
  abstract discard(): Eventually<void>;
}
