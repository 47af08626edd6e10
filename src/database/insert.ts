import { type InputSite, wrongInputType } from "../diagnostics/common-errors.ts";
import type { Span } from "../source/source-file.ts";
import { Rec } from "../values/record.ts";
import { describeType } from "../values/type-of.ts";
import type { Value } from "../values/value.ts";
import type { Connection } from "./connection.ts";
import { quoteName } from "./sql-text.ts";
import { toSqlValue } from "./sql-values.ts";

export function asRecord(row: Value, site: InputSite): Rec {
  if (row instanceof Rec) return row;
  throw wrongInputType("record", describeType(row), site);
}

/** Adds records to a table. A column that a record lacks gets its default. */
export function insertRows(connection: Connection, table: string, rows: readonly Rec[], span: Span): void {
  let start = 0;
  while (start < rows.length) {
    const { columns } = rows[start];
    let end = start + 1;
    while (rows[end]?.columns === columns) end++;
    const values = rows.slice(start, end).map((row) => row.cells.map((cell) => toSqlValue(cell, span)));
    connection.runForEach(insertStatement(table, columns.names), values);
    start = end;
  }
}

function insertStatement(table: string, names: readonly string[]): string {
  const values = `(${names.map(quoteName).join(", ")}) VALUES (${names.map(() => "?").join(", ")})`;
  return `INSERT INTO ${quoteName(table)} ${names.length > 0 ? values : "DEFAULT VALUES"}`;
}
