import { asRecord, insertRows } from "../../src/database/insert.ts";
import { quoteName } from "../../src/database/sql-text.ts";
import { toSqlValue } from "../../src/database/sql-values.ts";
import {
  type Call,
  defineCommand,
  genericError,
  isList,
  missingParameter,
  option,
  type Rec,
  requiredOption,
  shellError,
  t,
  type Value,
} from "../../src/kit.ts";
import { changeStore } from "./store.ts";

const COLUMN_TYPES: ReadonlyMap<string, string> = new Map([
  ["int", "INTEGER"],
  ["float", "REAL"],
  ["str", "VARCHAR(255)"],
  ["bool", "BOOLEAN"],
  ["datetime", "DATETIME DEFAULT(STRFTIME('%Y-%m-%d %H:%M:%f', 'NOW'))"],
  ["json", "JSON"],
  ["jsonb", "JSONB"],
]);

const common = { category: "database", keywords: ["sqlite", "memory"] };
const tableName = requiredOption(t.string, "t", "The table's name.");
const whereClause = option(t.string, "w", "A SQL condition that chooses the rows, such as 'qty > 3'.");
const TODO_TABLE = "stor reset; stor create -t todo -c {task: str, done: bool}";

export const storCreate = defineCommand({
  ...common,
  name: "stor create",
  summary: "Add a table to the shell's own database.",
  details: "A datetime column that is given no value holds the time at which its row was added.",
  io: ["nothing -> table"],
  takes: "nothing",
  flags: {
    tableName,
    columns: requiredOption(t.record, "c", `Each column's type: ${[...COLUMN_TYPES.keys()].join(", ")}.`),
  },
  examples: [{ about: "Make a to-do list", code: `${TODO_TABLE} | get todo`, result: "[]" }],
  run(_input, { tableName, columns }, call) {
    const definitions = columns.entries().map(([name, type]) => {
      const sqlType = COLUMN_TYPES.get(call.display(type).toLowerCase());
      if (sqlType) return `${quoteName(name)} ${sqlType}`;
      const help = `The types are ${[...COLUMN_TYPES.keys()].join(", ")}.`;
      throw shellError(
        "unsupported_input",
        "Unsupported input",
        call.spans.columns,
        `'${name}' has no known type`,
        help,
      );
    });
    return changeStore(call, (connection) =>
      connection.query(`CREATE TABLE ${quoteName(tableName)} (${definitions.join(", ")})`),
    );
  },
});

export const storInsert = defineCommand({
  ...common,
  name: "stor insert",
  summary: "Add rows to a table in the shell's own database.",
  io: ["nothing -> table", "record -> table", "table -> table", "any -> table"],
  takes: "value",
  flags: { tableName, dataRecord: option(t.record, "d", "The row to add, when none is piped in.") },
  examples: [
    {
      about: "Add two rows",
      code: `${TODO_TABLE}\n[{task: sweep} {task: mop}] | stor insert -t todo | get todo.task`,
      result: "[sweep mop]",
    },
  ],
  run(input, { tableName, dataRecord }, call) {
    const given = pipedOrFlag(input, dataRecord, "--data-record", call);
    const rows = (isList(given) ? given : [given]).map((row) => asRecord(row, call));
    return changeStore(call, (connection) =>
      connection.atomically(() => insertRows(connection, tableName, rows, call.head)),
    );
  },
});

export const storUpdate = defineCommand({
  ...common,
  name: "stor update",
  summary: "Change rows of a table in the shell's own database: all of them, unless a condition is given.",
  io: ["nothing -> table", "record -> table", "any -> table"],
  takes: "value",
  flags: { tableName, updateRecord: option(t.record, "u", "The new values, when none are piped in."), whereClause },
  examples: [
    {
      about: "Tick a task off",
      code: `${TODO_TABLE}; stor insert -t todo -d {task: mop}\n{done: true} | stor update -t todo -w "task = 'mop'" | get todo`,
      result: "[[task done]; [mop 1]]",
    },
  ],
  run(input, { tableName, updateRecord, whereClause }, call) {
    const changes = asRecord(pipedOrFlag(input, updateRecord, "--update-record", call), call);
    const assignments = changes.names.map((name) => `${quoteName(name)} = ?`).join(", ");
    const sql = `UPDATE ${quoteName(tableName)} SET ${assignments}${whereClause === undefined ? "" : ` WHERE ${whereClause}`}`;
    const values = changes.cells.map((cell) => toSqlValue(cell, call.head));
    return changeStore(call, (connection) => connection.query(sql, values));
  },
});

export const storDelete = defineCommand({
  ...common,
  name: "stor delete",
  summary: "Remove the rows that meet a condition from the shell's own database, or else a whole table.",
  io: ["nothing -> table"],
  takes: "nothing",
  flags: { tableName, whereClause },
  examples: [{ about: "Drop a table", code: `${TODO_TABLE}; stor delete -t todo | schema`, result: "{tables: {}}" }],
  run(_input, { tableName, whereClause }, call) {
    const table = quoteName(tableName);
    const sql = whereClause === undefined ? `DROP TABLE ${table}` : `DELETE FROM ${table} WHERE ${whereClause}`;
    return changeStore(call, (connection) => connection.query(sql));
  },
});

function pipedOrFlag(input: Value, flagValue: Rec | undefined, flag: string, call: Call): Value {
  if (input !== null && flagValue) {
    throw genericError("Pipeline and Flag both being used", call.head, `pipe the values in or give ${flag}, not both`);
  }
  const given = input ?? flagValue;
  if (given === undefined) throw missingParameter(`${flag}, or piped input`, call.head);
  return given;
}
