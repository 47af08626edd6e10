import {
  type Call,
  defineCommand,
  describeType,
  Filesize,
  Float,
  type Int,
  isInt,
  mapCells,
  type Value,
  wrongInputType,
} from "../../src/kit.ts";
import { filesizeUnit } from "../../src/values/units.ts";
import { CELL_IO, cellsArgument, unreadable } from "./cells.ts";
import { commaAdvice, withoutThousands } from "./number-text.ts";
import { fitInt, floatToInt, scaleDecimal } from "./whole-numbers.ts";

const SOURCES = ["int", "number", "string", "filesize"];

export const intoFilesize = defineCommand({
  name: "into filesize",
  category: "conversions",
  summary: "Convert a count of bytes, or text such as '1.5 MB', to a file size.",
  keywords: ["convert", "bytes", "size"],
  io: [
    ...SOURCES.map((type) => `${type} -> filesize`),
    ...CELL_IO,
    ...[...SOURCES, "any"].map((type) => `list<${type}> -> list<filesize>`),
  ],
  takes: "data",
  args: cellsArgument,
  effects: "none",
  examples: [
    { about: "Read counts and units", code: "[512 '2 KiB' '1.5M'] | into filesize", result: "[512B 2048B 1500kB]" },
  ],
  run: (input, { rest: paths }, call) => mapCells(input, paths, call, (cell) => new Filesize(toBytes(cell, call))),
});

function toBytes(value: Value, call: Call): Int {
  if (isInt(value)) return value;
  if (value === null) return 0;
  if (value instanceof Filesize) return value.bytes;
  if (value instanceof Float) return floatToInt(value.value, call, "filesize");
  if (typeof value !== "string") throw wrongInputType("string and int", describeType(value), call);
  const [, written = "", unitName = ""] = /^([+-]?[\d.,]+)\s*([a-z]*)$/i.exec(value.trim()) ?? [];
  const digits = withoutThousands(written);
  const unit = filesizeUnit(unitName) ?? filesizeUnit(`${unitName}B`);
  const shape = unitName === "" ? /^[+-]?\d+$/ : /^[+-]?(\d+\.?\d*|\.\d+)$/;
  if (!unit || !shape.test(digits)) throw unreadable(value, "filesize", call, commaAdvice(digits));
  return fitInt(scaleDecimal(digits, unit.bytes), call, "filesize");
}
