import { DataFault } from "../data-fault.ts";
import { ROWS_TO_JUDGE, titleRows } from "../title-rows.ts";
import { type Dialect, RowScanner } from "./scanner.ts";

/** The start of a file: enough to see how it is laid out. */
export interface Head {
  readonly text: string;
  readonly ended: boolean;
}

export interface Layout {
  readonly dialect: Dialect;
  /** Where the header begins. */
  readonly start: number;
}

interface SampleRow {
  readonly cells: readonly string[];
  readonly start: number;
}

const SEPARATORS = [",", ";", "\t", "|"];
const SEPARATOR_LINE = /^"?sep=(.)"?[,;\t]*(?:\r\n?|\n)/i;

/** Finds the separator and the header of a file as a spreadsheet or a person saved it. */
export function detectLayout(head: Head, given: Layout, keepsSeparator: boolean): Layout {
  const declared = SEPARATOR_LINE.exec(head.text.slice(given.start, given.start + 200));
  const start = given.start + (declared?.[0].length ?? 0);
  const own = given.dialect.separator;
  const guesses = keepsSeparator ? [own] : [...new Set([own, ...SEPARATORS])];
  const candidates = declared ? [declared[1]] : guesses;
  const [first, ...rivals] = candidates.map((separator) => judge(head, { ...given.dialect, separator }, start));
  let best = first;
  for (const rival of rivals) {
    // A file that reads cleanly as it is named gives way only to `;` or tab, between which commas are decimal marks.
    const isWider = rival.fit === best.fit && rival.width > best.width && rival.dialect.separator !== "|";
    if (rival.fit > best.fit || (isWider && rival.fit > 0)) best = rival;
  }
  return best;
}

/** `fit` is the share of rows that are as wide as the header, or zero if the header is one cell. */
function judge(head: Head, dialect: Dialect, start: number): Layout & { fit: number; width: number } {
  const sample = sampleRows(head, { dialect, start }, ROWS_TO_JUDGE).filter(({ cells }) => !isEmptyRow(cells));
  const rows = sample.slice(titleRows(sample.map((row) => row.cells)));
  const widthOf = (row: SampleRow | undefined) => row?.cells.length ?? 0;
  const fits = ({ cells }: SampleRow, width: number) =>
    cells.length >= width && cells.slice(width).every((cell) => cell === "");
  const shareAt = (width: number) => rows.filter((row) => fits(row, width)).length / rows.length;
  const width = widthOf(rows[0]);
  return { dialect, start: rows[0]?.start ?? start, width, fit: width > 1 ? shareAt(width) : 0 };
}

/** Up to `count` rows as text. It stops at a fault, which the real reading will report. */
export function sampleRows(head: Head, { dialect, start }: Layout, count: number): SampleRow[] {
  const scanner = new RowScanner(dialect, head.text, head.ended);
  scanner.at = start;
  const rows: SampleRow[] = [];
  try {
    for (let cells = scanner.row(); cells && rows.length < count; cells = scanner.row()) {
      rows.push({ cells: cells as string[], start: scanner.rowStart });
    }
  } catch (error) {
    if (!(error instanceof DataFault)) throw error;
  }
  return rows;
}

/** A row of nothing but separators and spaces. A lone `""` is how one column holds an empty cell, so it counts. */
export function isEmptyRow(cells: readonly unknown[]): boolean {
  const isBlank = (cell: unknown) => typeof cell === "string" && /^[\s\x1a]*$/.test(cell);
  const first = cells[0];
  if (typeof first !== "string" || first.charCodeAt(0) > 0x20) return false;
  return cells.length === 1 ? first !== "" && isBlank(first) : cells.every(isBlank);
}
