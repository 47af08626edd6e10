import { asContent } from "../../src/formats/conversion.ts";
import { toMarkdown } from "../../src/formats/markdown/write.ts";
import { after, defineCommand, invalidValue, isList, option, Range, t, toggle } from "../../src/kit.ts";

export const toMd = defineCommand({
  name: "to md",
  category: "formats",
  summary: "Write a table or list as Markdown.",
  details: "In a cell, `|` is escaped and a line break becomes `<br>`, so that the table keeps its shape.",
  io: ["any -> string"],
  takes: "value",
  flags: {
    pretty: toggle("p", "Pad cells so that the columns line up."),
    perElement: toggle("e", "Write each item on its own; {h1: …}, h2, h3 and blockquote make headings and quotes."),
    center: option(t.list(t.cellPath), "c", "Centre these columns."),
    escapeMd: toggle("m", "Escape what Markdown would take for markup."),
    escapeHtml: toggle("t", "Escape what HTML would take for markup."),
    escapeAll: toggle("a", "Escape for both."),
    list: option(t.string, "l", "Make a list `unordered`, the default, `ordered`, or plain lines (`none`)."),
  },
  effects: "none",
  examples: [
    { about: "Write a table", code: "[[n]; [7]] | to md", result: '"| n |\\n| --- |\\n| 7 |"' },
    { about: "Number some steps", code: "[dig plant] | to md --list ordered", result: '"1. dig\\n2. plant"' },
  ],
  run(value, { pretty, perElement, center = [], escapeMd, escapeHtml, escapeAll, list = "unordered" }, call) {
    if (list !== "unordered" && list !== "ordered" && list !== "none") {
      throw invalidValue("one of ordered, unordered, none", list, call.spans.list);
    }
    const style = {
      pretty,
      perElement,
      centered: new Set(center.map((path) => path.columnName)),
      escapesMarkdown: escapeMd || escapeAll,
      escapesHtml: escapeHtml || escapeAll,
      list,
      display: call.context.settings.display,
    } as const;
    const items = isList(value) || value instanceof Range || value === null ? call.rows(value).collect() : [value];
    return after(items, (ready) => asContent(toMarkdown(ready, style), "text/markdown", call));
  },
});
