import { databaseAt } from "../../src/database/database.ts";
import { asRecord, insertRows } from "../../src/database/insert.ts";
import { quoteName } from "../../src/database/sql-text.ts";
import { columnTypeFor } from "../../src/database/sql-values.ts";
import { defineCommand, genericError, option, type Rec, required, t, type Value, wait } from "../../src/kit.ts";
import { expandHome } from "../../src/runtime/expand-path.ts";
import { absolutePath } from "../../src/system/paths.ts";

export const intoSqlite = defineCommand({
  name: "into sqlite",
  category: "conversions",
  summary: "Add rows to a table in a SQLite file, making the file and the table if need be.",
  details:
    "Either every row is added or none is. A new column takes its type from its first value that is not null. " +
    "Lists and records are stored as JSON.",
  keywords: ["database", "insert", "save"],
  io: ["table -> nothing", "record -> nothing"],
  takes: "rows",
  args: { fileName: required(t.string, "The database's path.") },
  flags: { tableName: option(t.string, "t", "The table to add to; `main` if left out.") },
  examples: [
    {
      about: "Store rows and read them back",
      code: "[[day mm]; [mon 4] [tue 0]] | into sqlite rain.db -t week; open rain.db | get week.mm",
      result: "[4 0]",
    },
  ],
  *run(input, { fileName, tableName = "main" }, call) {
    // The rows are gathered first, so that the file is never locked while a slow stream runs.
    const rows = yield* wait(input.map((row) => asRecord(row, call)).collect());
    const columns = columnDefinitions(rows);
    if (rows.length > 0 && columns.length === 0) {
      throw genericError("Failed to create table", call.inputSpan, "a table needs at least one column");
    }
    const database = databaseAt(absolutePath(call.context, expandHome(call.context, fileName)), call.head, true);
    database.use("Failed to write to SQLite database", call.spans.fileName, (connection) => {
      if (rows.length === 0) return connection.ensureHeader();
      connection.atomically(() => {
        connection.query(`CREATE TABLE IF NOT EXISTS ${quoteName(tableName)} (${columns.join(", ")})`);
        insertRows(connection, tableName, rows, call.inputSpan);
      });
    });
    return null;
  },
});

function columnDefinitions(rows: readonly Rec[]): string[] {
  const samples = new Map<string, Value>();
  for (const row of rows) {
    row.names.forEach((name, position) => {
      if ((samples.get(name) ?? null) === null) samples.set(name, row.cells[position]);
    });
  }
  return [...samples].map(([name, sample]) => `${quoteName(name)} ${columnTypeFor(sample)}`);
}
