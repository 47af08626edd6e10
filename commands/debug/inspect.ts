import { wrapBehind } from "../../src/diagnostics/render/wrap.ts";
import {
  after,
  type Call,
  defineCommand,
  describeType,
  isList,
  pipelineEmpty,
  Rec,
  type Value,
} from "../../src/kit.ts";
import { displayWidth } from "../../src/terminal/width.ts";

const TITLE = "description";
/** The border and padding that each column adds. */
const CELL_FRAME = 3;
const NARROWEST_COLUMN = 10;

export const inspect = defineCommand({
  name: "inspect",
  category: "debug",
  summary: "Show the input and its type on stderr, and pass it on.",
  keywords: ["tap", "trace", "dump"],
  io: ["any -> any"],
  takes: "value",
  keepsMetadata: true,
  examples: [{ about: "Look between two steps", code: "[3 1 2] | sort | inspect | first", result: "1" }],
  run(input, _args, call) {
    if (input === null) throw pipelineEmpty(call.head);
    const { stderr } = call.shell.host;
    const box = drawBox(describeType(input), gridOf(input, call), stderr.columns || 80);
    return after(stderr.write(`${box.join("\n")}\n\n`), () => input);
  },
});

/** A row of headings, and then the rows of cells. */
function gridOf(value: Value, call: Call): string[][] {
  const items = isList(value) ? value : [value];
  const records = items.filter((item) => item instanceof Rec);
  const names = [...new Set(records.flatMap((record) => record.names))];
  if (records.length < items.length || names.length === 0) return [[""], ...items.map((item) => [call.display(item)])];
  return [names, ...records.map((record) => names.map((name) => call.display(record.get(name) ?? null)))];
}

function drawBox(type: string, whole: string[][], width: number): string[] {
  const room = Math.max(width, TITLE.length + NARROWEST_COLUMN + 2 * CELL_FRAME + 1) - 1;
  const most = Math.floor(room / (NARROWEST_COLUMN + CELL_FRAME));
  const fitsWhole = spanOf(naturalWidths(whole)) <= room || whole[0].length <= most;
  const grid = fitsWhole ? whole : whole.map((row) => [...row.slice(0, most - 1), "‥"]);
  const [heading, natural] = [[TITLE, type], naturalWidths(grid)];
  const total = Math.min(room, Math.max(spanOf(naturalWidths([heading])), spanOf(natural)));
  const top = [TITLE.length, total - TITLE.length - 2 * CELL_FRAME];
  const bottom = fitted(natural, total);
  return [
    rule("╭╮", [], top, total),
    ...drawRow(heading, top),
    rule("├┤", top, bottom, total),
    ...drawRow(grid[0], bottom),
    rule("├┤", bottom, bottom, total),
    ...grid.slice(1).flatMap((row) => drawRow(row, bottom)),
    rule("╰╯", bottom, [], total),
  ];
}

function naturalWidths(grid: readonly string[][]): number[] {
  const widest = (column: number) =>
    grid.flatMap((row) => row[column].split("\n")).reduce((most, line) => Math.max(most, displayWidth(line)), 0);
  return grid[0].map((_, column) => widest(column));
}

function spanOf(widths: readonly number[]): number {
  return widths.reduce((sum, width) => sum + width + CELL_FRAME, 0);
}

/** Narrows the widest columns, or widens all in turn, until they fill the box. */
function fitted(natural: readonly number[], total: number): number[] {
  const widths = natural.map((width) => Math.min(width, total));
  while (spanOf(widths) > total) widths[widths.indexOf(Math.max(...widths))]--;
  for (let column = 0; spanOf(widths) < total; column++) widths[column % widths.length]++;
  return widths;
}

function drawRow(cells: readonly string[], widths: readonly number[]): string[] {
  const wrapped = cells.map((cell, column) => wrapBehind("", "", cell.replaceAll("\t", " "), widths[column]));
  const padded = (text: string, column: number) => text + " ".repeat(Math.max(0, widths[column] - displayWidth(text)));
  const line = (row: number) => wrapped.map((lines, column) => padded(lines[row] ?? "", column)).join(" │ ");
  return Array.from({ length: Math.max(...wrapped.map((lines) => lines.length)) }, (_, row) => `│ ${line(row)} │`);
}

/** A horizontal line that joins the column borders above it and below it. */
function rule([left, right]: string, above: readonly number[], below: readonly number[], total: number): string {
  const borders = (widths: readonly number[]) => new Set(widths.map((_, column) => spanOf(widths.slice(0, column))));
  const [up, down] = [borders(above), borders(below)];
  const joint = (at: number) => "─┴┬┼"[Number(up.has(at)) + 2 * Number(down.has(at))];
  return left + Array.from({ length: total - 1 }, (_, index) => joint(index + 1)).join("") + right;
}
