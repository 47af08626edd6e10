import { displayWidth } from "../terminal/width.ts";
import { closeEachLine, cutLine, wrapText } from "../terminal/wrap.ts";

export type Alignment = "left" | "centre" | "right";

/** The text of one cell, ready to be laid out. */
export class Cell {
  readonly text: string;
  /** That of its widest line. */
  readonly width: number;
  readonly isOneLine: boolean;
  readonly alignment: Alignment;
  /** The escape sequence that colours each line, or "". */
  readonly sgr: string;

  /** `plainWidth` is given for a text that is known to be one line without escape sequences. */
  constructor(text: string, alignment: Alignment, sgr: string, plainWidth?: number) {
    this.text = text;
    this.alignment = alignment;
    this.sgr = sgr;
    this.isOneLine = plainWidth !== undefined || !text.includes("\n");
    this.width = plainWidth ?? (this.isOneLine ? displayWidth(text) : widestLine(text));
  }

  get lines(): string[] {
    return this.text.split("\n");
  }

  withText(text: string): Cell {
    return new Cell(text, this.alignment, this.sgr);
  }

  wrapped(width: number, keepWords: boolean): Cell {
    if (this.width <= width) return this;
    if (width <= 0) return this.withText("");
    const lines = wrapText(this.text, width, keepWords);
    return this.withText((this.text.includes("\x1b") ? closeEachLine(lines) : lines).join("\n"));
  }

  cut(width: number, suffix: string): Cell {
    if (this.width <= width) return this;
    const ending = cutLine(suffix, width);
    const room = width - displayWidth(ending);
    const shorten = (line: string) => (displayWidth(line) > width ? cutLine(line, room) + ending : line);
    return this.withText(this.lines.map(shorten).join("\n"));
  }
}

function widestLine(text: string): number {
  return text.split("\n").reduce((widest, line) => Math.max(widest, displayWidth(line)), 0);
}

/** Cells in rows and columns. Every row has the same length. */
export interface Grid {
  readonly header: readonly Cell[] | undefined;
  readonly rows: readonly (readonly Cell[])[];
  /** The rows of all the tables inside it too, for `footer_inheritance`. */
  readonly nestedRows?: number;
}

/** The width of each column's widest cell. */
export function columnWidths({ header, rows }: Grid): number[] {
  const widths = (header ?? rows[0]).map((cell) => cell.width);
  for (const row of rows) {
    for (let column = 0; column < row.length; column++) {
      if (row[column].width > widths[column]) widths[column] = row[column].width;
    }
  }
  return widths;
}
