import {
  type Call,
  defineCommand,
  describeType,
  isNumeric,
  mapCells,
  toggle,
  toNumber,
  type Value,
  wrongInputType,
} from "../../src/kit.ts";
import { CELL_IO, cellsArgument, unreadable } from "./cells.ts";
import { parseFloatText } from "./number-text.ts";

export const intoBool = defineCommand({
  name: "into bool",
  category: "conversions",
  summary: "Convert to true or false.",
  details: "Zero is false, and any other number true. Text must be a number, or `true` or `false` in any letter case.",
  keywords: ["convert", "boolean"],
  io: [
    ...["int", "number", "string", "bool", "nothing"].map((type) => `${type} -> bool`),
    "list<any> -> table",
    ...CELL_IO,
  ],
  takes: "data",
  args: cellsArgument,
  flags: { relaxed: toggle(null, "Take null and empty text as false, and any other text as true.") },
  effects: "none",
  examples: [
    { about: "Read settings", code: "['TRUE' '0' 7] | into bool", result: "[true false true]" },
    { about: "Accept anything", code: "['on' '' null] | into bool --relaxed", result: "[true false false]" },
  ],
  run: (input, { rest: paths, relaxed }, call) => mapCells(input, paths, call, (cell) => toBool(cell, relaxed, call)),
});

function toBool(value: Value, relaxed: boolean, call: Call): boolean {
  if (typeof value === "boolean") return value;
  if (isNumeric(value)) return !(Math.abs(toNumber(value)) < Number.EPSILON);
  if (value === null && relaxed) return false;
  if (typeof value !== "string") throw wrongInputType("bool, int, float or string", describeType(value), call);
  const text = value.trim().toLowerCase();
  if (text === "true" || text === "false") return text === "true";
  const number = parseFloatText(text);
  if (number !== undefined) return number !== 0;
  if (relaxed) return text !== "";
  throw unreadable(value, "boolean", call, "It must be true, false or a number, unless --relaxed is given.");
}
