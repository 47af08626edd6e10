import {
  type Call,
  defineCommand,
  describeType,
  Float,
  isInt,
  mapCells,
  type Value,
  wrongInputType,
} from "../../src/kit.ts";
import { CELL_IO, cellsArgument, unreadable } from "./cells.ts";
import { commaAdvice, parseFloatText } from "./number-text.ts";

export const intoFloat = defineCommand({
  name: "into float",
  category: "conversions",
  summary: "Convert to a floating-point number.",
  details: "Text must have a decimal point. A comma is never guessed at: replace it first, as in the example.",
  keywords: ["convert", "number", "decimal", "parse"],
  io: ["int -> float", "string -> float", "bool -> float", "float -> float", ...CELL_IO, "list<any> -> list<float>"],
  takes: "data",
  args: cellsArgument,
  effects: "none",
  examples: [
    { about: "Convert several kinds", code: "[3 '2.5e2' false] | into float", result: "[3.0 250.0 0.0]" },
    { about: "Read a decimal comma", code: "'12,75' | str replace ',' '.' | into float", result: "12.75" },
  ],
  run: (input, { rest: paths }, call) => mapCells(input, paths, call, (cell) => toFloat(cell, call)),
});

function toFloat(value: Value, call: Call): Float {
  if (value instanceof Float) return value;
  if (isInt(value) || typeof value === "boolean") return new Float(Number(value));
  if (typeof value !== "string") throw wrongInputType("string, int or bool", describeType(value), call);
  const number = parseFloatText(value.trim());
  if (number === undefined) throw unreadable(value, "float", call, commaAdvice(value.trim()));
  return new Float(number);
}
