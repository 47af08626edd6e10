import { paint } from "../terminal/style.ts";
import { displayWidth } from "../terminal/width.ts";
import { Rec } from "../values/record.ts";
import { isList, type List, type Value } from "../values/value.ts";
import type { Cell } from "./cell.ts";
import type { Canvas } from "./draw-grid.ts";
import { ELLIPSIS } from "./fit.ts";
import type { Theme } from "./themes.ts";

/** A cell, or boxes side by side or one above another. Its size includes the lines on its left and top. */
type Box = { readonly width: number; readonly height: number } & (
  | { readonly kind: "cell"; readonly cell: Cell }
  | { readonly kind: "row" | "column"; readonly parts: readonly Box[] }
);

const LONGEST_UNWRAPPED = 50;
const WRAPPED_WIDTH = 30;
/** The directions in which lines leave a point. */
const [UP, DOWN, LEFT, RIGHT] = [1, 2, 4, 8];

/** Nested data as one table whose cells are subdivided, and not as tables within tables. */
export function drawCollapsed(value: Rec | List, canvas: Canvas): string | undefined {
  const { theme, width } = canvas.settings;
  const builder = new BoxBuilder(canvas);
  const box = builder.narrowed(
    builder.of(value),
    width - theme.left.length - theme.right.length + theme.divider.length,
  );
  return box && new Sheet(box, canvas).toString();
}

class BoxBuilder {
  private readonly canvas: Canvas;

  constructor(canvas: Canvas) {
    this.canvas = canvas;
  }

  of(value: Value): Box {
    const { cells } = this.canvas;
    if (value instanceof Rec && value.size > 0) {
      const keys = value.names.map((name) => this.cell(cells.key(name)));
      const { width } = join("column", keys);
      const rows = keys.map((key, position) => join("row", [{ ...key, width }, this.of(value.cells[position])]));
      return join("column", rows);
    }
    if (isList(value) && value.length > 0) return this.ofList(value);
    const cell = value instanceof Rec || isList(value) ? cells.text("") : cells.field(value);
    return this.cell(cell.width > LONGEST_UNWRAPPED ? cell.wrapped(WRAPPED_WIDTH, false) : cell);
  }

  /** The box within a width, with dots for what is left out. */
  narrowed(box: Box, width: number): Box | undefined {
    if (box.width <= width) return box;
    const dots = this.cell(this.canvas.cells.text(ELLIPSIS));
    if (dots.width > width) return undefined;
    if (box.kind === "cell") return dots;
    if (box.kind === "column") {
      return join(
        "column",
        box.parts.map((part) => this.narrowed(part, width) ?? dots),
      );
    }
    const parts: Box[] = [];
    let left = width;
    for (const [position, part] of box.parts.entries()) {
      const fitted = this.narrowed(part, position < box.parts.length - 1 ? left - dots.width : left);
      parts.push(fitted ?? dots);
      if (!fitted) break;
      left -= fitted.width;
    }
    return join("row", parts);
  }

  private ofList(items: List): Box {
    const names = items[0] instanceof Rec ? items[0].names : [];
    const isAlike = (item: Value): item is Rec =>
      item instanceof Rec && item.size === names.length && item.names.every((name, index) => name === names[index]);
    if (names.length === 0 || !items.every(isAlike)) {
      return join(
        "column",
        items.map((item) => this.of(item)),
      );
    }
    const columnAt = (name: string, position: number) =>
      join("column", [this.cell(this.canvas.cells.key(name)), ...items.map((item) => this.of(item.cells[position]))]);
    return join("row", names.map(columnAt));
  }

  private cell(cell: Cell): Box {
    const { theme, padLeft, padRight } = this.canvas.settings;
    const width = cell.width + padLeft + padRight + theme.divider.length;
    return { kind: "cell", cell, width, height: cell.lines.length + (theme.header ? 1 : 0) };
  }
}

