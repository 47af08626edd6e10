import { cantConvert, defineCommand, describeType, Range, required, t } from "../../src/kit.ts";
import { sliceBounds } from "../../src/values/slice-bounds.ts";
import { byteLength, graphemes } from "../../src/values/text.ts";
import { cellsArgument, mapTexts, textIo } from "./text-cells.ts";
import { countsGraphemes, unitFlags } from "./units.ts";

export const strSubstring = defineCommand({
  name: "str substring",
  category: "strings",
  summary: "Cut out the part of a text that a range selects.",
  details: "Positions start at 0, and negative ones count from the end. A character that is cut in two becomes U+FFFD.",
  keywords: ["slice"],
  io: textIo("string"),
  takes: "data",
  args: { range: required(t.any, "The positions to keep."), ...cellsArgument },
  flags: unitFlags,
  effects: "none",
  isConst: true,
  examples: [
    { about: "Keep the year", code: "'2031-05-17' | str substring 0..3", result: "'2031'" },
    { about: "Keep the last three characters", code: "'déjà vu' | str substring -g (-3)..", result: "' vu'" },
  ],
  run(input, args, call) {
    const { range } = args;
    const span = call.spans.range;
    if (!(range instanceof Range)) throw cantConvert(describeType(range), "range", span);
    const byGraphemes = countsGraphemes(args, call);
    return mapTexts(input, args.rest, call, (text) => {
      const clusters = byGraphemes ? graphemes(text) : undefined;
      const length = clusters?.length ?? byteLength(text);
      const [from, to] = sliceBounds(range, length, span);
      if (clusters) return clusters.slice(from, to).join("");
      return length === text.length ? text.slice(from, to) : Buffer.from(text).toString("utf8", from, to);
    });
  },
});
