import {
  Columns,
  defineCommand,
  isList,
  needsPositive,
  option,
  type Range,
  Rec,
  type Span,
  shellError,
  t,
  toggle,
} from "../../src/kit.ts";
import { sliceBounds } from "../../src/values/slice-bounds.ts";
import { splitLines } from "../../src/values/streams/lines.ts";
import { cutterBelow, guessedCutter, wordsOf } from "./column-layouts.ts";
import { numberedColumns } from "./numbered-columns.ts";
import { asText } from "./text-cells.ts";

const RULE = /^\s*[-=+|\u2500-\u257f]+\s*$/;
const BARS = /[|│┃║┆┇┊┋]/g;
const OUTER_BARS = /^\s*[|│┃║┆┇┊┋] ?|[|│┃║┆┇┊┋]\s*$/g;

export const detectColumns = defineCommand({
  name: "detect columns",
  category: "strings",
  summary: "Read a table that a program printed with spaces between its columns.",
  details:
    "A line with more or fewer words than the header is kept whole, in a column called `data`. " +
    "If the first row is such a line, all are kept that way; try --guess then. A table passes unchanged.",
  keywords: ["split", "tabular"],
  io: ["string -> table", "table -> table"],
  takes: "value",
  flags: {
    skip: option(t.int, "s", "Pass over this many lines first."),
    noHeaders: toggle("n", "Take the first line as a row, and number the columns."),
    ignoreBoxChars: toggle("i", "Disregard the rules and bars of a drawn table."),
    combineColumns: option(t.range, "c", "Join the columns at these positions into one."),
    guess: toggle(null, "Find the columns by how the lines align, so that cells may hold spaces."),
  },
  effects: "none",
  isConst: true,
  examples: [
    { about: "Read a listing", code: '"pid cmd\\n7 init" | detect columns', result: "[[pid cmd]; ['7' init]]" },
    {
      about: "Allow spaces in cells",
      code: '"city      zone\\nNew York  east" | detect columns --guess',
      result: "[[city zone]; ['New York' east]]",
    },
  ],
  run(input, { skip = 0, noHeaders, ignoreBoxChars, combineColumns, guess }, call) {
    if (skip < 0) throw needsPositive(call.spans.skip);
    if (isList(input)) return input;
    const given = splitLines(asText(input, call)).slice(skip);
    const unboxed = ignoreBoxChars ? withoutBoxes(given) : given;
    const lines = guess ? unboxed.filter((line) => line.trim() !== "") : unboxed;
    if (lines.length === 0) return null;
    const isAligned = ignoreBoxChars && given.find((line) => !RULE.test(line))?.search(BARS) === -1;
    const cut = guess ? guessedCutter(lines) : isAligned ? cutterBelow(lines[0]) : wordsOf;
    const header = cut(lines[0]);
    if (lines.length > 1 && cut(lines[1]).length !== header.length) return lines.map(wholeLine);
    if (!noHeaders && new Set(header).size < header.length) {
      const help = "Use --no-headers, or --skip to pass over a title.";
      throw shellError("failed_to_detect_columns", "Failed to detect columns", call.inputSpan, "a name repeats", help);
    }
    const names = noHeaders ? numberedColumns(header.length).names : header;
    const toRow = rowMaker(names, combineColumns, call.spans.combineColumns);
    return lines.slice(noHeaders ? 0 : 1).map((line) => {
      const cells = cut(line);
      return cells.length === header.length ? toRow(cells) : wholeLine(line);
    });
  },
});

function wholeLine(line: string): Rec {
  return Rec.of({ data: line });
}

function withoutBoxes(lines: readonly string[]): string[] {
  const rows = lines.filter((line) => !RULE.test(line));
  const hasBars = rows.length > 0 && rows[0].search(BARS) >= 0;
  return rows.map((line) => (hasBars ? line.replace(BARS, " ") : line.replace(OUTER_BARS, "")));
}

function rowMaker(names: readonly string[], combined: Range | undefined, span: Span): (cells: string[]) => Rec {
  const [from, to] = combined ? sliceBounds(combined, names.length, span) : [0, 0];
  const columns = new Columns(names.toSpliced(from + 1, Math.max(0, to - from - 1)));
  if (to - from < 2) return (cells) => new Rec(columns, cells);
  return (cells) => new Rec(columns, cells.toSpliced(from, to - from, cells.slice(from, to).join(" ")));
}
