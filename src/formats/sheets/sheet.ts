import { DateTime } from "../../values/dates/date-time.ts";
import { formatRfc3339, parseRfc3339 } from "../../values/dates/rfc3339.ts";
import { DEFAULT_DISPLAY, displayValue } from "../../values/display.ts";
import { Float, plainDigits, truncateToInt } from "../../values/numbers.ts";
import { Columns, Rec } from "../../values/record.ts";
import type { Value } from "../../values/value.ts";
import { distinctNames } from "../column-names.ts";
import { DataFault } from "../data-fault.ts";
import { MAX_SHEET_CELLS } from "../limits.ts";
import { ROWS_TO_JUDGE, titleRows } from "../title-rows.ts";

interface SheetOptions {
  readonly noheaders: boolean;
  /** Counted from zero; by default the first row that holds anything. */
  readonly firstRow: number | undefined;
  readonly preferIntegers: boolean;
  /** Pass over a title and empty rows. */
  readonly detect: boolean;
}

/** The filled cells of one sheet. */
export class Sheet {
  private readonly rows = new Map<number, Value[]>();
  private top = Infinity;
  private bottom = -1;
  private left = Infinity;
  private right = -1;

  set(row: number, column: number, value: Value): void {
    this.top = Math.min(this.top, row);
    this.bottom = Math.max(this.bottom, row);
    this.left = Math.min(this.left, column);
    this.right = Math.max(this.right, column);
    if (!((this.bottom + 1) * (this.right - this.left + 1) <= MAX_SHEET_CELLS)) {
      throw new DataFault(`a sheet spans more than ${MAX_SHEET_CELLS} cells`, 0);
    }
    const cells = this.rows.get(row) ?? [];
    cells[column] = value;
    this.rows.set(row, cells);
  }

  toTable({ noheaders, firstRow = this.top, preferIntegers, detect }: SheetOptions): Rec[] {
    const cellsOf = (row: number) => {
      const filled = this.rows.get(row);
      const cells: Value[] = [];
      for (let column = this.left; column <= this.right; column++) {
        const cell = filled?.[column] ?? null;
        const isWhole = preferIntegers && cell instanceof Float && Number.isInteger(cell.value);
        cells.push(isWhole ? (truncateToInt(cell.value) ?? cell) : cell);
      }
      return cells;
    };
    const rows: Value[][] = [];
    for (let row = firstRow; row <= this.bottom; row++) if (!detect || this.rows.has(row)) rows.push(cellsOf(row));
    const top = detect ? titleRows(rows.slice(0, ROWS_TO_JUDGE).map((cells) => cells.map(nameOf))) : 0;
    const header = rows[top] ?? [];
    const names = header.map((cell, index) => (noheaders || cell === null ? `column${index}` : nameOf(cell)));
    const columns = new Columns(distinctNames(names));
    return rows.slice(top + Number(!noheaders)).map((cells) => new Rec(columns, cells));
  }
}

function nameOf(cell: Value): string {
  if (cell instanceof Float) return plainDigits(cell.value);
  if (cell instanceof DateTime) return formatRfc3339(cell).replace(/(?:T00:00:00)?[+-]\d\d:\d\d$/, "");
  return displayValue(cell, DEFAULT_DISPLAY);
}

/** Spreadsheets keep what the clock on the wall showed, which is read in the local zone. */
export type Localizer = (wallClock: DateTime) => DateTime;

export function isoDate(text: string, localize: Localizer): Value {
  const date = parseRfc3339(text);
  if (!date) return text;
  return /T.*[Z+-]/.test(text) ? date : localize(date);
}
