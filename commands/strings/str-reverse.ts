import { defineCommand } from "../../src/kit.ts";
import { cellsArgument, mapTexts, textIo } from "./text-cells.ts";

export const strReverse = defineCommand({
  name: "str reverse",
  category: "strings",
  summary: "Put the characters of a text in the opposite order.",
  io: textIo("string"),
  takes: "data",
  args: cellsArgument,
  effects: "none",
  isConst: true,
  examples: [
    { about: "Reverse a word", code: "'stressed' | str reverse", result: "'desserts'" },
    { about: "Reverse one field", code: "{a: pots, b: pans} | str reverse a", result: "{a: stop, b: pans}" },
  ],
  run: (input, { rest: paths }, call) => mapTexts(input, paths, call, (text) => [...text].reverse().join("")),
});
