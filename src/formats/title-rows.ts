export const ROWS_TO_JUDGE = 50;
const MAX_TITLE_ROWS = 5;

/** How many of a table's first rows are certainly a title: each has one cell, and a header and regular rows follow. */
export function titleRows(rows: readonly (readonly string[])[]): number {
  const count = rows.findIndex((cells) => cells.slice(1).some((cell) => cell.trim() !== ""));
  if (count <= 0 || count > MAX_TITLE_ROWS) return 0;
  const [header, ...body] = rows.slice(count);
  const isNumber = (cell: string) => /^[+-]?[\d.,]+$/.test(cell);
  const isName = (cell: string) => cell.trim() !== "" && !isNumber(cell);
  if (body.length === 0 || !header.every(isName) || body.some((cells) => cells.length !== header.length)) return 0;
  // One column of "Doe, Jane" also has a narrow first row; numbers under a name, or a wide table, rule that out.
  const hasNumbers = header.some((_, column) => body.some((cells) => isNumber(cells[column])));
  return hasNumbers || (header.length > 2 && !header.some((name) => name.startsWith(" "))) ? count : 0;
}
