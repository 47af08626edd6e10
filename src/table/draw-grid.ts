import { paint } from "../terminal/style.ts";
import { displayWidth } from "../terminal/width.ts";
import { type Alignment, Cell, columnWidths, type Grid } from "./cell.ts";
import type { CellMaker } from "./cell-maker.ts";
import { ELLIPSIS, type Fit, fitColumns, totalWidth } from "./fit.ts";
import type { TableSettings } from "./table-settings.ts";
import { TextSheet } from "./text-sheet.ts";
import type { Rule } from "./themes.ts";

/** What every view of a table works with. */
export interface Canvas {
  readonly settings: TableSettings;
  readonly cells: CellMaker;
}

/** The grid as text of at most `width` columns, or undefined if it cannot be made to fit. */
export function drawWithin(
  grid: Grid,
  width: number,
  canvas: Canvas,
  favoured?: readonly number[],
): string | undefined {
  const headerWidths = hasHeaderOnBorder(grid, canvas.settings) ? headerOnOneLine(grid).map(widthOf) : undefined;
  const fit = fitColumns(naturalWidths(grid, canvas.settings), width, canvas.settings, { headerWidths, favoured });
  return fit && drawGrid(grid, fit, canvas);
}

export function naturalWidths(grid: Grid, settings: TableSettings): number[] {
  return columnWidths(hasHeaderOnBorder(grid, settings) ? { header: headerOnOneLine(grid), rows: grid.rows } : grid);
}

/** The grid as text, with no line break at its end. */
export function drawGrid(grid: Grid, fit: Fit, canvas: Canvas): string {
  const { settings } = canvas;
  const { top, header: belowHeader, between, bottom } = settings.theme;
  const pen = new Pen(fit, canvas);
  const rowCount = settings.inheritsFooter ? (grid.nestedRows ?? grid.rows.length + 1) : grid.rows.length + 1;
  const hasFooter = grid.header !== undefined && rowCount > settings.footerAbove;
  const body = pen.rows(grid.rows, between);
  let parts: (string | undefined)[];
  if (hasHeaderOnBorder(grid, settings)) {
    const names = headerOnOneLine(grid);
    const foot = hasFooter ? pen.rule(bottom ?? belowHeader, names) : pen.rule(bottom);
    parts = [pen.rule(top ?? belowHeader, names), body, foot];
  } else {
    const head = grid.header ? [pen.tallRow(grid.header, true), pen.rule(belowHeader)] : [];
    parts = [pen.rule(top), ...head, body, ...(hasFooter ? head.toReversed() : []), pen.rule(bottom)];
  }
  return parts.filter((part) => part !== undefined).join("\n");
}

export function putsHeaderOnBorder({ headerOnBorder, theme }: TableSettings): boolean {
  return headerOnBorder && (theme.top ?? theme.header) !== undefined;
}

function hasHeaderOnBorder(grid: Grid, settings: TableSettings): boolean {
  return grid.header !== undefined && putsHeaderOnBorder(settings);
}

function headerOnOneLine({ header = [] }: Grid): Cell[] {
  return header.map((cell) => cell.withText(cell.lines.join("")));
}

function widthOf(cell: Cell): number {
  return cell.width;
}

/** Draws the rows and rules of one table. */
class Pen {
  private readonly settings: TableSettings;
  private readonly widths: readonly number[];
  private readonly shownCount: number;
  private readonly borderSgr: string;
  private readonly ellipsis: Cell;
  private readonly lineStart: string;
  private readonly divider: string;
  private readonly lineEnd: string;

  constructor({ widths, hidesColumns }: Fit, { settings, cells }: Canvas) {
    const { theme } = settings;
    const [before, after] = [spaces(settings.padLeft), spaces(settings.padRight)];
    this.settings = settings;
    this.widths = hidesColumns ? [...widths, ELLIPSIS.length] : widths;
    this.shownCount = widths.length;
    this.borderSgr = cells.sgr("separator");
    this.ellipsis = new Cell(ELLIPSIS, "left", "");
    this.lineStart = this.border(theme.left) + before;
    this.divider = after + this.border(theme.divider) + before;
    this.lineEnd = after + this.border(theme.right);
  }

