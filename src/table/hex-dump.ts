import { paint } from "../terminal/style.ts";
import { type Chunk, toBuffer } from "../values/streams/byte-stream.ts";
import { after } from "../values/streams/eventually.ts";
import type { Stream } from "../values/streams/stream.ts";
import type { CellMaker } from "./cell-maker.ts";

const BYTES_PER_LINE = 16;
const BYTES_PER_GROUP = 4;
const OFFSET_SGR = "\x1b[36m";
/** Each has its colour in `color_config`, as `binary_` and the name. */
const BYTE_KINDS = ["null_char", "printable", "whitespace", "ascii_other", "non_ascii"];

/** Bytes as offsets, hexadecimal digits and characters, drawn as they arrive. `length` is unknown for a stream. */
export function hexDump(
  chunks: Stream<Chunk>,
  length: number | undefined,
  cells: CellMaker,
  hasColour: boolean,
): Stream<Chunk> {
  const sgrs = BYTE_KINDS.map((kind) => cells.sgr(`binary_${kind}`));
  const legend = hasColour ? ` | ${BYTE_KINDS.map((kind, index) => paint(sgrs[index], kind)).join(" ")}` : "";
  const size = length === undefined ? "unknown (stream)" : `${length} (0x${length.toString(16)}) bytes`;
  const drawLine = lineDrawer(sgrs, hasColour ? OFFSET_SGR : "");
  let title = `Length: ${size}${legend}\n`;
  let held: Uint8Array = new Uint8Array();
  let offset = 0;
  const draw = (chunk: Chunk | undefined) => {
    if (chunk === undefined && held.length === 0 && title === "") return undefined;
    const bytes = Buffer.concat([held, toBuffer(chunk ?? "")]);
    const end = chunk === undefined ? bytes.length : bytes.length - (bytes.length % BYTES_PER_LINE);
    let text = title;
    for (let start = 0; start < end; start += BYTES_PER_LINE) {
      text += drawLine(bytes.subarray(start, start + BYTES_PER_LINE), offset + start);
    }
    title = "";
    held = bytes.subarray(end);
    offset += end;
    return text;
  };
  return chunks.reshape(() => after(chunks.next(), draw));
}

function lineDrawer(sgrs: readonly string[], offsetSgr: string): (bytes: Uint8Array, offset: number) => string {
  const digits: string[] = [];
  const symbols: string[] = [];
  for (let byte = 0; byte < 256; byte++) {
    const [kind, symbol] = classify(byte);
    const sgr = sgrs[BYTE_KINDS.indexOf(kind)];
    digits.push(paint(sgr, byte.toString(16).padStart(2, "0")));
    symbols.push(paint(sgr, symbol));
  }
  return (bytes, offset) => {
    let hex = "";
    let text = "";
    for (let index = 0; index < BYTES_PER_LINE; index++) {
      hex += (index % BYTES_PER_GROUP === 0 ? "  " : " ") + (digits[bytes[index]] ?? "  ");
      text += symbols[bytes[index]] ?? "";
    }
    return `${paint(offsetSgr, offset.toString(16).padStart(8, "0"))}: ${hex}   ${text}\n`;
  };
}

function classify(byte: number): [kind: string, symbol: string] {
  if (byte === 0) return ["null_char", "0"];
  if (byte === 0x20) return ["whitespace", " "];
  if ([0x09, 0x0a, 0x0c, 0x0d].includes(byte)) return ["whitespace", "_"];
  if (byte >= 0x80) return ["non_ascii", "×"];
  return byte < 0x20 || byte === 0x7f ? ["ascii_other", "•"] : ["printable", String.fromCharCode(byte)];
}
