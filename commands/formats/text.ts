import { asContent } from "../../src/formats/conversion.ts";
import { closureSource } from "../../src/formats/plain-value.ts";
import { ByteStream, defineCommand, Filesize, isList, Range, Rec, Stream, toggle, type Value } from "../../src/kit.ts";
import { DEFAULT_DISPLAY, displayValue } from "../../src/values/display.ts";
import { ClosureValue } from "../../src/values/scalars.ts";
import { formatFilesize } from "../../src/values/units.ts";

export const toText = ["to text", "to txt"].map((name) =>
  defineCommand({
    name,
    category: "formats",
    summary: "Write a value as plain lines, one for each item or field.",
    io: ["any -> string"],
    takes: "data",
    flags: {
      noNewline: toggle("n", "Leave the last line without a line break."),
      serialize: toggle("s", "Write closures as their source."),
    },
    effects: "none",
    examples: [
      { about: "One item on each line", code: `[tea rice] | ${name}`, result: '"tea\\nrice\\n"' },
      { about: "One field on each line", code: `{x: 4, y: [5 6]} | ${name} -n`, result: '"x: 4\\ny: 5, 6"' },
    ],
    run(input, { noNewline, serialize }, call) {
      if (input instanceof ByteStream) return asContent(input, "text/plain", call);
      if (input instanceof Stream || input instanceof Range) {
        const line = (item: Value, index: number) => {
          const text = plainText(item, "\n", serialize);
          return noNewline ? (index > 0 ? "\n" : "") + text : `${text}\n`;
        };
        return asContent(new ByteStream(call.rows(input).map(line), "string", call.head), "text/plain", call);
      }
      const hasLines = input instanceof Rec ? input.size > 0 : isList(input) && input.length > 0;
      return asContent(plainText(input, "\n", serialize) + (hasLines && !noNewline ? "\n" : ""), "text/plain", call);
    },
  }),
);

function plainText(value: Value, separator: string, serialize: boolean): string {
  if (typeof value === "string") return value;
  if (isList(value)) return value.map((item) => plainText(item, ", ", serialize)).join(separator);
  if (value instanceof Rec) {
    return value.cells.map((cell, at) => `${value.names[at]}: ${plainText(cell, ", ", serialize)}`).join(separator);
  }
  if (value instanceof Filesize) return formatFilesize(value.bytes, { ...DEFAULT_DISPLAY.filesize, precision: null });
  return value instanceof ClosureValue && serialize ? closureSource(value) : displayValue(value, DEFAULT_DISPLAY);
}
