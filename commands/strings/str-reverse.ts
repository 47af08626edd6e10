import { defineCommand, describeType, mapCells, rest, t, wrongInputType } from "../../src/kit.ts";

export const strReverse = defineCommand({
  name: "str reverse",
  category: "strings",
  summary: "Put the characters of a text in the opposite order.",
  io: ["string -> string", "list<string> -> list<string>", "table -> table", "record -> record"],
  takes: "data",
  args: { rest: rest(t.cellPath, "The cells to change, in a record or table.") },
  effects: "none",
  isConst: true,
  examples: [
    { about: "Reverse a word", code: "'stressed' | str reverse", result: "desserts" },
    { about: "Reverse one field", code: "{a: pots, b: pans} | str reverse a", result: "{a: stop, b: pans}" },
  ],
  run: (input, { rest: paths }, call) =>
    mapCells(input, paths, call, (cell) => {
      if (typeof cell !== "string") throw wrongInputType("string", describeType(cell), call);
      return [...cell].reverse().join("");
    }),
});
