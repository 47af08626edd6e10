import { copyFileSync, existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { lazyModule } from "../../lazy-module.ts";
import type { Context } from "../../runtime/context.ts";
import { decodeFileText } from "../../system/text-decoding.ts";
import type { HistoryEntry } from "./history.ts";

const sqlite = lazyModule<typeof import("node-sqlite3-wasm")>("node-sqlite3-wasm");

/** Where Nushell keeps its history, in the older format first. */
export function nushellHistoryPaths({ env }: Context): string[] {
  const home = env.text("HOME") ?? "/";
  const usual = join(home, process.platform === "darwin" ? "Library/Application Support" : ".config");
  const folder = join(env.text("XDG_CONFIG_HOME") || usual, "nushell");
  return [join(folder, "history.txt"), join(folder, "history.sqlite3")];
}

export function readNushellHistory(path: string): HistoryEntry[] {
  return path.endsWith(".sqlite3") ? readDatabase(path) : readText(path);
}

function readText(path: string): HistoryEntry[] {
  const bytes = readFileSync(path);
  const lines = (decodeFileText(bytes) ?? bytes.toString()).split(/\r?\n/).filter((line) => line !== "");
  return lines.map((line) => ({ command: line.replaceAll("<\\n>", "\n") }));
}

/** Reads a copy: Nushell may have the database open, and its write-ahead log needs a lock that we cannot share. */
function readDatabase(path: string): HistoryEntry[] {
  const folder = mkdtempSync(join(tmpdir(), "nerite-"));
  const copy = join(folder, "history.sqlite3");
  let database: import("node-sqlite3-wasm").Database | undefined;
  try {
    copyFileSync(path, copy);
    if (existsSync(`${path}-wal`)) copyFileSync(`${path}-wal`, `${copy}-wal`);
    database = new (sqlite().Database)(copy);
    database.exec("PRAGMA locking_mode = EXCLUSIVE");
    const number = (cell: unknown) => (cell === null ? undefined : Number(cell));
    const text = (cell: unknown) => (cell === null ? undefined : String(cell));
    return database.all("SELECT * FROM history ORDER BY id").map((row) => ({
      command: String(row.command_line),
      time: row.start_timestamp === null ? undefined : new Date(Number(row.start_timestamp)).toISOString(),
      directory: text(row.cwd),
      host: text(row.hostname),
      status: number(row.exit_status),
      duration_ms: number(row.duration_ms),
    }));
  } finally {
    database?.close();
    rmSync(folder, { recursive: true, force: true });
  }
}