function join(kind: "row" | "column", parts: readonly Box[]): Box {
  const sum = (size: "width" | "height") => parts.reduce((total, part) => total + part[size], 0);
  const max = (size: "width" | "height") => parts.reduce((most, part) => Math.max(most, part[size]), 0);
  return kind === "row"
    ? { kind, parts, width: sum("width"), height: max("height") }
    : { kind, parts, width: max("width"), height: sum("height") };
}

/** Cells are placed first and their outlines merged, so that each junction gets the character that joins them. */
class Sheet {
  private readonly canvas: Canvas;
  private readonly theme: Theme;
  private readonly outlines: Uint8Array[];
  private readonly texts: Map<number, string>[];

  constructor(box: Box, canvas: Canvas) {
    this.canvas = canvas;
    this.theme = canvas.settings.theme;
    const height = box.height + (this.theme.header ? 1 : 0);
    this.outlines = Array.from({ length: height }, () => new Uint8Array(box.width + this.theme.divider.length));
    this.texts = this.outlines.map(() => new Map());
    this.place(box, 0, 0, box.width, box.height);
  }

  toString(): string {
    const drawLine = (outline: Uint8Array, y: number) => {
      let line = "";
      for (let x = 0; x < outline.length; ) {
        const text = this.texts[y].get(x);
        line += text || this.junction(outline[x], x, y);
        x += text ? Math.max(1, displayWidth(text)) : 1;
      }
      return line;
    };
    return this.outlines.map(drawLine).join("\n");
  }

  /** The last part of a box takes whatever room is spare. */
  private place(box: Box, x: number, y: number, width: number, height: number): void {
    if (box.kind === "cell") {
      this.placeCell(box.cell, x, y, width, height);
      return;
    }
    let offset = 0;
    box.parts.forEach((part, position) => {
      const isLast = position === box.parts.length - 1;
      if (box.kind === "row") this.place(part, x + offset, y, isLast ? width - offset : part.width, height);
      else this.place(part, x, y + offset, width, isLast ? height - offset : part.height);
      offset += box.kind === "row" ? part.width : part.height;
    });
  }

  private placeCell(cell: Cell, x: number, y: number, width: number, height: number): void {
    const hasRules = this.theme.header !== undefined;
    const textX = x + this.theme.divider.length + this.canvas.settings.padLeft;
    cell.lines.forEach((line, index) => {
      if (displayWidth(line) > 0) this.texts[y + index + Number(hasRules)].set(textX, paint(cell.sgr, line));
    });
    for (const edge of this.theme.divider ? [x, x + width] : []) {
      for (let line = y; line < y + height; line++) {
        this.outlines[line][edge] |= DOWN;
        if (hasRules) this.outlines[line + 1][edge] |= UP;
      }
    }
    for (const edge of hasRules ? [y, y + height] : []) {
      for (let column = x; column < x + width; column++) {
        this.outlines[edge][column] |= RIGHT;
        this.outlines[edge][column + 1] |= LEFT;
      }
    }
  }

  private junction(directions: number, x: number, y: number): string {
    const { left, divider, right, top, header, bottom } = this.theme;
    const isRightEdge = x === this.outlines[y].length - 1;
    if (directions === 0) return " ";
    if (!(directions & (LEFT | RIGHT)) || !top || !header || !bottom) {
      return x === 0 ? left : isRightEdge ? right : divider;
    }
    const isOuter = y === 0 || y === this.outlines.length - 1;
    const crossed = directions & UP ? (directions & DOWN ? header : bottom) : top;
    if (!(directions & (UP | DOWN))) return (isOuter ? (y === 0 ? top : bottom) : header)[1];
    if (!(directions & LEFT)) return crossed[0] || (x === 0 ? "" : divider);
    if (!(directions & RIGHT)) return crossed[3] || (isRightEdge ? "" : divider);
    return crossed[2];
  }
}
