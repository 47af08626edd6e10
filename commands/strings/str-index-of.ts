import { defineCommand, option, type Range, required, type Span, shellError, t, toggle } from "../../src/kit.ts";
import { sliceBounds } from "../../src/values/slice-bounds.ts";
import { byteLength, graphemes } from "../../src/values/text.ts";
import { cellsArgument, mapTexts, textIo } from "./text-cells.ts";
import { countsGraphemes, unitFlags } from "./units.ts";

export const strIndexOf = defineCommand({
  name: "str index-of",
  category: "strings",
  summary: "Give the position of one text within another, or -1 if it is not there.",
  keywords: ["find", "search", "position"],
  io: textIo("int"),
  takes: "data",
  args: { string: required(t.string, "The text to look for."), ...cellsArgument },
  flags: {
    ...unitFlags,
    range: option(t.range, "r", "Look only within these byte positions."),
    end: toggle("e", "Find the last occurrence."),
  },
  effects: "none",
  isConst: true,
  examples: [
    { about: "Find the first dot", code: "'site.tar.gz' | str index-of '.'", result: "4" },
    { about: "Find the last", code: "'site.tar.gz' | str index-of --end '.'", result: "8" },
  ],
  run(input, args, call) {
    const { string, range, end } = args;
    const byGraphemes = countsGraphemes(args, call);
    return mapTexts(input, args.rest, call, (text) => {
      const [from, to] = range ? unitBounds(text, range, call.spans.range) : [0, text.length];
      const part = text.slice(from, to);
      const found = end ? part.lastIndexOf(string) : part.indexOf(string);
      if (found < 0) return -1;
      const before = text.slice(0, from + found);
      if (!byGraphemes) return byteLength(before);
      // A match that starts inside a cluster belongs to the next one, if there is any.
      const position = graphemes(before).length;
      return position < graphemes(text).length ? position : -1;
    });
  },
});

/** A range of bytes as UTF-16 positions. */
function unitBounds(text: string, range: Range, span: Span): number[] {
  const length = byteLength(text);
  const bounds = sliceBounds(range, length, span);
  if (length === text.length) return bounds;
  const bytes = Buffer.from(text);
  return bounds.map((offset) => {
    if ((bytes[offset] & 0xc0) !== 0x80) return bytes.toString("utf8", 0, offset).length;
    throw shellError("out_of_bounds", `The range ${range} splits a character`, span, `byte ${offset} is inside one`);
  });
}
