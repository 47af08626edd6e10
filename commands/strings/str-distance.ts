import { defineCommand, required, t } from "../../src/kit.ts";
import { cellsArgument, mapTexts } from "./text-cells.ts";

export const strDistance = defineCommand({
  name: "str distance",
  category: "strings",
  summary: "Count the insertions, deletions and substitutions that turn one text into another.",
  keywords: ["levenshtein", "edit"],
  io: ["string -> int", "table -> table", "record -> record"],
  takes: "data",
  args: { "compare-string": required(t.string, "The other text."), ...cellsArgument },
  effects: "none",
  isConst: true,
  examples: [{ about: "Measure a misspelling", code: "'recieve' | str distance receive", result: "2" }],
  run(input, args, call) {
    const other = [...args["compare-string"]];
    return mapTexts(input, args.rest, call, (text) => editDistance(text, other));
  },
});

function editDistance(text: string, other: readonly string[]): number {
  // The distance from the text read so far to each prefix of the other.
  const distances = Int32Array.from({ length: other.length + 1 }, (_, length) => length);
  for (const character of text) {
    let diagonal = distances[0]++;
    for (let length = 1; length <= other.length; length++) {
      const substitution = diagonal + (character === other[length - 1] ? 0 : 1);
      diagonal = distances[length];
      distances[length] = Math.min(substitution, diagonal + 1, distances[length - 1] + 1);
    }
  }
  return distances[other.length];
}
