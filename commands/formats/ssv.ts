import { distinctNames } from "../../src/formats/column-names.ts";
import { asParsed, inputText } from "../../src/formats/conversion.ts";
import { after, defineCommand, needsPositive, option, Rec, t, toggle } from "../../src/kit.ts";
import { splitLines } from "../../src/values/streams/lines.ts";

export const fromSsv = defineCommand({
  name: "from ssv",
  category: "formats",
  summary: "Read text whose columns are set apart by runs of spaces.",
  details: "Every cell is text. Blank lines and lines that start with `#` are passed over.",
  io: ["string -> table"],
  takes: "data",
  flags: {
    noheaders: toggle("n", "The first line is data; name the columns column0, column1 and so on."),
    alignedColumns: toggle("a", "Cut each line where the columns start, so that cells may be empty."),
    minimumSpaces: option(t.int, "m", "How many spaces end a cell; 2 by default."),
  },
  effects: "none",
  examples: [
    {
      about: "Single spaces stay in a cell",
      code: '"pod  age\\nweb 1  3d" | from ssv',
      result: '[[pod age]; ["web 1" "3d"]]',
    },
  ],
  run(input, { noheaders, alignedColumns, minimumSpaces = 2 }, call) {
    if (minimumSpaces < 0) throw needsPositive(call.spans.minimumSpaces);
    const gap = " ".repeat(Math.max(1, minimumSpaces));
    const split = (line: string) =>
      line
        .split(gap)
        .map((cell) => cell.trim())
        .filter((cell) => cell !== "");
    return after(inputText(input, call), (text) => {
      const lines = splitLines(text).filter((line) => !/^\s*(?:#|$)/.test(line));
      const header = noheaders ? undefined : lines.shift();
      const names = header === undefined ? undefined : distinctNames(split(header));
      const starts = alignedColumns ? columnStarts(header === undefined ? lines : [header], gap) : undefined;
      const row = (line: string) => {
        const cells = (starts ? cutAt(line, starts) : split(line)).slice(0, names?.length);
        return Rec.fromEntries(cells.map((cell, index) => [names?.[index] ?? `column${index}`, cell]));
      };
      return asParsed(lines.map(row), call);
    });
  },
});

/** Every position, in characters, at which a cell begins on any of the lines. */
function columnStarts(lines: readonly string[], gap: string): number[] {
  const cellStart = new RegExp(`(?<=^ *|${gap})[^ ]`, "g");
  const starts = lines.flatMap((line) =>
    [...line.matchAll(cellStart)].map(({ index }) => [...line.slice(0, index)].length),
  );
  return [...new Set(starts)].sort((a, b) => a - b);
}

function cutAt(line: string, starts: readonly number[]): string[] {
  const characters = [...line];
  return starts.map((start, index) =>
    characters
      .slice(start, starts[index + 1])
      .join("")
      .trim(),
  );
}
