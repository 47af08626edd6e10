import { defineCommand } from "../../src/kit.ts";
import { escapeRegex } from "../../src/values/regex/compile.ts";
import { cellsArgument, mapTexts, textIo } from "./text-cells.ts";

export const strEscapeRegex = defineCommand({
  name: "str escape-regex",
  category: "strings",
  summary: "Turn a text into a regular expression that matches just that text.",
  keywords: ["quote"],
  io: textIo("string"),
  takes: "data",
  args: cellsArgument,
  effects: "none",
  isConst: true,
  examples: [{ about: "Protect a price", code: "'$4.50' | str escape-regex", result: "'\\$4\\.50'" }],
  run: (input, { rest: paths }, call) => mapTexts(input, paths, call, escapeRegex),
});
