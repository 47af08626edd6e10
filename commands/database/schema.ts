import { Database } from "../../src/database/database.ts";
import { defineCommand, Rec } from "../../src/kit.ts";

/** The parts of a table's description, each with the query that lists it. */
const PARTS = {
  columns: `SELECT cid, name, type, "notnull", dflt_value AS "default", pk FROM pragma_table_info(?1)`,
  constraints: `SELECT list.name, info.name AS column_name, list.origin
    FROM pragma_index_list(?1) list, pragma_index_info(list.name) info WHERE list.origin <> 'c'`,
  foreign_keys: `SELECT "from" AS column_name, "table" AS ref_table, "to" AS ref_column FROM pragma_foreign_key_list(?1)`,
  indexes: `SELECT known.name, info.name AS column_name, info.seqno
    FROM sqlite_master known, pragma_index_info(known.name) info WHERE known.type = 'index' AND known.tbl_name = ?1`,
};

export const schema = defineCommand({
  name: "schema",
  category: "database",
  summary: "Describe the tables of a SQLite database: their columns, constraints, foreign keys and indexes.",
  keywords: ["sqlite", "structure"],
  io: ["any -> any"],
  takes: "value",
  effects: "reads",
  examples: [
    {
      about: "See what types the columns were given",
      code: "{pet: Rex, age: 3} | into sqlite kennel.db; open kennel.db | schema | get tables.main.columns.type",
      result: "[TEXT INTEGER]",
    },
  ],
  run: (input, _args, call) =>
    Database.from(input, call.inputSpan).use("Failed to read the schema", call.head, (connection) => {
      const listPart = (sql: string, table: string) =>
        connection.query(sql, [table]).map((row) => row.mapCells((cell) => String(cell ?? "")));
      const describe = (table: string) =>
        Rec.fromEntries(Object.entries(PARTS).map(([part, sql]) => [part, listPart(sql, table)]));
      return Rec.of({ tables: Rec.fromEntries(connection.tableNames().map((table) => [table, describe(table)])) });
    }),
});
