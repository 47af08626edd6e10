import { defineCommand, describeType, label, mapCells, ShellError, toggle, wrongInputType } from "../../src/kit.ts";
import { decodeUtf8, toBuffer } from "../../src/values/streams/byte-stream.ts";
import { cellsArgument, mapTexts, textIo } from "../strings/text-cells.ts";

export const urlEncode = defineCommand({
  name: "url encode",
  category: "strings",
  summary: "Write the special characters of a text as percent escapes.",
  details: "Only ASCII letters, digits, `/`, `:` and `.` stay as they are.",
  keywords: ["percent", "escape"],
  io: [
    "string -> string",
    "binary -> string",
    "list<oneof<string, binary>> -> list<string>",
    "table -> table",
    "record -> record",
  ],
  takes: "data",
  args: cellsArgument,
  flags: { all: toggle("a", "Escape `/`, `:` and `.` too.") },
  effects: "none",
  examples: [{ about: "Escape a path", code: "'menu/thé vert' | url encode", result: "'menu/th%C3%A9%20vert'" }],
  run: (input, { rest: paths, all }, call) =>
    mapCells(input, paths, call, (cell) => {
      if (typeof cell !== "string" && !(cell instanceof Uint8Array)) {
        throw wrongInputType("string or binary", describeType(cell), call);
      }
      const bytes = toBuffer(cell).toString("latin1");
      return bytes.replace(all ? /[^A-Za-z\d]/g : /[^A-Za-z\d/:.]/g, escapeByte);
    }),
});

export const urlDecode = defineCommand({
  name: "url decode",
  category: "strings",
  summary: "Turn percent escapes back into characters.",
  keywords: ["percent", "unescape"],
  io: [...textIo("string"), "string -> binary", "list<string> -> list<binary>"],
  takes: "data",
  args: cellsArgument,
  flags: { binary: toggle("b", "Give bytes, which need not be UTF-8.") },
  effects: "none",
  examples: [{ about: "Read an escaped name", code: "'th%C3%A9%20vert' | url decode", result: "'thé vert'" }],
  run: (input, { rest: paths, binary }, call) =>
    mapTexts(input, paths, call, (text) => {
      const escaped = Buffer.from(text).toString("latin1");
      const bytes = Buffer.from(escaped.replace(/%[\da-f]{2}/gi, unescapeByte), "latin1");
      const decoded = binary ? bytes : decodeUtf8(bytes);
      if (decoded !== undefined) return decoded;
      throw new ShellError("nu::parser::non_utf8_custom", "Non-UTF8 string", {
        labels: [label(call.inputSpan, "its escapes do not spell UTF-8")],
        help: "--binary gives the bytes, which `decode` can read in another encoding.",
      });
    }),
});

function escapeByte(byte: string): string {
  return `%${byte.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0")}`;
}

function unescapeByte(escaped: string): string {
  return String.fromCharCode(Number.parseInt(escaped.slice(1), 16));
}
