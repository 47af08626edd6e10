import type { Context, Rec } from "../../../src/kit.ts";
import { configuredSgr, usesColour } from "../../../src/runtime/config/colours.ts";
import { paint } from "../../../src/terminal/style.ts";
import { quoteForRegex } from "../../../src/values/text.ts";

const SEARCHED = ["name", "description", "search_terms"];

/** The rows that mention a text, in any letter case. It is marked in them only where colours are shown. */
export function searchRows(rows: readonly Rec[], text: string, context: Context): Rec[] {
  const pattern = new RegExp(quoteForRegex(text), "gi");
  const found = rows.filter((row) => SEARCHED.some((column) => String(row.get(column) ?? "").search(pattern) >= 0));
  if (text === "" || !usesColour(context, context.shell.host.stdout)) return found;
  const style = configuredSgr(context, "search_result");
  // Names stay as they are, so that they can be passed on to `help`.
  const isMarked = (column: string) => column !== "name" && SEARCHED.includes(column);
  const mark = (cell: string) => cell.replace(pattern, (match) => paint(style, match));
  return found.map((row) => row.mapCells((cell, column) => (isMarked(column) ? mark(String(cell)) : cell)));
}
