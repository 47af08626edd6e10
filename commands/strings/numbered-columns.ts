import { Columns } from "../../src/kit.ts";

const MAX_REMEMBERED = 256;
const byCount = new Map<number, Columns>();

/** column0, column1 and so on. Rows of equal width share them. */
export function numberedColumns(count: number): Columns {
  let columns = byCount.get(count);
  if (!columns) {
    columns = new Columns(Array.from({ length: count }, (_, index) => `column${index}`));
    if (byCount.size >= MAX_REMEMBERED) byCount.clear();
    byCount.set(count, columns);
  }
  return columns;
}
