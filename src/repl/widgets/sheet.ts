import { stripAnsi } from "../../terminal/escapes.ts";
import { CustomValue } from "../../values/custom-value.ts";
import { Rec } from "../../values/record.ts";
import { isList, type Value } from "../../values/value.ts";

const BYTES_PER_ROW = 16;

/** One value as the viewer's grid of cells, with the cursor and the scroll position in it. */
export class Sheet {
  readonly title: string;
  readonly value: Value;
  /** Text and bytes are shown whole, and scroll sideways by characters. */
  readonly isText: boolean;
  row = 0;
  column = 0;
  top = 0;
  left = 0;
  private readonly rows: readonly Value[];
  private readonly labels: readonly string[] | undefined;
  private readonly names = new Set<string>();
  private scannedRows = 0;
  private hasPlainRows = false;

  /** A list may go on growing. */
  constructor(title: string, given: Value) {
    const value = given instanceof CustomValue ? given.toPlain() : given;
    this.title = title;
    this.value = value;
    this.isText = typeof value === "string" || value instanceof Uint8Array;
    this.labels = value instanceof Rec ? value.names : undefined;
    if (typeof value === "string") this.rows = stripAnsi(value).replaceAll("\t", "    ").split(/\r?\n/);
    else if (value instanceof Uint8Array) this.rows = hexadecimalLines(value);
    else if (value instanceof Rec) this.rows = value.cells;
    else this.rows = isList(value) ? value : [value];
  }

  get length(): number {
    return this.rows.length;
  }

  get isRecord(): boolean {
    return this.labels !== undefined;
  }

  /** Undefined stands for the column of rows that are not records. */
  get columns(): (string | undefined)[] {
    let lastSeen: unknown;
    for (; this.scannedRows < this.rows.length; this.scannedRows++) {
      const row = this.rows[this.scannedRows];
      if (this.isRecord || !(row instanceof Rec)) this.hasPlainRows = true;
      else if (row.columns !== lastSeen) for (const name of row.names) this.names.add(name);
      if (row instanceof Rec) lastSeen = row.columns;
    }
    return this.hasPlainRows || this.names.size === 0 ? [...this.names, undefined] : [...this.names];
  }

  label(row: number): string {
    return this.labels?.[row] ?? String(row);
  }

  cell(index: number, column: string | undefined): Value | undefined {
    const row = this.rows[index];
    if (this.isRecord || !(row instanceof Rec)) return column === undefined ? row : undefined;
    return column === undefined ? undefined : row.get(column);
  }

  get current(): Value | undefined {
    return this.isText ? this.value : this.cell(this.row, this.columns[this.column]);
  }

  /** The whole row under the cursor. */
  get currentRow(): Value | undefined {
    return this.rows[this.row];
  }

  moveTo(row: number, column = this.column): void {
    this.row = Math.max(0, Math.min(row, this.length - 1));
    this.column = Math.max(0, Math.min(column, this.columns.length - 1));
  }

  /** Moves to the next cell that passes a test, going round at the ends. */
  find(accepts: (cell: Value, row: number) => boolean, direction: 1 | -1): boolean {
    const { columns } = this;
    const count = this.length * columns.length;
    for (let step = 1; step <= count; step++) {
      const position = (this.row * columns.length + this.column + direction * step + count) % count;
      const row = Math.floor(position / columns.length);
      const cell = this.cell(row, columns[position % columns.length]);
      if (cell === undefined || !accepts(cell, row)) continue;
      this.moveTo(row, position % columns.length);
      return true;
    }
    return false;
  }
}

function hexadecimalLines(bytes: Uint8Array): string[] {
  return Array.from({ length: Math.ceil(bytes.length / BYTES_PER_ROW) }, (_, row) => {
    const start = row * BYTES_PER_ROW;
    const piece = Buffer.from(bytes.subarray(start, start + BYTES_PER_ROW));
    const digits = piece
      .toString("hex")
      .replace(/../g, "$& ")
      .padEnd(BYTES_PER_ROW * 3);
    return `${start.toString(16).padStart(8, "0")}  ${digits} ${piece.toString("latin1").replace(/[^ -~]/g, ".")}`;
  });
}
