import type { Database } from "node-sqlite3-wasm";
import { distinctNames } from "../formats/column-names.ts";
import { lazyModule } from "../lazy-module.ts";
import { Float } from "../values/numbers.ts";
import { Columns, Rec } from "../values/record.ts";
import { countStatements, withStringLiteral } from "./sql-text.ts";
import { fromJsonColumn, type SqlValue } from "./sql-values.ts";

// The package's public rows are plain objects, which reorder columns and cannot tell 2.0 from 2. So statements are
// driven through its internals and SQLite's own functions, and package.json names its exact version.
interface Statement {
  readonly _ptr: number;
  _reset(): boolean;
  _bindValue(value: Exclude<SqlValue, Float>, position: number): void;
  _step(): boolean;
  _getColumnNames(): string[];
  _getRow(keys: readonly number[]): Record<number, Exclude<SqlValue, Float>>;
}

interface Engine {
  readonly Database: typeof Database;
  cwrap<Result>(name: string, result: "string" | "number", parameters: string[]): (...values: unknown[]) => Result;
  _sqlite3_column_type(statement: number, column: number): number;
  _sqlite3_bind_double(statement: number, position: number, value: number): number;
  _sqlite3_bind_null(statement: number, position: number): number;
  _sqlite3_finalize(statement: number): number;
}

const engine = lazyModule<Engine>("node-sqlite3-wasm");
const SQLITE_OK = 0;
const SQLITE_FLOAT = 2;
const UNKNOWN_QUOTED_NAME = /^no such column: "(.*)" - should this be a string literal/s;

/** Values for `?` by position, or for `:name`, `@name` and `$name` by name. */
export type Parameters = readonly SqlValue[] | ReadonlyMap<string, SqlValue>;

/** An open database. Its methods throw SQLite's own errors, which `Database.use` turns into diagnostics. */
export class Connection {
  private readonly database: Database;

  /** Without a path, the database is in memory. */
  constructor(path?: string) {
    this.database = new (engine().Database)(path);
  }

  close(): void {
    this.database.close();
  }

  /** Runs one statement, and gives its rows. */
  query(sql: string, parameters: Parameters = []): Rec[] {
    const count = countStatements(sql);
    if (count > 1) throw new Error("Multiple statements provided");
    if (count === 0) return [];
    return this.withStatement(sql, (statement) => {
      checkCount(statement, parameters);
      bind(statement, parameters);
      return this.readRows(statement);
    });
  }

  /** Runs one statement once for each set of values. */
  runForEach(sql: string, rows: Iterable<readonly SqlValue[]>): void {
    this.withStatement(sql, (statement) => {
      for (const row of rows) {
        statement._reset();
        bind(statement, row);
        statement._step();
      }
    });
  }

  /** All of the work takes effect, or none of it. */
  atomically(work: () => void): void {
    this.database.exec("SAVEPOINT whole");
    try {
      work();
      this.database.exec("RELEASE whole");
    } catch (error) {
      if (this.database.inTransaction) this.database.exec("ROLLBACK TO whole; RELEASE whole");
      throw error;
    }
  }

  /** For a copy that is about to be thrown away, where a change would be lost unnoticed. */
  refusingWrites(): this {
    this.database.exec("PRAGMA query_only = ON");
    return this;
  }

  /** Writes the whole database to a file that does not exist yet. */
  copyTo(path: string): void {
    this.database.exec("PRAGMA query_only = OFF");
    this.query("VACUUM INTO ?", [path]);
  }

  tableNames(): string[] {
    return this.query("SELECT name FROM sqlite_master WHERE type = 'table'").map((row) => String(row.cells[0]));
  }

  private withStatement<T>(sql: string, work: (statement: Statement) => T): T {
    const statement = this.prepare(sql);
    try {
      return work(statement);
    } finally {
      engine()._sqlite3_finalize(statement._ptr);
    }
  }

  private prepare(sql: string): Statement {
    try {
      return this.database.prepare(sql) as unknown as Statement;
    } catch (error) {
      // Most builds of SQLite read "text" as a string when no column has that name. This one must be told.
      const text = UNKNOWN_QUOTED_NAME.exec((error as Error).message)?.[1];
      const rewritten = text === undefined ? sql : withStringLiteral(sql, text);
      if (rewritten === sql) throw error;
      return this.prepare(rewritten);
    }
  }

  private readRows(statement: Statement): Rec[] {
    const { _sqlite3_column_type: typeAt } = engine();
    const names = statement._getColumnNames();
    const columns = new Columns(distinctNames(names));
    const positions = [...names.keys()];
    const holdsJson = this.jsonColumns(statement, names);
    const rows: Rec[] = [];
    while (statement._step()) {
      const row = statement._getRow(positions);
      const cells = positions.map((position) => {
        if (typeAt(statement._ptr, position) === SQLITE_FLOAT) return new Float(Number(row[position]));
        return holdsJson[position] ? fromJsonColumn(row[position]) : row[position];
      });
      rows.push(new Rec(columns, cells));
    }
    return rows;
  }

  /** For each column of a result, whether its table declares it as JSON. */
  private jsonColumns(statement: Statement, names: readonly string[]): boolean[] {
    const tableAt = engine().cwrap<string>("sqlite3_column_table_name", "string", ["number", "number"]);
    const sql = "SELECT 1 FROM pragma_table_xinfo(?) WHERE name = ? AND upper(type) IN ('JSON', 'JSONB')";
    return names.map((name, position) => {
      const table = tableAt(statement._ptr, position);
      return table !== "" && this.database.get(sql, [table, name]) !== null;
    });
  }
}

function checkCount(statement: Statement, parameters: Parameters): void {
  if (!Array.isArray(parameters)) return;
  let needed = 0;
  while (engine()._sqlite3_bind_null(statement._ptr, needed + 1) === SQLITE_OK) needed++;
  if (needed !== parameters.length) {
    throw new Error(`Wrong number of parameters passed to query. Got ${parameters.length}, needed ${needed}`);
  }
}

function bind(statement: Statement, parameters: Parameters): void {
  parameters.forEach((value, key) => {
    const position = typeof key === "number" ? key + 1 : positionOf(statement, key);
    if (value instanceof Float) engine()._sqlite3_bind_double(statement._ptr, position, value.value);
    else statement._bindValue(value, position);
  });
}

function positionOf(statement: Statement, name: string): number {
  const spelled = /^[:@$]/.test(name) ? name : `:${name}`;
  const find = engine().cwrap<number>("sqlite3_bind_parameter_index", "number", ["number", "string"]);
  const position = find(statement._ptr, spelled);
  if (position === 0) throw new Error(`Invalid parameter name: ${spelled}`);
  return position;
}
