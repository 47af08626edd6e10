import { abbreviateValue, type DisplaySettings, displayValue } from "../../values/display.ts";
import { Rec } from "../../values/record.ts";
import { isList, type List, type Value } from "../../values/value.ts";
import { columnsOf } from "../column-names.ts";
import { escapeHtml } from "../html-text.ts";

interface MarkdownStyle {
  readonly pretty: boolean;
  readonly perElement: boolean;
  readonly centered: ReadonlySet<string>;
  readonly escapesMarkdown: boolean;
  readonly escapesHtml: boolean;
  readonly list: "ordered" | "unordered" | "none";
  readonly display: DisplaySettings;
}

const MARKS = new Map([
  ["h1", "# "],
  ["h2", "## "],
  ["h3", "### "],
  ["blockquote", "> "],
]);

export function toMarkdown(items: List, style: MarkdownStyle): string {
  const isNested = (item: Value) => item instanceof Rec || isList(item);
  if (!style.perElement && items.some(isNested)) return table(items, style).trimEnd();
  let number = 0;
  const part = (item: Value) => {
    if (isList(item)) return `${table(item, style)}\n`;
    if (item instanceof Rec) return heading(item, style) ?? `${table([item], style)}\n\n`;
    const bullet = { ordered: `${++number}. `, unordered: "* ", none: "" }[style.list];
    return `${bullet}${escaped(displayValue(item, style.display), style.escapesHtml, style)}\n`;
  };
  return withTablesGathered(items).map(part).join("").trim();
}

/** Records with the same columns join the first of them as one table. */
function withTablesGathered(items: List): Value[] {
  const groups = new Map<string | number, Value[]>();
  for (const [index, item] of items.entries()) {
    const key = item instanceof Rec && markOf(item) === undefined ? item.names.join("\0") : index;
    const group = groups.get(key) ?? [];
    group.push(item);
    groups.set(key, group);
  }
  return [...groups.values()].map((group) => (group.length > 1 ? group : group[0]));
}

function markOf(record: Rec): string | undefined {
  return record.size === 1 ? MARKS.get(record.names[0].toLowerCase()) : undefined;
}

function heading(record: Rec, style: MarkdownStyle): string | undefined {
  const mark = markOf(record);
  return mark && `${mark}${escaped(displayValue(record.cells[0], style.display), style.escapesHtml, style)}\n`;
}

function table(items: List, style: MarkdownStyle): string {
  const lone = items.length === 1 && items[0] instanceof Rec ? heading(items[0], style) : undefined;
  if (lone) return lone;
  const rows = items.flatMap((item) => (isList(item) ? item : [item]));
  const names = columnsOf(rows);
  const loose = (item: Value) => (item instanceof Rec ? "" : escapeHtml(abbreviateValue(item, style.display)));
  if (names.length === 0) return rows.map((row) => `${loose(row)}\n`).join("");

  const cellsOf = (row: Value) => {
    if (!(row instanceof Rec)) return [cell(abbreviateValue(row, style.display), true, style)];
    return names.map((name) => cell(displayValue(row.get(name) ?? null, style.display), style.escapesHtml, style));
  };
  const grid = [names.map((name) => cell(name, true, style)), ...rows.map(cellsOf)];
  const widest = (column: number) =>
    grid.reduce((most, row) => Math.max(most, Buffer.byteLength(row[column] ?? "")), 3);
  const widths = names.map((_, column) => (style.pretty ? widest(column) : 3));
  const padded = (text: string, column: number) => {
    const room = style.pretty ? widths[column] - Buffer.byteLength(text) : 0;
    const before = style.centered.has(names[column]) ? room >> 1 : 0;
    return " ".repeat(before) + text + " ".repeat(room - before);
  };
  const [header, ...body] = grid.map((row) => `| ${row.map(padded).join(" | ")} |\n`);
  const rules = widths.map((width, column) => {
    const edge = style.centered.has(names[column]) ? ":" : " ";
    return edge + "-".repeat(width) + edge;
  });
  return `${header}|${rules.join("|")}|\n${body.join("")}`;
}

/** Nothing in a cell may end it or its row. */
function cell(text: string, escapesHtml: boolean, style: MarkdownStyle): string {
  const safe = escaped(text, escapesHtml, style).replace(style.escapesMarkdown ? /\|/g : /[\\|]/g, "\\$&");
  return safe.replace(/\r\n?|\n/g, "<br>");
}

function escaped(text: string, escapesHtml: boolean, { escapesMarkdown }: MarkdownStyle): string {
  const safe = escapesHtml ? escapeHtml(text) : text;
  return escapesMarkdown ? safe.replace(/[\\`*_{}[\]()<>#+\-.!]/g, "\\$&") : safe;
}
