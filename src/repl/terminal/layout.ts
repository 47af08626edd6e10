import { isColourEscape, splitEscapes } from "../../terminal/escapes.ts";
import { RESET } from "../../terminal/style.ts";
import { displayWidth, isPrintableAscii, visibleCharacters } from "../../terminal/width.ts";

export interface Row {
  text: string;
  width: number;
  /** It runs on into the next row, so the terminal keeps them as one line when copying and resizing. */
  wraps: boolean;
}

export interface Position {
  readonly row: number;
  readonly column: number;
}

const TAB_STOP = 4;

/** Styled text, broken into rows where the terminal will break it. */
export class Layout {
  readonly columns: number;
  readonly rows: Row[] = [{ text: "", width: 0, wraps: false }];
  cursor: Position = { row: 0, column: 0 };
  /** Repeated on each row, so that any row can be drawn without those above it. */
  private style = "";

  constructor(columns: number) {
    this.columns = columns;
  }

  get last(): Row {
    return this.rows[this.rows.length - 1];
  }

  add(text: string): void {
    splitEscapes(text).forEach((part, index) => {
      if (index % 2 === 1) return this.addEscape(part);
      if (isPrintableAscii(part) && this.last.width + part.length <= this.columns) return this.put(part, part.length);
      for (const character of visibleCharacters(part.replaceAll("\r", ""))) this.addCharacter(character);
    });
  }

  /** Adds rows that were made to fit. */
  addLines(lines: readonly string[]): void {
    for (const line of lines) {
      const text = clip(line, this.columns);
      this.rows.push({ text, width: displayWidth(text), wraps: false });
    }
  }

  /** Puts the cursor where the next character, of this width, will go. */
  markCursor(width = 1): void {
    this.makeRoom(width);
    this.cursor = { row: this.rows.length - 1, column: this.last.width };
  }

  /** Sets text against the right edge of a row, if there is room. */
  alignRight(index: number, text: string): void {
    const row = this.rows[index];
    const gap = this.columns - 1 - row.width - displayWidth(text);
    if (text === "" || gap < 2) return;
    row.text += RESET + " ".repeat(gap) + text;
    row.width = this.columns - 1;
  }

  private addEscape(sequence: string): void {
    this.last.text += sequence;
    if (isColourEscape(sequence)) this.style = sequence === RESET ? "" : this.style + sequence;
  }

  private addCharacter(character: string): void {
    if (character === "\n") {
      this.startRow();
    } else if (character === "\t") {
      this.add(" ".repeat(TAB_STOP - (this.last.width % TAB_STOP)));
    } else {
      const width = displayWidth(character);
      this.makeRoom(width);
      this.put(character, width);
    }
  }

  private makeRoom(width: number): void {
    if (this.last.width + width <= this.columns) return;
    const gap = this.columns - this.last.width;
    this.put(" ".repeat(gap), gap);
    this.last.wraps = true;
    this.startRow();
  }

  private put(text: string, width: number): void {
    this.last.text += text;
    this.last.width += width;
  }

  private startRow(): void {
    this.rows.push({ text: this.style, width: 0, wraps: false });
  }
}

/** One line of styled text, cut to a width with an ellipsis. */
export function clip(line: string, columns: number): string {
  if (displayWidth(line) <= columns) return line;
  if (columns <= 1) return "…".repeat(Math.max(0, columns));
  const layout = new Layout(columns - 1);
  layout.add(line);
  return `${layout.rows[0].text}…${line.includes("\x1b") ? RESET : ""}`;
}

/** One line at exactly this width. */
export function fit(line: string, columns: number, align: "left" | "right" = "left"): string {
  const text = clip(line, columns);
  const padding = " ".repeat(Math.max(0, columns - displayWidth(text)));
  return align === "left" ? text + padding : padding + text;
}

/** Shows control characters as symbols, so that data cannot command the terminal. The length stays the same. */
export function showControls(text: string): string {
  const symbol = (control: string) => (control < " " ? String.fromCharCode(0x2400 + control.charCodeAt(0)) : "\ufffd");
  return text.replace(/[\0-\x08\x0b-\x1f\x7f-\x9f]/g, symbol);
}

export function oneLine(text: string): string {
  return showControls(text).replaceAll("\n", "↵").replaceAll("\t", " ");
}
