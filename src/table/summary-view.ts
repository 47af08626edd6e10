import { type Columns, Rec } from "../values/record.ts";
import type { List } from "../values/value.ts";
import type { Cell } from "./cell.ts";
import { type Canvas, drawWithin, putsHeaderOnBorder } from "./draw-grid.ts";
import type { TableSettings } from "./table-settings.ts";

const INDEX_COLUMN = "index";

/** The columns that a list is drawn with. `names` is empty unless every item is a record. */
interface ListShape {
  readonly names: readonly string[];
  readonly isNumbered: boolean;
}

export function shapeOf(items: List, { indexMode }: TableSettings): ListShape {
  const names = columnNames(items);
  const isNumbered = indexMode === "auto" ? names.includes(INDEX_COLUMN) : indexMode !== "never";
  return { names: isNumbered ? names.filter((name) => name !== INDEX_COLUMN) : names, isNumbered };
}

export function columnNames(items: List): string[] {
  const names = new Set<string>();
  let previous: Columns | undefined;
  for (const item of items) {
    if (!(item instanceof Rec)) return [];
    if (item.columns === previous) continue;
    previous = item.columns;
    for (const name of item.names) names.add(name);
  }
  return [...names];
}

/** Each row's number, or its own `index` field. */
export function indexCells(items: List, first: number, hasHeader: boolean, { cells, settings }: Canvas): Cell[] {
  const alignment = hasHeader && putsHeaderOnBorder(settings) ? "left" : "right";
  return items.map((item, position) => {
    const own = item instanceof Rec ? item.get(INDEX_COLUMN) : undefined;
    return cells.index(own === undefined ? first + position : own, alignment);
  });
}

export function indexHeader({ cells }: Canvas): Cell {
  return cells.text("#", "right", cells.sgr("header", "#"));
}

/** A list with one line for each item, where a nested list or record is only described. */
export function drawSummaryList(
  items: List,
  firstIndex: number,
  favouredNames: List,
  canvas: Canvas,
): string | undefined {
  const { cells, settings } = canvas;
  const { names, isNumbered } = shapeOf(items, settings);
  const hasHeader = names.length > 0 || (isNumbered && columnNames(items).length > 0);
  const indexes = isNumbered ? indexCells(items, firstIndex, hasHeader, canvas) : [];
  const leading = isNumbered ? [indexHeader(canvas)] : [];
  const rows = items.map((item, position) => {
    if (!hasHeader) return [...indexes.slice(position, position + 1), cells.value(item)];
    const record = item as Rec;
    const row = new Array<Cell>(leading.length + names.length);
    if (isNumbered) row[0] = indexes[position];
    for (let column = 0; column < names.length; column++) {
      const value = record.names[column] === names[column] ? record.cells[column] : record.get(names[column]);
      row[leading.length + column] = value === undefined ? cells.missing : cells.value(value);
    }
    return row;
  });
  const header = hasHeader ? leading.concat(names.map((name) => cells.header(name))) : undefined;
  const favoured = favouredNames.map((name) => names.indexOf(name as string)).filter((column) => column >= 0);
  return drawWithin(
    { header, rows },
    settings.width,
    canvas,
    favoured.map((column) => column + leading.length),
  );
}

export function drawSummaryRecord(record: Rec, canvas: Canvas): string | undefined {
  const { cells, settings } = canvas;
  const rows = record.entries().map(([name, value]) => [cells.key(name), cells.field(value)]);
  return drawWithin({ header: undefined, rows }, settings.width, canvas);
}
