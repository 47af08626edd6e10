import { paint } from "../terminal/style.ts";
import { Rec } from "../values/record.ts";
import { isList, type List, type Value } from "../values/value.ts";
import { Cell, type Grid } from "./cell.ts";
import { type Canvas, drawGrid, drawWithin, naturalWidths } from "./draw-grid.ts";
import { ELLIPSIS, totalWidth } from "./fit.ts";
import { indexCells, indexHeader, shapeOf } from "./summary-view.ts";
import type { TableOptions } from "./table-settings.ts";

/** A cell, and how many rows the tables in it have. */
interface Entry {
  readonly cell: Cell;
  readonly rowCount: number;
  readonly isTable: boolean;
}

/** A table that takes more than this share of its room is stretched to take all of it. */
const STRETCH_ABOVE = 0.8;

/** Draws lists and records with a table in each cell that holds another, as far as the width allows. */
export class ExpandedView {
  private readonly canvas: Canvas;
  private readonly depth: number;
  private readonly flattenSeparator: string | undefined;
  private readonly padding: number;

  constructor(canvas: Canvas, { depth = Infinity, flattenSeparator }: TableOptions) {
    this.canvas = canvas;
    this.depth = depth;
    this.flattenSeparator = flattenSeparator;
    this.padding = canvas.settings.padLeft + canvas.settings.padRight;
  }

  drawList(items: List, firstIndex: number): string | undefined {
    const { width } = this.canvas.settings;
    const grid = this.listGrid(items, width, this.depth, firstIndex);
    return grid && this.drawStretched(grid, width);
  }

  drawRecord(record: Rec): string | undefined {
    return this.recordTable(record, this.canvas.settings.width, this.depth)?.cell.text;
  }

  private recordTable(record: Rec, width: number, depth: number): Entry | undefined {
    const { cells, settings } = this.canvas;
    const keys = record.names.map((name) => cells.key(name));
    const room = width - totalWidth([widest(keys), 0], settings);
    if (room < 0 || record.size === 0) return undefined;
    const entries = record.cells.map((value) => this.field(value, room, depth));
    const rows = entries.map(({ cell, isTable }, position) => {
      const key = keys[position];
      // A name stands level with the first row of its table, not with the top border.
      return [isTable && settings.theme.top && key.text ? key.withText(`\n${key.text}`) : key, cell];
    });
    const nestedRows = countRows(entries);
    return tableEntry(this.drawStretched({ header: undefined, rows, nestedRows }, width), nestedRows);
  }

  private field(value: Value, width: number, depth: number): Entry {
    const plain = () => this.canvas.cells.field(value);
    if (depth <= 0) return { cell: plain(), rowCount: 1, isTable: false };
    return this.nestedTable(value, width, depth) ?? this.textEntry(plain(), width);
  }

  private item(value: Value, width: number, depth: number): Entry {
    const { cells } = this.canvas;
    if (depth > 0 && this.flattenSeparator !== undefined && isList(value) && !value.some(isNested)) {
      const texts = value.map((item) => cells.value(item)).map(({ sgr, text }) => paint(sgr, text));
      return this.textEntry(cells.text(texts.join(this.flattenSeparator)), width);
    }
    return (depth > 0 ? this.nestedTable(value, width, depth) : undefined) ?? this.textEntry(cells.value(value), width);
  }

  private nestedTable(value: Value, width: number, depth: number): Entry | undefined {
    if (value instanceof Rec) return this.recordTable(value, width, depth - 1);
    const grid = isList(value) ? this.listGrid(value, width, depth - 1, 0) : undefined;
    return grid && tableEntry(drawWithin(grid, width, this.canvas), grid.nestedRows ?? 0);
  }

  private textEntry(cell: Cell, width: number): Entry {
    return { cell: cell.wrapped(width, this.canvas.settings.keepsWords), rowCount: 1, isTable: false };
  }

  private listGrid(items: List, width: number, depth: number, firstIndex: number): Grid | undefined {
    if (items.length === 0 || width < 3) return undefined;
    const { names, isNumbered } = shapeOf(items, this.canvas.settings);
    const indexes = isNumbered ? indexCells(items, firstIndex, names.length > 0, this.canvas) : undefined;
    if (names.length > 0) return this.columnsGrid(items as readonly Rec[], names, indexes, width, depth);
    const room = width - 2 - this.padding - (indexes ? widest(indexes) + this.padding + 1 : 0);
    if (room <= 0) return undefined;
    const entries = items.map((item) => this.item(item, room, depth));
    const rows = entries.map(({ cell }, position) => (indexes ? [indexes[position], cell] : [cell]));
    return { header: undefined, rows, nestedRows: countRows(entries) };
  }

  /** Columns take the room that they want from left to right, each leaving enough for a `...` column. */
  private columnsGrid(
    records: readonly Rec[],
    names: readonly string[],
    indexes: readonly Cell[] | undefined,
    width: number,
    depth: number,
  ): Grid | undefined {
    const { cells, settings } = this.canvas;
    const overhead = this.padding + 1;
    const ellipsisWidth = ELLIPSIS.length + overhead;
    const columns: (readonly Cell[])[] = indexes ? [[indexHeader(this.canvas), ...indexes]] : [];
    let left = width - 1 - (indexes ? widest(columns[0]) + overhead : 0);
    let nestedRows = 0;
    let shown = 0;
    for (; shown < names.length && left > overhead; shown++) {
      let room = left - overhead;
      const following = names.length - shown - 1;
      const reserved = following > 1 ? ellipsisWidth : following * (overhead + 1);
      if (room > reserved) room -= reserved;
      const entries = records.map((record) => {
        const value = record.get(names[shown]);
        return value === undefined ? this.textEntry(cells.missing, room) : this.item(value, room, depth);
      });
      const header = cells.header(names[shown]).wrapped(room, settings.keepsWords);
      const column = [header, ...entries.map(({ cell }) => cell)];
      columns.push(column);
      left -= widest(column) + overhead;
      nestedRows = Math.max(nestedRows, countRows(entries));
    }
    if (shown === 0) return undefined;
    if (shown < names.length) {
      while (left < ellipsisWidth && columns.length > 0) left += widest(columns.pop() ?? []) + overhead;
      columns.push([cells.text(ELLIPSIS), ...records.map(() => cells.text(ELLIPSIS))]);
    }
    const rows = records.map((_, position) => columns.map((column) => column[position + 1]));
    return { header: columns.map((column) => column[0]), rows, nestedRows };
  }

  private drawStretched(grid: Grid, width: number): string | undefined {
    const widths = naturalWidths(grid, this.canvas.settings);
    const used = totalWidth(widths, this.canvas.settings);
    if (used >= width || used / width <= STRETCH_ABOVE) return drawWithin(grid, width, this.canvas);
    for (let spare = 0; spare < width - used; spare++) widths[spare % widths.length]++;
    return drawGrid(grid, { widths, hidesColumns: false }, this.canvas);
  }
}

function tableEntry(text: string | undefined, rowCount: number): Entry | undefined {
  return text === undefined ? undefined : { cell: new Cell(text, "left", ""), rowCount, isTable: true };
}

function isNested(value: Value): boolean {
  return value instanceof Rec || isList(value);
}

function widest(cells: readonly Cell[]): number {
  return cells.reduce((width, cell) => Math.max(width, cell.width), 0);
}

function countRows(entries: readonly Entry[]): number {
  return entries.reduce((count, entry) => count + entry.rowCount, 0);
}
