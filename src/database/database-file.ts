// The WebAssembly engine has no shared memory and none of the system's file locks. It locks a database by making a
// directory beside it, which other programs know nothing of. This file keeps it away from what it would harm.
import {
  accessSync,
  closeSync,
  constants,
  copyFileSync,
  existsSync,
  mkdtempSync,
  openSync,
  readSync,
  realpathSync,
  rmSync,
  statSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { Connection } from "./connection.ts";

const SIGNATURE = "SQLite format 3\0";
const WRITE_VERSION_OFFSET = 18;
const WRITE_AHEAD_VERSION = 2;
const ENCODING_OFFSET = 59;
const UTF8_ENCODING = 1;
const JOURNAL_MARK_LENGTH = 8;
const LOCK_PATIENCE_MILLISECONDS = 5000;
const LOCK_RETRY_MILLISECONDS = 10;

/** Whether a file starts as SQLite's do. A pipe or a device is never looked at, since that would use up its data. */
export function isDatabaseFile(path: string): boolean {
  try {
    return statSync(path).isFile() && String.fromCharCode(...firstBytes(path)).startsWith(SIGNATURE);
  } catch {
    // Whoever goes on to read the file reports why it cannot be read.
    return false;
  }
}

/** Opens a database for the length of some work. A file that does not exist is made. */
export function withDatabaseFile<T>(given: string, work: (connection: Connection) => T): T {
  if (!existsSync(given)) return withConnection(given, false, work);
  const path = realpathSync(given);
  waitForLock(path);
  if (
    firstBytes(`${path}-journal`)
      .subarray(0, JOURNAL_MARK_LENGTH)
      .some((byte) => byte !== 0)
  ) {
    throw new Error("another program is writing to it, or was cut short; opening it once with `sqlite3` mends that");
  }
  if (isDatabaseFile(path) && firstBytes(path)[ENCODING_OFFSET] > UTF8_ENCODING) {
    throw new Error("its text is UTF-16, which this engine cannot read; `sqlite3 OLD .dump | sqlite3 NEW` converts it");
  }
  const usesLog = firstBytes(path)[WRITE_VERSION_OFFSET] === WRITE_AHEAD_VERSION;
  const isInUse = usesLog && existsSync(`${path}-wal`);
  if (!isInUse && isWritable(path) && isWritable(dirname(path))) return withConnection(path, usesLog, work);
  return withScratchPath((copy) => {
    copyFileSync(path, copy);
    if (isInUse) copyFileSync(`${path}-wal`, `${copy}-wal`);
    try {
      return withConnection(copy, usesLog, (connection) => work(connection.refusingWrites()));
    } catch (error) {
      if (isInUse && error instanceof Error && error.message.includes("readonly")) {
        error.message = `it is readonly while ${path}-wal exists, since another program may have it open`;
      }
      throw error;
    }
  });
}

/** A copy of a database that no path leads to, and that lasts until it is closed. */
export function privateCopy(path: string): Connection {
  return withScratchPath((copy) => {
    withDatabaseFile(path, (source) => source.copyTo(copy));
    const connection = new Connection(copy);
    // With the lock held and the journal in memory, SQLite never needs the file's name again.
    connection.query("PRAGMA locking_mode = EXCLUSIVE");
    connection.query("PRAGMA journal_mode = MEMORY");
    connection.tableNames();
    return connection;
  });
}

function withConnection<T>(path: string, usesLog: boolean, work: (connection: Connection) => T): T {
  const connection = new Connection(path);
  try {
    if (usesLog) connection.query("PRAGMA locking_mode = EXCLUSIVE");
    // Changes stay in memory until they are committed, so a kill before then leaves the file as it was.
    connection.query("PRAGMA cache_spill = OFF");
    return work(connection);
  } finally {
    connection.close();
  }
}

function withScratchPath<T>(work: (path: string) => T): T {
  const directory = mkdtempSync(join(tmpdir(), "nerite-"));
  try {
    return work(join(directory, "copy.db"));
  } finally {
    rmSync(directory, { recursive: true, force: true });
  }
}

/** Another shell holds the lock only while one command runs. */
function waitForLock(path: string): void {
  const lock = `${path}.lock`;
  const sleeper = new Int32Array(new SharedArrayBuffer(4));
  for (let waited = 0; existsSync(lock); waited += LOCK_RETRY_MILLISECONDS) {
    if (waited >= LOCK_PATIENCE_MILLISECONDS) {
      throw new Error(`database is locked; if no shell is using it, remove ${lock}`);
    }
    Atomics.wait(sleeper, 0, 0, LOCK_RETRY_MILLISECONDS);
  }
}

function firstBytes(path: string): Uint8Array {
  const bytes = new Uint8Array(ENCODING_OFFSET + 1);
  if (!existsSync(path)) return bytes;
  const file = openSync(path, "r");
  try {
    readSync(file, bytes);
    return bytes;
  } finally {
    closeSync(file);
  }
}

function isWritable(path: string): boolean {
  try {
    accessSync(path, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}
