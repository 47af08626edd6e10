import { defineCommand, required, t, toggle } from "../../src/kit.ts";
import { foldCase } from "../../src/values/text.ts";
import { cellsArgument, mapTexts, textIo } from "./text-cells.ts";

function defineTest(name: string, summary: string, sample: string, holds: (text: string, part: string) => boolean) {
  return defineCommand({
    name: `str ${name}`,
    category: "strings",
    summary,
    keywords: ["match", "search", "substring"],
    io: textIo("bool"),
    takes: "data",
    args: { string: required(t.string, "The text to look for."), ...cellsArgument },
    flags: { ignoreCase: toggle("i", "Treat capitals and small letters alike.") },
    effects: "none",
    isConst: true,
    examples: [
      { about: "Test several texts", code: `[harbour field] | str ${name} ${sample}`, result: "[true false]" },
      { about: "Disregard case", code: `'HARBOUR' | str ${name} --ignore-case ${sample}`, result: "true" },
    ],
    run(input, { string, rest: paths, ignoreCase }, call) {
      const part = ignoreCase ? foldCase(string) : string;
      return mapTexts(input, paths, call, (text) => holds(ignoreCase ? foldCase(text) : text, part));
    },
  });
}

export const textTests = [
  defineTest("contains", "Tell whether a text has another inside it.", "rbo", (text, part) => text.includes(part)),
  defineTest("starts-with", "Tell whether a text begins with another.", "har", (text, part) => text.startsWith(part)),
  defineTest("ends-with", "Tell whether a text finishes with another.", "our", (text, part) => text.endsWith(part)),
];
