import { isUtf8 } from "node:buffer";
import type { Database } from "node-sqlite3-wasm";
import { distinctNames } from "../formats/column-names.ts";
import { lazyModule } from "../lazy-module.ts";
import { decodeFileText } from "../system/text-decoding.ts";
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
  _sqlite3_column_bytes(statement: number, column: number): number;
  _sqlite3_column_blob(statement: number, column: number): number;
  _sqlite3_bind_blob(statement: number, position: number, address: number, size: number, release: number): number;
  _sqlite3_bind_double(statement: number, position: number, value: number): number;
  _sqlite3_bind_null(statement: number, position: number): number;
  _sqlite3_finalize(statement: number): number;
}

const engine = lazyModule<Engine>("node-sqlite3-wasm");
const SQLITE_OK = 0;
const SQLITE_FLOAT = 2;
const SQLITE_TRANSIENT = -1;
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
      return this.withStatement("SELECT ?", (echo) => this.readRows(statement, echo));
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

  /** SQLite leaves a new file empty until something is written, and an empty file is not known for a database. */
  ensureHeader(): void {
    if (this.query("PRAGMA page_count")[0].cells[0] === 0) this.database.exec("PRAGMA user_version = 0");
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

  private readRows(statement: Statement, echo: Statement): Rec[] {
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
        const given = row[position];
        const cell = typeof given === "string" ? wholeText(given, statement, position, echo) : given;
        return holdsJson[position] ? fromJsonColumn(cell) : cell;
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

/**
 * The package ends text at a null character and garbles what is not UTF-8. So all but plain ASCII is read again as
 * bytes, which only a statement (`echo`) can fetch from the engine's memory.
 */
function wholeText(text: string, statement: Statement, position: number, echo: Statement): string | Uint8Array {
  const sqlite = engine();
  const size = sqlite._sqlite3_column_bytes(statement._ptr, position);
  if (size === text.length && !/\P{ASCII}/u.test(text)) return text;
  echo._reset();
  sqlite._sqlite3_bind_blob(
    echo._ptr,
    1,
    sqlite._sqlite3_column_blob(statement._ptr, position),
    size,
    SQLITE_TRANSIENT,
  );
  echo._step();
  const bytes = echo._getRow([0])[0] as Uint8Array;
  echo._reset();
  return isUtf8(bytes) ? Buffer.from(bytes).toString() : (decodeFileText(bytes) ?? bytes);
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
