import { closeSync, openSync, readFileSync, readSync, statSync } from "node:fs";
import { basename } from "node:path";
import { decodeFileText, sniffEncoding } from "../system/text-decoding.ts";
import type { Chunk } from "../values/streams/byte-stream.ts";
import { patchedText } from "./patch/patch.ts";

/** What follows a name's last dot, in lower case. */
export function extensionOf(path: string): string {
  const name = basename(path);
  return name.includes(".") ? name.slice(name.lastIndexOf(".") + 1).toLowerCase() : "";
}

export function isJsonLines(extension: string): boolean {
  return extension === "jsonl" || extension === "ndjson";
}

/** Whether a row added to the file would run into its last one. */
export function lacksLastLineEnd(path: string): boolean {
  let fd: number | undefined;
  try {
    const status = statSync(path);
    if (!status.isFile() || status.size === 0) return false;
    fd = openSync(path, "r");
    const last = Buffer.alloc(1);
    readSync(fd, last, 0, 1, status.size - 1);
    return !"\r\n".includes(last.toString());
  } catch {
    // A file may be open to writing alone.
    return false;
  } finally {
    if (fd !== undefined) closeSync(fd);
  }
}

/** For `shell.state`: the files that `open` has read as data, which `save` edits rather than writes afresh. */
export const openedFiles = () => new Set<string>();

/** The content of a file, edited to hold the data in `fresh`, and in the encoding that it had. */
export function editedFile(path: string, fresh: string, keepsEncoding: boolean): Chunk {
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch {
    // There is nothing to keep of a file that has gone.
    return fresh;
  }
  const text = patchedText(extensionOf(path), decodeFileText(bytes) ?? "", fresh);
  const encoding = keepsEncoding ? sniffEncoding(bytes) : undefined;
  const marked = encoding?.markLength ? `\ufeff${text}` : text;
  if (!encoding || encoding.name === "utf-8") return marked;
  const wide = Buffer.from(marked, "utf16le");
  return encoding.name === "utf-16be" ? wide.swap16() : wide;
}
