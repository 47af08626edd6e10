import { RESET } from "../../terminal/style.ts";
import type { Layout, Position, Row } from "./layout.ts";
import type { Terminal } from "./terminal.ts";

const BEGIN_UPDATE = "\x1b[?2026h";
const END_UPDATE = "\x1b[?2026l";

/** Redraws a region at the bottom of the scrollback in place. It moves only relative to the cursor that it left. */
export class Painter {
  private readonly terminal: Terminal;
  private rows: readonly Row[] = [];
  private cursor: Position = { row: 0, column: 0 };
  private columns = 0;
  private drawn = "";

  constructor(terminal: Terminal) {
    this.terminal = terminal;
  }

  /** Moves to a fresh row if output stopped in the middle of one: a row's worth of spaces wraps only then. */
  start(): void {
    this.terminal.write(`${RESET}${" ".repeat(this.terminal.columns)}\r\x1b[K`);
    this.forget();
  }

  /** Shows as much of a layout as fits on the screen, around its cursor. */
  paint(layout: Layout): void {
    const top = Math.max(0, layout.cursor.row - this.terminal.rows + 1);
    const rows = layout.rows.slice(top, top + this.terminal.rows);
    const cursor = { row: layout.cursor.row - top, column: layout.cursor.column };
    const drawn = drawRows(rows, layout.columns) + up(rows.length - 1 - cursor.row) + toColumn(cursor.column);
    if (drawn === this.drawn && layout.columns === this.columns) return;
    this.terminal.write(BEGIN_UPDATE + this.toTop() + drawn + END_UPDATE);
    this.rows = rows;
    this.cursor = cursor;
    this.columns = layout.columns;
    this.drawn = drawn;
  }

  /** Leaves the whole of a layout in the scrollback, with the cursor below it. */
  commit(layout: Layout): void {
    this.terminal.write(`${this.toTop()}${drawRows(layout.rows, layout.columns)}\r\n`);
    this.forget();
  }

  /** Moves to the row under the region, where another program can draw and then erase itself. */
  stepAside(): void {
    const rowsDown = this.rows.length - this.cursor.row;
    this.terminal.write("\r\n".repeat(rowsDown));
    this.cursor = { row: this.rows.length, column: 0 };
    this.drawn = "";
  }

  erase(): void {
    this.terminal.write(`${this.toTop()}\x1b[K\x1b[C\x1b[J\r`);
    this.forget();
  }

  clearScreen(andScrollback: boolean): void {
    this.terminal.write(`\x1b[H\x1b[2J${andScrollback ? "\x1b[3J" : ""}`);
    this.forget();
  }

  private forget(): void {
    this.rows = [];
    this.cursor = { row: 0, column: 0 };
    this.drawn = "";
  }

  /** After a resize the terminal has wrapped our lines anew, so the rows above the cursor are counted anew. */
  private toTop(): string {
    const { columns } = this.terminal;
    let rowsAbove = 0;
    let lineWidth = 0;
    for (const row of this.rows.slice(0, this.cursor.row)) {
      lineWidth += row.width;
      if (row.wraps) continue;
      rowsAbove += Math.max(1, Math.ceil(lineWidth / columns));
      lineWidth = 0;
    }
    return `${up(rowsAbove + Math.floor((lineWidth + this.cursor.column) / columns))}\r`;
  }
}

/** Overwrites the old rows and then erases what is left, because erasing first flickers. */
function drawRows(rows: readonly Row[], columns: number): string {
  const draw = (row: Row, index: number) => {
    const next = rows[index + 1];
    const text = row.text + RESET;
    // Erasing at the right edge would take the last character with it, so a full last row is erased first.
    const isFull = row.width >= columns;
    if (!next) return isFull ? ` \x1b[J\r${text}` : `${text}\x1b[J`;
    if (row.wraps && next.width > 0) return text;
    return `${text}${isFull ? "" : "\x1b[K"}\r\n`;
  };
  return rows.map(draw).join("");
}

function up(count: number): string {
  return count > 0 ? `\x1b[${count}A` : "";
}

function toColumn(column: number): string {
  return `\x1b[${column + 1}G`;
}
