import type { Context } from "../../runtime/context.ts";
import { paint } from "../../terminal/style.ts";
import { displayWidth, visibleCharacters } from "../../terminal/width.ts";
import { isNumeric } from "../../values/numbers.ts";
import { Duration, Filesize } from "../../values/scalars.ts";
import { kindOf } from "../../values/type-of.ts";
import type { Value } from "../../values/value.ts";
import { Palette } from "../palette.ts";
import { fit, oneLine } from "../terminal/layout.ts";
import { cellText } from "./cell-text.ts";
import type { Sheet } from "./sheet.ts";

interface SheetLook {
  readonly hasHeader: boolean;
  readonly hasIndex: boolean;
  /** What was searched for. It must be global. */
  readonly sought: RegExp | undefined;
}

interface Column {
  readonly name: string | undefined;
  readonly index: number;
  readonly texts: readonly string[];
  readonly width: number;
}

const SEPARATOR = " │ ";
const WIDEST_SHARED_COLUMN = 48;
/** More UTF-16 units than a row of the screen can show. */
const LONGEST_LINE = 2000;

/** Draws the part of a sheet that is on the screen. It looks at no other row, so the length costs nothing. */
export class SheetView {
  private readonly context: Context;
  private readonly palette: Palette;
  private readonly styles = new Map<string, string>();

  constructor(context: Context) {
    this.context = context;
    this.palette = new Palette(context);
  }

  draw(sheet: Sheet, look: SheetLook, width: number, height: number): string[] {
    const names = sheet.columns;
    const hasHeader = look.hasHeader && names[0] !== undefined;
    const count = Math.max(1, height - (hasHeader ? 2 : 0));
    sheet.top = Math.max(0, Math.min(sheet.top, sheet.row, sheet.length - count), sheet.row - count + 1);
    const rows = Array.from({ length: Math.min(count, sheet.length - sheet.top) }, (_, offset) => sheet.top + offset);
    const labels = look.hasIndex || sheet.isRecord ? rows.map((row) => oneLine(sheet.label(row))) : [];
    const labelWidth = Math.min(Math.max(0, ...labels.map(displayWidth)), Math.floor(width / 2));
    const separator = paint(this.style("separator"), SEPARATOR);
    const margin = (text = "") => {
      const label = fit(text, labelWidth, sheet.isRecord ? "left" : "right");
      return labels.length === 0 ? " " : ` ${paint(this.style("row_index"), label)}${separator}`;
    };
    if (sheet.isText) return rows.map((row, offset) => margin(labels[offset]) + this.drawText(sheet, row, look));
    const columns = this.visibleColumns(sheet, names, rows, Math.max(1, width - displayWidth(margin()) - 1));
    const body = rows.map((row, offset) => {
      const cells = columns.map((column) => this.drawCell(sheet, row, column, look));
      return margin(labels[offset]) + cells.join(separator);
    });
    if (!hasHeader) return body;
    const header = columns.map(({ name = "", width }) => paint(this.style("header"), fit(oneLine(name), width)));
    const widths = [...(labels.length > 0 ? [labelWidth] : []), ...columns.map((column) => column.width)];
    const rule = widths.map((cellWidth) => "─".repeat(cellWidth + 2)).join("┼");
    return [margin("#") + header.join(separator), paint(this.style("separator"), rule), ...body];
  }

  /** The columns that fit, scrolled so that the cursor's is whole. */
  private visibleColumns(sheet: Sheet, names: Sheet["columns"], rows: readonly number[], room: number): Column[] {
    const measure = (index: number): Column => {
      const name = names[index];
      const texts = rows.map((row) => cellText(sheet.cell(row, name), this.context.settings.display));
      const widest = Math.max(1, displayWidth(name ?? ""), ...texts.map(displayWidth));
      const limit = index + 1 < names.length ? Math.min(room, WIDEST_SHARED_COLUMN) : room;
      return { name, index, texts, width: Math.min(widest, limit) };
    };
    const columns = [measure(sheet.column)];
    let free = room - Math.min(columns[0].width, WIDEST_SHARED_COLUMN);
    for (let index = sheet.column - 1; index >= sheet.left; index--) {
      const column = measure(index);
      if (column.width + SEPARATOR.length > free) break;
      free -= column.width + SEPARATOR.length;
      columns.unshift(column);
    }
    sheet.left = columns[0].index;
    for (let index = sheet.column + 1; index < names.length && free > SEPARATOR.length; index++) {
      const column = measure(index);
      free -= column.width + SEPARATOR.length;
      columns.push(column);
    }
    return columns;
  }

  private drawCell(sheet: Sheet, row: number, column: Column, { sought }: SheetLook): string {
    const value = sheet.cell(row, column.name) ?? null;
    const align = !sheet.isRecord && isQuantity(value) ? "right" : "left";
    const text = fit(column.texts[row - sheet.top], column.width, align);
    const isCurrent = row === sheet.row && column.index === sheet.column;
    return isCurrent ? paint(this.standout("selected_cell"), text) : this.mark(text, this.style(kindOf(value)), sought);
  }

  private drawText(sheet: Sheet, row: number, { sought }: SheetLook): string {
    const line = String(sheet.cell(row, undefined)).slice(0, sheet.left + LONGEST_LINE);
    const text = oneLine(visibleCharacters(line).slice(sheet.left).join(""));
    return row === sheet.row ? paint(this.standout("selected_cell"), text || " ") : this.mark(text, "", sought);
  }

  private mark(text: string, style: string, sought: RegExp | undefined): string {
    const highlight = (found: string) => paint(this.standout("highlight"), found) + style;
    return paint(style, sought ? text.replace(sought, highlight) : text);
  }

  private style(entry: string): string {
    if (!this.styles.has(entry)) this.styles.set(entry, this.palette.entry(entry));
    return this.styles.get(entry) ?? "";
  }

  private standout(name: string): string {
    return this.palette.standout(this.context.settings.get(`explore.${name}`));
  }
}

function isQuantity(value: Value): boolean {
  return isNumeric(value) || value instanceof Filesize || value instanceof Duration;
}
