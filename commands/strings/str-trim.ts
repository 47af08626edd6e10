import {
  defineCommand,
  describeType,
  genericError,
  isList,
  mapCells,
  option,
  Rec,
  ShellError,
  t,
  toggle,
  unsupportedInput,
  type Value,
} from "../../src/kit.ts";
import { codePointCount } from "../../src/values/text.ts";
import { cellsArgument, textIo } from "./text-cells.ts";

export const strTrim = defineCommand({
  name: "str trim",
  category: "strings",
  summary: "Remove ASCII white space, or a chosen character, from the ends of a text.",
  details: "Given a record or table and no cells, it trims every text inside.",
  keywords: ["strip", "whitespace"],
  io: textIo("string"),
  takes: "data",
  args: cellsArgument,
  flags: {
    char: option(t.string, "c", "Remove this character instead."),
    left: toggle("l", "Trim the start alone."),
    right: toggle("r", "Trim the end alone."),
  },
  effects: "none",
  isConst: true,
  examples: [
    { about: "Tidy a whole record", code: "{name: ' Ida ', age: 7} | str trim", result: "{name: Ida, age: 7}" },
    { about: "Drop leading zeros", code: "'00420' | str trim --left --char '0'", result: "'420'" },
  ],
  run(input, { rest: paths, char, left, right }, call) {
    if (char && codePointCount(char) > 1) {
      throw genericError("Trim only works with single character", call.spans.char, "needs single character");
    }
    const trim = (text: string) => {
      const start = left || !right ? keptStart(text, char) : 0;
      return text.slice(start, right || !left ? keptEnd(text, start, char) : text.length);
    };
    if (typeof input === "string" && paths.length === 0) return trim(input);
    return mapCells(input, paths, call, (cell) => {
      if (cell instanceof ShellError) throw cell;
      if (paths.length === 0 || typeof cell === "string") return trimWithin(cell, trim);
      throw unsupportedInput(`only strings can be trimmed, not ${describeType(cell)}`, call);
    });
  },
});

function trimWithin(value: Value, trim: (text: string) => string): Value {
  if (typeof value === "string") return trim(value);
  if (value instanceof Rec) return value.mapCells((cell) => trimWithin(cell, trim));
  return isList(value) ? value.map((item) => trimWithin(item, trim)) : value;
}

function isSpace(code: number): boolean {
  return code === 0x20 || (code >= 0x09 && code <= 0x0d);
}

function keptStart(text: string, char: string | undefined): number {
  let start = 0;
  if (char) while (text.startsWith(char, start)) start += char.length;
  else while (start < text.length && isSpace(text.charCodeAt(start))) start++;
  return start;
}

function keptEnd(text: string, start: number, char: string | undefined): number {
  let end = text.length;
  if (char) while (end > start && text.endsWith(char, end)) end -= char.length;
  else while (end > start && isSpace(text.charCodeAt(end - 1))) end--;
  return end;
}
