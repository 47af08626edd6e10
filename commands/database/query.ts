import type { Parameters } from "../../src/database/connection.ts";
import { Database } from "../../src/database/database.ts";
import { toSqlValue } from "../../src/database/sql-values.ts";
import {
  defineCommand,
  defineGroup,
  describeType,
  isList,
  option,
  Rec,
  required,
  type Span,
  t,
  typeMismatch,
  type Value,
} from "../../src/kit.ts";

export const query = defineGroup("query", "database", "Ask questions of data in its own query language.");

export const queryDb = defineCommand({
  name: "query db",
  category: "database",
  summary: "Run one SQL statement on a SQLite database.",
  details: "Pass values with --params and never by building the SQL from them, so that no text is taken for code.",
  keywords: ["sqlite", "sql", "select"],
  io: ["any -> any"],
  takes: "value",
  args: { sql: required(t.string, "The statement.") },
  flags: { params: option(t.any, "p", "A list of values for `?`, or a record of values for `:name`.") },
  examples: [
    {
      about: "Calculate in SQL",
      code: "stor open | query db 'SELECT ? * 2 AS twice' -p [21]",
      result: "[[twice]; [42]]",
    },
    {
      about: "Look rows up by a named parameter",
      code: `[[pet age]; [Rex 3] [Tom 9]] | into sqlite pets.db
open pets.db | query db 'SELECT pet FROM main WHERE age > :least' -p {least: 5}`,
      result: "[[pet]; [Tom]]",
    },
  ],
  run(input, { sql, params }, call) {
    const database = Database.from(input, call.inputSpan);
    const parameters = toParameters(params ?? [], call.spans.params);
    return database.use("Failed to query SQLite database", call.spans.sql, (connection) =>
      connection.query(sql, parameters),
    );
  },
});

function toParameters(params: Value, span: Span): Parameters {
  if (isList(params)) return params.map((value) => toSqlValue(value, span));
  if (params instanceof Rec) return new Map(params.entries().map(([name, value]) => [name, toSqlValue(value, span)]));
  throw typeMismatch(`expected a list or a record, but got ${describeType(params)}`, span);
}
