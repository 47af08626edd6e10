import { defineCommand, toggle } from "../../src/kit.ts";
import { byteLength, codePointCount, graphemes } from "../../src/values/text.ts";
import { cellsArgument, mapTexts, textIo } from "./text-cells.ts";
import { countsGraphemes, twoUnits, unitFlags } from "./units.ts";

const graphemeCount = (text: string) => graphemes(text).length;

export const strLength = defineCommand({
  name: "str length",
  category: "strings",
  summary: "Measure a text, in bytes unless told otherwise.",
  keywords: ["size", "count"],
  io: textIo("int"),
  takes: "data",
  args: cellsArgument,
  flags: { ...unitFlags, chars: toggle("c", "Count Unicode code points.") },
  effects: "none",
  isConst: true,
  examples: [
    { about: "Measure in bytes", code: "[tea thé] | str length", result: "[3 4]" },
    { about: "Measure as a reader would", code: "'thé' | str length --grapheme-clusters", result: "3" },
  ],
  run(input, args, call) {
    if (args.graphemeClusters && args.chars) throw twoUnits("chars", call);
    if (countsGraphemes(args, call)) return mapTexts(input, args.rest, call, graphemeCount);
    return mapTexts(input, args.rest, call, args.chars ? codePointCount : byteLength);
  },
});
