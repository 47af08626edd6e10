import { cantConvert, defineCommand, describeType, Glob, mapCells } from "../../src/kit.ts";
import { CELL_IO, cellsArgument } from "./cells.ts";

export const intoGlob = defineCommand({
  name: "into glob",
  category: "conversions",
  summary: "Make text into a pattern, so that file commands expand its wildcards.",
  keywords: ["convert", "wildcard", "pattern"],
  io: ["glob -> glob", "string -> glob", "list<string> -> list<glob>", ...CELL_IO],
  takes: "data",
  args: cellsArgument,
  effects: "none",
  examples: [{ about: "Build a pattern from parts", code: "'*.' + 'log' | into glob | describe", result: "'glob'" }],
  run: (input, { rest: paths }, call) =>
    mapCells(input, paths, call, (cell) => {
      if (cell instanceof Glob) return cell;
      if (typeof cell !== "string") throw cantConvert(describeType(cell), "glob", call.inputSpan);
      return new Glob(cell);
    }),
});
