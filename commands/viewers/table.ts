import {
  type Call,
  cantConvert,
  defineCommand,
  describeType,
  needsPositive,
  option,
  shellError,
  t,
  toggle,
  type Value,
  withMetadata,
} from "../../src/kit.ts";
import { drawData } from "../../src/table/draw-data.ts";
import { THEMES } from "../../src/table/themes.ts";

export const table = defineCommand({
  name: "table",
  category: "viewers",
  summary: "Draw a list or a record as text.",
  details:
    "Results are shown this way anyhow; call it to choose how. A column named `index` takes the place of the row " +
    "numbers. Binary data becomes a hex dump, and other values pass through. `$env.config.table` holds the defaults.",
  keywords: ["display", "render"],
  io: ["any -> any"],
  takes: "data",
  flags: {
    theme: option(t.string, "t", "The kind of border, one of those that --list names."),
    index: option(t.any, "i", "`false` hides the row numbers, and an int is the first of them."),
    width: option(t.int, "w", "Fit this many characters, whatever the terminal's width."),
    expand: toggle("e", "Draw nested lists and records as tables inside their cells."),
    expandDeep: option(t.int, "d", "With --expand, open only this many levels."),
    flatten: toggle(null, "With --expand, put a list of plain values on one line."),
    flattenSeparator: option(t.string, null, "What --flatten puts between the items; a space if left out."),
    collapse: toggle("c", "Draw nested data by subdividing cells, so that the borders are shared."),
    abbreviated: option(t.int, "a", "Show only this many rows from each end."),
    list: toggle("l", "Name the themes instead."),
    icons: toggle("o", "Put a Nerd Font icon before each file name."),
  },
  effects: "reads",
  examples: [
    {
      about: "Draw a table for a Markdown page",
      code: "[[fruit kg]; [fig 2]] | table --theme markdown --index false | ansi strip | lines",
      result: "['| fruit | kg |' '|-------|----|' '| fig   |  2 |']",
    },
    { about: "See everything in nested data", code: "{name: web, ports: [80 443]} | table --expand" },
    { about: "Glance at both ends of a long list", code: "1..500 | table --abbreviated 3" },
  ],
  run(input, flags, call) {
    if (flags.list) return [...THEMES.keys()];
    const { theme, width, abbreviated, expandDeep, icons } = flags;
    if (theme !== undefined && !THEMES.has(theme)) {
      throw cantConvert("string", "theme", call.spans.theme, `The themes are ${[...THEMES.keys()].join(", ")}.`);
    }
    if ((abbreviated ?? 0) < 0) throw needsPositive(call.spans.abbreviated);
    if ((expandDeep ?? 0) < 0) throw needsPositive(call.spans.expandDeep);
    return drawData(call.context, withMetadata(input, call.metadata), call.head, {
      output: call.shell.host.stdout,
      theme,
      width: width !== undefined && width < 0 ? Infinity : width,
      index: indexOption(flags.index, call),
      abbreviated,
      view: flags.collapse ? "collapsed" : flags.expand ? "expanded" : "summary",
      depth: expandDeep,
      flattenSeparator: flags.flatten ? (flags.flattenSeparator ?? " ") : undefined,
      icons,
    });
  },
});

function indexOption(index: Value | undefined, call: Call<"index">): boolean | number | undefined {
  if (index === undefined) return undefined;
  if (index === null || typeof index === "boolean") return index ?? true;
  const span = call.spans.index;
  if (typeof index !== "number") throw cantConvert(describeType(index), "index", span, "Give a bool or an int.");
  if (index < 0) throw shellError("unsupported_input", "Unsupported input", span, "got a negative integer");
  return index;
}
