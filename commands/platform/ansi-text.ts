import {
  type Call,
  type CellPath,
  type Data,
  defineCommand,
  describeType,
  mapCells,
  option,
  Rec,
  rest,
  t,
  typeMismatch,
  type Value,
} from "../../src/kit.ts";
import { hyperlink, stripAnsi } from "../../src/terminal/escapes.ts";
import { abbreviateValue } from "../../src/values/display.ts";

export const TEXT_IO = ["string -> string", "list<string> -> list<string>", "table -> table", "record -> record"];

export const ansiStrip = defineCommand({
  name: "ansi strip",
  category: "platform",
  summary: "Remove colours and other terminal codes from text.",
  details: "Control characters go too, tabs among them; only line feeds stay.",
  io: TEXT_IO,
  takes: "data",
  args: { cellPath: rest(t.cellPath, "The cells to clean, in a record or table. Without any, all its text is.") },
  effects: "none",
  examples: [{ about: "Get plain text back", code: '$"(ansi red_bold)stop(ansi reset)" | ansi strip', result: "stop" }],
  run(input, { cellPath: paths }, call) {
    const strip = (text: string) => stripAnsi(text).replace(/[\0-\t\v-\x1f\x80-\x9f]/g, "");
    const stripField = (cell: Value) => (typeof cell === "string" ? strip(cell) : cell);
    return mapCells(input, paths, call, (cell) => {
      if (cell instanceof Rec) return cell.mapCells(stripField);
      return typeof cell === "string" ? strip(cell) : abbreviateValue(cell, call.context.settings.display);
    });
  },
});

export const ansiLink = defineCommand({
  name: "ansi link",
  category: "platform",
  summary: "Turn a URL into text that a terminal lets you click.",
  io: TEXT_IO,
  takes: "data",
  args: { cellPath: rest(t.cellPath, "The cells that hold URLs, in a record or table.") },
  flags: { text: option(t.string, "t", "What is shown; the URL itself if left out.") },
  effects: "none",
  examples: [
    {
      about: "Link a word to a file",
      code: "'file:///etc/hosts' | ansi link --text hosts",
      result: '"\\e]8;;file:///etc/hosts\\e\\\\hosts\\e]8;;\\e\\\\"',
    },
  ],
  run: (input, { cellPath: paths, text }, call) => mapTexts(input, paths, call, (url) => hyperlink(url, text ?? url)),
});

export function mapTexts(input: Data, paths: readonly CellPath[], call: Call, change: (text: string) => string) {
  return mapCells(input, paths, call, (cell) => {
    if (typeof cell !== "string") throw typeMismatch(`value is ${describeType(cell)}, not string`, call.head);
    return change(cell);
  });
}
