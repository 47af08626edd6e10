import type { SourceFile, Span } from "../source/source-file.ts";
import { type ByteSpan, bytesWithinFile, spanFromBytes } from "../source/source-map.ts";
import { Columns, Rec } from "../values/record.ts";
import type { Shell } from "./shell.ts";

const SPAN_COLUMNS = new Columns(["start", "end"]);
const REMEMBERED_FILES = 8;

/** The data files that errors pointed into lately, by name, so that an error's details can be raised again. */
const recentOutsideFiles = () => new Map<string, SourceFile>();

export function spanRecord({ start, end }: ByteSpan): Rec {
  return new Rec(SPAN_COLUMNS, [start, end]);
}

/** A span as scripts see it: offsets into all loaded code, or into the one text if that is data. */
export function offsetsOf(span: Span, shell: Shell): ByteSpan {
  const { file } = span;
  if (file.language === "nu" || shell.sources.has(file)) return shell.sources.toBytes(span);
  const recent = shell.state(recentOutsideFiles);
  recent.delete(file.name);
  recent.set(file.name, file);
  for (const name of [...recent.keys()].slice(0, -REMEMBERED_FILES)) recent.delete(name);
  return bytesWithinFile(span);
}

/** The place that a script's offsets mean. `fileName` comes from a label's `location`, and must then agree. */
export function spanAt(offsets: ByteSpan, shell: Shell, fileName?: string): Span | undefined {
  const inCode = shell.sources.fromBytes(offsets);
  if (fileName === undefined || inCode?.file.name === fileName) return inCode;
  const file = shell.state(recentOutsideFiles).get(fileName);
  return file && spanWithin(file, offsets);
}

export function spanWithin(file: SourceFile, offsets: ByteSpan): Span | undefined {
  return offsets.start <= Buffer.byteLength(file.text) ? spanFromBytes(file, offsets) : undefined;
}
