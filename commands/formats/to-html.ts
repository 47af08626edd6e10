import { columnsOf } from "../../src/formats/column-names.ts";
import { asContent } from "../../src/formats/conversion.ts";
import { escapeHtml } from "../../src/formats/html-text.ts";
import { allThemes, coloursToSpans, type HtmlTheme, plainTheme } from "../../src/formats/html-themes.ts";
import {
  after,
  defineCommand,
  type List,
  option,
  Rec,
  type Span,
  t,
  toggle,
  typeMismatch,
  type Value,
} from "../../src/kit.ts";
import { stripAnsi } from "../../src/terminal/escapes.ts";
import { abbreviateValue } from "../../src/values/display.ts";
import { toBuffer } from "../../src/values/streams/byte-stream.ts";

export const toHtml = defineCommand({
  name: "to html",
  category: "formats",
  summary: "Write a table, a list or some text as an HTML page.",
  io: ["nothing -> any", "any -> string"],
  takes: "value",
  flags: {
    htmlColor: toggle("c", "Turn terminal colours into styled spans."),
    noColor: toggle("n", "Remove terminal colours."),
    dark: toggle("d", "Use white on black."),
    partial: toggle("p", "Give a `div` to embed, not a whole page."),
    theme: option(t.string, "t", "Take the colours of a terminal scheme, named in any letter case."),
    list: toggle("l", "List the schemes instead."),
    raw: toggle("r", "Trust the text to be HTML, and escape nothing."),
  },
  effects: "none",
  examples: [
    {
      about: "Write a fragment",
      code: "'1 < 2' | to html --partial --dark",
      result: `'<div style="background-color:black;color:white;">1 &lt; 2</div>'`,
    },
  ],
  run(value, args, call) {
    if (args.list) return allThemes().map((theme) => Rec.of(theme));
    const theme = args.theme === undefined ? plainTheme(args.dark) : themeNamed(args.theme, call.spans.theme);
    const html = (item: Value): string => {
      if (item instanceof Uint8Array) return `<pre>${spacedHex(item)}</pre>`;
      const text = abbreviateValue(item, call.context.settings.display);
      const escaped = (args.raw ? text : escapeHtml(text)).replaceAll("\n", "<br>");
      if (args.htmlColor) return coloursToSpans(escaped, theme);
      return args.noColor ? stripAnsi(escaped) : escaped;
    };
    return after(call.rows(value).collect(), (items) => {
      const style = `background-color:${theme.background};color:${theme.foreground};`;
      const content = contentOf(items, html);
      const page = args.partial
        ? `<div style="${style}">${content}</div>`
        : `<html><style>body { ${style} }</style><body>${content}</body></html>`;
      return asContent(page, "text/html; charset=utf-8", call);
    });
  },
});

function themeNamed(name: string, span: Span): HtmlTheme {
  const theme = allThemes().find((known) => known.name.toLowerCase() === name.toLowerCase());
  if (!theme) throw typeMismatch(`Unknown HTML theme '${name}'`, span, "`to html --list` shows them all.");
  return theme;
}

function contentOf(items: List, html: (item: Value) => string): string {
  const each = (tag: string, values: List) => values.map((value) => `<${tag}>${html(value)}</${tag}>`).join("");
  const names = columnsOf(items);
  if (names.length === 0) return items.length > 1 ? `<ol>${each("li", items)}</ol>` : items.map(html).join("");
  const cellsOf = (row: Value) => (row instanceof Rec ? names.map((name) => row.get(name) ?? null) : [row]);
  const rows = items.map((row) => `<tr>${each("td", cellsOf(row))}</tr>`);
  return `<table><thead><tr>${each("th", names)}</tr></thead><tbody>${rows.join("")}</tbody></table>`;
}

function spacedHex(bytes: Uint8Array): string {
  const digits = toBuffer(bytes).toString("hex");
  return digits.replace(/..(?!$)/g, "$& ");
}
