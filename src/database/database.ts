import { existsSync } from "node:fs";
import { cantConvert, genericError } from "../diagnostics/common-errors.ts";
import { shellError } from "../diagnostics/shell-error.ts";
import type { Span } from "../source/source-file.ts";
import { errorCode, ioError, notFound } from "../system/io-error.ts";
import type { PathMember } from "../values/cell-path.ts";
import { CustomValue } from "../values/custom-value.ts";
import { Rec } from "../values/record.ts";
import { describeType } from "../values/type-of.ts";
import type { Value } from "../values/value.ts";
import type { Connection } from "./connection.ts";
import { withDatabaseFile } from "./database-file.ts";
import { quoteName } from "./sql-text.ts";

/** Lends a connection for the length of some work. */
type Connector = <T>(work: (connection: Connection) => T) => T;

const READ_FAILURE = "Failed to read from SQLite database";
const MODULE_HELP = "This engine cannot read that kind of virtual table. `get TABLE` and `query db` read the others.";

/** A database as a script holds it. It reads like a record of tables, each fetched when it is asked for. */
export class Database extends CustomValue {
  readonly typeName = "SQLiteDatabase";
  private readonly connect: Connector;
  /** The call that opened it. */
  private readonly span: Span;

  constructor(connect: Connector, span: Span) {
    super();
    this.connect = connect;
    this.span = span;
  }

  static from(value: Value, span: Span): Database {
    if (value instanceof Database) return value;
    throw cantConvert(describeType(value), "database", span, "Pipe in the result of `open FILE` or `stor open`.");
  }

  /** Works on the database. A failure is reported as `message`, with SQLite's reason at `span`. */
  use<T>(message: string, span: Span, work: (connection: Connection) => T): T {
    try {
      return this.connect(work);
    } catch (error) {
      if (!(error instanceof Error)) throw error;
      throw errorCode(error)
        ? ioError(error, (error as NodeJS.ErrnoException).path, span, "file")
        : genericError(
            message,
            span,
            error.message,
            error.message.startsWith("no such module") ? MODULE_HELP : undefined,
          );
    }
  }

  toPlain(): Value {
    return this.use(READ_FAILURE, this.span, (connection) =>
      Rec.fromEntries(connection.tableNames().map((name) => [name, readTable(connection, name)])),
    );
  }

  override member({ key, span = this.span }: PathMember): Value | undefined {
    if (typeof key !== "string") {
      const text = "a database has tables, which go by name";
      throw shellError("incompatible_path_access", "Data cannot be accessed with a cell path", span, text);
    }
    const sql = "SELECT 1 FROM sqlite_master WHERE type IN ('table', 'view') AND name = ? COLLATE NOCASE";
    return this.use(READ_FAILURE, span, (connection) =>
      connection.query(sql, [key]).length > 0 ? readTable(connection, key) : undefined,
    );
  }
}

/** The database in a file, which is opened anew for each use. The path is absolute. */
export function databaseAt(path: string, span: Span, mayCreate = false): Database {
  const connect: Connector = (work) => {
    if (!mayCreate && !existsSync(path)) throw notFound(path, span, "file");
    return withDatabaseFile(path, work);
  };
  return new Database(connect, span);
}

function readTable(connection: Connection, name: string): Rec[] {
  return connection.query(`SELECT * FROM ${quoteName(name)}`);
}
