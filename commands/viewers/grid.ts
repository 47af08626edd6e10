import {
  defineCommand,
  followPath,
  genericError,
  option,
  optional,
  Rec,
  t,
  toggle,
  type Value,
  wait,
} from "../../src/kit.ts";
import { usesColour } from "../../src/runtime/config/colours.ts";
import { fileNameDecorator } from "../../src/table/file-names.ts";
import { outputWidth } from "../../src/table/table-settings.ts";
import { keepColoursAndLinks } from "../../src/terminal/escapes.ts";
import { displayWidth } from "../../src/terminal/width.ts";

export const grid = defineCommand({
  name: "grid",
  category: "viewers",
  summary: "Lay out short items in as many columns as fit, the way a directory listing does.",
  details: "Items run down each column. A record is shown by its `name`, unless another column is given.",
  io: ["list<any> -> string"],
  takes: "rows",
  args: { column: optional(t.cellPath, "The part of each row to show.") },
  flags: {
    width: option(t.int, "w", "Fit this many characters, whatever the terminal's width."),
    color: toggle("c", "Colour the items as file names, by `LS_COLORS`."),
    icons: toggle("i", "Put a Nerd Font icon before each item."),
    separator: option(t.string, "s", "What goes between the columns."),
  },
  effects: "reads",
  examples: [
    {
      about: "Fold a list into two lines",
      code: "[ant bee cat dog] | grid -w 12 -s ' '",
      result: '"ant cat\\nbee dog\\n"',
    },
    { about: "List a directory compactly", code: "ls | grid name --color" },
  ],
  *run(rows, { column, width, color, icons, separator = " │ " }, call) {
    const { context } = call;
    const { stdout } = call.shell.host;
    const colours = color && usesColour(context, stdout);
    const decorate = fileNameDecorator(context, { colours, links: false, iconGap: icons ? " " : undefined });
    const shownPart = (row: Value) => {
      if (column) return followPath(row, column.members);
      return row instanceof Rec ? (row.get("name") ?? row) : row;
    };
    const items = yield* wait(rows.map((row) => decorate(keepColoursAndLinks(call.display(shownPart(row))))).collect());
    const room = width ?? outputWidth(context, stdout);
    const widths = items.map(displayWidth);
    if (widths.some((itemWidth) => itemWidth > room)) {
      const message = `Couldn't fit grid into ${room} columns`;
      throw genericError(message, call.head, "an item is wider than that", "Give a larger --width.");
    }
    return layOut(items, widths, fewestLines(widths, displayWidth(separator), room), separator);
  },
});

/** Starts from a count that is sure to fit, and takes lines away for as long as the grid stays narrower than `room`. */
function fewestLines(widths: readonly number[], gap: number, room: number): number {
  let used = -gap;
  const widestThatFit = widths
    .toSorted((left, right) => right - left)
    .findIndex((width) => {
      used += gap + width;
      return used > room;
    });
  if (widestThatFit < 0) return Math.min(1, widths.length);
  const totalWidth = (lines: number) => columnWidths(widths, lines).reduce((total, width) => total + gap + width, -gap);
  let lines = Math.ceil(widths.length / widestThatFit);
  while (lines > 1 && totalWidth(lines - 1) < room) lines--;
  return lines;
}

function columnWidths(widths: readonly number[], lines: number): number[] {
  const columns: number[] = [];
  widths.forEach((width, index) => {
    const column = Math.floor(index / lines);
    columns[column] = Math.max(columns[column] ?? 0, width);
  });
  return columns;
}

function layOut(items: readonly string[], widths: readonly number[], lineCount: number, separator: string): string {
  const columns = columnWidths(widths, lineCount);
  const lines: string[] = new Array(lineCount).fill("");
  items.forEach((item, index) => {
    const column = Math.floor(index / lineCount);
    const gap = column < columns.length - 1 ? " ".repeat(columns[column] - widths[index]) + separator : "";
    lines[index % lineCount] += item + gap;
  });
  return lines.map((line) => `${line}\n`).join("");
}