  /** A horizontal line, perhaps with the columns' names set into it. */
  rule(rule: Rule | undefined, names?: readonly Cell[]): string | undefined {
    if (!rule) return undefined;
    const [left, fill, cross, right] = rule;
    const { padLeft, padRight } = this.settings;
    if (!names) {
      return this.border(
        left + this.widths.map((width) => fill.repeat(padLeft + width + padRight)).join(cross) + right,
      );
    }
    let line = "";
    let border = left;
    this.widths.forEach((width, column) => {
      const name = (column < this.shownCount ? names[column] : this.ellipsis).cut(width, "");
      const before = indentOf("centre", width - name.width);
      line += this.border(border + fill.repeat(padLeft + before)) + paint(name.sgr, name.text);
      border = fill.repeat(width - name.width - before + padRight) + (column < this.widths.length - 1 ? cross : right);
    });
    return line + this.border(border);
  }

  rows(rows: Grid["rows"], between: Rule | undefined): string {
    const separator = between ? `\n${this.rule(between)}\n` : "\n";
    const sheet = new TextSheet(rows.length * (totalWidth(this.widths, this.settings) + separator.length));
    rows.forEach((cells, index) => {
      if (index > 0) sheet.add(0, separator);
      if (this.isFlat(cells)) this.addFlatRow(cells, sheet);
      else sheet.add(0, this.tallRow(cells, false));
    });
    return sheet.toString();
  }

  private isFlat(cells: readonly Cell[]): boolean {
    for (let column = 0; column < cells.length; column++) {
      const { isOneLine, width } = cells[column];
      if (!isOneLine || (column < this.shownCount && width > this.widths[column])) return false;
    }
    return true;
  }

  private addFlatRow(cells: readonly Cell[], sheet: TextSheet): void {
    const { widths, shownCount } = this;
    sheet.add(0, this.lineStart);
    for (let column = 0; column < widths.length; column++) {
      const { text, width, alignment, sgr } = column < shownCount ? cells[column] : this.ellipsis;
      const spare = widths[column] - width;
      const indent = indentOf(alignment, spare);
      sheet.add(indent, paint(sgr, text));
      sheet.add(spare - indent, column < widths.length - 1 ? this.divider : this.lineEnd);
    }
  }

  tallRow(cells: readonly Cell[], isHeader: boolean): string {
    const columns = this.widths.map((width, column) =>
      this.linesOf(column < this.shownCount ? cells[column] : this.ellipsis, width, isHeader),
    );
    const hidden = cells.slice(this.shownCount).map((cell) => cell.lines);
    const height = [...columns, ...hidden].reduce((tallest, lines) => Math.max(tallest, lines.length), 0);
    const lineAt = (_: unknown, index: number) => {
      const parts = columns.map((lines, column) => lines[index] ?? spaces(this.widths[column]));
      return this.lineStart + parts.join(this.divider) + this.lineEnd;
    };
    return Array.from({ length: height }, lineAt).join("\n");
  }

  private linesOf(cell: Cell, width: number, isHeader: boolean): string[] {
    const { cutSuffix, keepsWords } = this.settings;
    const fitted = cutSuffix === undefined ? cell.wrapped(width, keepsWords) : cell.cut(width, cutSuffix);
    // A header is aligned as a block, so that its lines start level.
    return fitted.lines.map((line) => {
      const lineWidth = displayWidth(line);
      const blockWidth = isHeader ? fitted.width : lineWidth;
      return place(paint(cell.sgr, line) + spaces(blockWidth - lineWidth), cell.alignment, width - blockWidth);
    });
  }

  private border(text: string): string {
    return text && paint(this.borderSgr, text);
  }
}

function place(text: string, alignment: Alignment, spare: number): string {
  const indent = indentOf(alignment, spare);
  return spaces(indent) + text + spaces(spare - indent);
}

function indentOf(alignment: Alignment, spare: number): number {
  if (alignment === "left") return 0;
  return alignment === "right" ? spare : spare >> 1;
}

const SHORT_RUNS = Array.from({ length: 64 }, (_, count) => " ".repeat(count));

function spaces(count: number): string {
  return SHORT_RUNS[count] ?? " ".repeat(Math.max(0, count));
}
