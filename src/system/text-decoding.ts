import { isAscii, isUtf8 } from "node:buffer";
import { type ShellError, shellError } from "../diagnostics/shell-error.ts";
import type { Span } from "../source/source-file.ts";
import { type Chunk, toBuffer } from "../values/streams/byte-stream.ts";
import { after } from "../values/streams/eventually.ts";
import type { Stream } from "../values/streams/stream.ts";

/** An encoding that the first bytes of a file give away. */
interface MarkedEncoding {
  readonly name: "utf-8" | "utf-16le" | "utf-16be";
  readonly markLength: number;
}

/** Bytes 80 to 9F. Some Node releases decode Windows-1252 as Latin-1, so `TextDecoder` is of no use here. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";
const SEQUENCE_OR_STRAY_BYTE =
  /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;

/** The text of a file in UTF-8, UTF-16 or Windows-1252, without a byte-order mark. Undefined if it is none of them. */
export function decodeFileText(bytes: Uint8Array): string | undefined {
  const encoding = sniffEncoding(bytes);
  const body = toBuffer(bytes).subarray(encoding?.markLength ?? 0);
  if (encoding && encoding.name !== "utf-8") return new TextDecoder(encoding.name).decode(body);
  return decodeNarrow(body);
}

export function unknownEncoding(span: Span): ShellError {
  const help = "If it is text, name its encoding, as in `open --raw FILE | decode windows-1251 | from csv`.";
  return shellError("non_utf8_custom", "Non-UTF8 string", span, "this is not UTF-8, UTF-16 or Windows-1252", help);
}

/** Like `decodeFileText`, piece by piece. */
export function decodeFileChunks(chunks: Stream<Chunk>, span: Span): Stream<string> {
  let held: Buffer = Buffer.alloc(0);
  let started = false;
  let wide: InstanceType<typeof TextDecoder> | undefined;
  const decode = (chunk: Chunk | undefined): string | undefined => {
    if (typeof chunk === "string" && held.length === 0) {
      const text = started ? chunk : withoutByteOrderMark(chunk);
      started ||= chunk !== "";
      return text;
    }
    if (chunk === undefined && held.length === 0) return wide?.decode() || undefined;
    let bytes = held.length === 0 && chunk ? toBuffer(chunk) : Buffer.concat([held, toBuffer(chunk ?? "")]);
    if (!started && (bytes.length >= 3 || bytes[0] < 0xef || chunk === undefined)) {
      started = true;
      const encoding = sniffEncoding(bytes);
      if (encoding && encoding.name !== "utf-8") wide = new TextDecoder(encoding.name);
      bytes = bytes.subarray(encoding?.markLength ?? 0);
    }
    let whole = 0;
    if (started) whole = wide || chunk === undefined ? bytes.length : endOfLastAscii(bytes);
    held = Buffer.from(bytes.subarray(whole));
    const text = wide ? wide.decode(bytes, { stream: true }) : decodeNarrow(bytes.subarray(0, whole));
    if (text === undefined) throw unknownEncoding(span);
    return text;
  };
  return chunks.reshape(() => after(chunks.next(), decode));
}

export function withoutByteOrderMark(text: string): string {
  return text.charCodeAt(0) === 0xfeff ? text.slice(1) : text;
}

export function sniffEncoding(bytes: Uint8Array): MarkedEncoding | undefined {
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return { name: "utf-8", markLength: 3 };
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return { name: "utf-16le", markLength: 2 };
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return { name: "utf-16be", markLength: 2 };
  // Without a mark, UTF-16 shows as a zero beside each of the first letters.
  if (bytes[0] > 0 && bytes[1] === 0 && bytes[2] > 0 && bytes[3] === 0) return { name: "utf-16le", markLength: 0 };
  if (bytes[0] === 0 && bytes[1] > 0 && bytes[2] === 0 && bytes[3] > 0) return { name: "utf-16be", markLength: 0 };
  return undefined;
}

/** A place to cut that splits no character. A long run without ASCII is cut before its last UTF-8 lead byte. */
function endOfLastAscii(bytes: Buffer): number {
  const earliest = Math.max(0, bytes.length - 4096);
  let end = bytes.length;
  while (end > earliest && bytes[end - 1] >= 0x80) end--;
  if (end > earliest || earliest === 0) return end;
  const lead = bytes.findLastIndex((byte) => byte >= 0xc0);
  return lead >= earliest ? lead : bytes.length;
}

function decodeNarrow(bytes: Buffer): string | undefined {
  if (isAscii(bytes)) return bytes.toString("latin1");
  if (isUtf8(bytes)) return bytes.toString();
  if (bytes.includes(0)) return undefined;
  const raw = bytes.toString("latin1");
  // A UTF-8 file with a few stray bytes stays UTF-8; otherwise a pair that looks like UTF-8 is chance.
  let balance = 0;
  for (const [found] of raw.matchAll(SEQUENCE_OR_STRAY_BYTE)) balance += found.length > 1 ? 1 : -1;
  if (balance <= 0) return looksWestern(raw) ? raw.replace(/[\x80-\x9f]/g, fromWindows1252) : undefined;
  const decodeOne = (found: string) =>
    found.length > 1 ? Buffer.from(found, "latin1").toString() : fromWindows1252(found);
  return raw.replace(SEQUENCE_OR_STRAY_BYTE, decodeOne);
}

/** Accented letters stand among plain ones, while Cyrillic and East Asian code pages make whole words of high bytes. */
function looksWestern(raw: string): boolean {
  let balance = 0;
  for (const [run] of raw.matchAll(/(?:[\x81-\x83][@-\xfc]|[\x80-\xff])+/g)) {
    const isForeign = (run.length > 3 && new Set(run).size > 2) || /[\x81\x8d\x8f\x90\x9d]/.test(run);
    balance += isForeign ? -run.length : run.length;
  }
  return balance > 0;
}

function fromWindows1252(byte: string): string {
  return WINDOWS_1252[byte.charCodeAt(0) - 0x80] ?? byte;
}

/** Decodes a file that starts with a byte-order mark, and leaves any other as it is, since it may not be text. */
export function decodeMarkedChunks(chunks: Stream<Chunk>, span: Span): Stream<Chunk> {
  let rest: Stream<Chunk> | undefined;
  const choose = (first: Chunk | undefined) => {
    rest = chunks;
    if (first === undefined || !sniffEncoding(toBuffer(first))?.markLength) return first;
    const unread = [first];
    rest = decodeFileChunks(
      chunks.reshape(() => unread.pop() ?? chunks.next()),
      span,
    );
    return rest.next();
  };
  return chunks.reshape(() => (rest ? rest.next() : after(chunks.next(), choose)));
}
