import {
  type Call,
  defineCommand,
  describeType,
  Filesize,
  Float,
  isInt,
  mapCells,
  needsPositive,
  option,
  t,
  type Value,
  wrongInputType,
} from "../../src/kit.ts";
import { stripAnsi } from "../../src/terminal/escapes.ts";
import { isPrintableAscii, visibleCharacters } from "../../src/terminal/width.ts";
import { plainDigits } from "../../src/values/numbers.ts";

/** For each alignment's names, how much of the padding goes before the text. */
const ALIGNMENTS: readonly (readonly [names: readonly string[], before: (spare: number) => number])[] = [
  [["l", "left"], () => 0],
  [["r", "right"], (spare) => spare],
  [["c", "center", "m", "middle"], (spare) => Math.floor(spare / 2)],
  [["cr", "centerright", "mr", "middleright"], (spare) => Math.ceil(spare / 2)],
];

export const fill = defineCommand({
  name: "fill",
  category: "conversions",
  summary: "Pad text or a number out to a width.",
  details: "Width is counted in characters as a reader sees them, so accents and colours add nothing.",
  keywords: ["pad", "align", "justify"],
  io: [
    "int -> string",
    "float -> string",
    "string -> string",
    "filesize -> string",
    "list<int> -> list<string>",
    "list<float> -> list<string>",
    "list<string> -> list<string>",
    "list<filesize> -> list<string>",
    "list<any> -> list<string>",
  ],
  takes: "data",
  flags: {
    width: option(t.int, "w", "The least width of the result; 1 if left out."),
    alignment: option(
      t.string,
      "a",
      "Where the text goes: left (l), right (r), center (c, m) or middleright (cr, mr).",
    ),
    character: option(t.string, "c", "What to pad with; a space if left out."),
  },
  effects: "none",
  examples: [
    { about: "Give numbers leading zeros", code: "[7 42] | fill -w 3 -a right -c '0'", result: "['007' '042']" },
    { about: "Centre a title", code: "'menu' | fill -w 8 -a center -c '='", result: "'==menu=='" },
  ],
  run(input, { width = 1, alignment = "left", character = " " }, call) {
    if (width < 0) throw needsPositive(call.spans.width);
    const [, paddingBefore] = ALIGNMENTS.find(([names]) => names.includes(alignment.toLowerCase())) ?? ALIGNMENTS[0];
    return mapCells(input, [], call, (cell) => {
      const text = textOf(cell, call);
      const spare = Math.max(0, width - lengthOf(stripAnsi(text)));
      const before = paddingBefore(spare);
      return character.repeat(before) + text + character.repeat(spare - before);
    });
  },
});

function lengthOf(text: string): number {
  return isPrintableAscii(text) ? text.length : visibleCharacters(text).length;
}

function textOf(value: Value, call: Call): string {
  if (typeof value === "string") return value;
  if (isInt(value)) return String(value);
  if (value instanceof Float) return plainDigits(value.value);
  if (value instanceof Filesize) return String(value.bytes);
  throw wrongInputType("int, filesize, float, string", describeType(value), call);
}
