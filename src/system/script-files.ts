import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { shellError } from "../diagnostics/shell-error.ts";
import { SourceFile } from "../source/source-file.ts";
import { ioError } from "./io-error.ts";
import { decodeFileText } from "./text-decoding.ts";

/** A script that the command line names. */
export function readScript(written: string, cwd: string): SourceFile {
  const path = resolve(cwd, written);
  const span = new SourceFile("command line", written).span();
  let bytes: Uint8Array;
  try {
    bytes = readFileSync(path);
  } catch (error) {
    throw ioError(error, path, span, "file");
  }
  const text = decodeScript(bytes);
  if (text === undefined) throw shellError("non_utf8", "Not a script", span, "this file is not text");
  return new SourceFile(path, text, { path, language: "nu" });
}

/** Where carriage returns alone end the lines, the first comment would otherwise swallow the whole script. */
export function decodeScript(bytes: Uint8Array): string | undefined {
  const text = decodeFileText(bytes);
  return text === undefined || text.includes("\n") ? text : text.replaceAll("\r", "\n");
}
