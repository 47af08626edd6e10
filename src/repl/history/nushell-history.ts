import { readFileSync } from "node:fs";
import { join } from "node:path";
import { withDatabaseFile } from "../../database/database-file.ts";
import type { Context } from "../../runtime/context.ts";
import { decodeFileText } from "../../system/text-decoding.ts";
import type { Value } from "../../values/value.ts";
import type { HistoryEntry } from "./history.ts";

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
  const lines = (decodeFileText(bytes) ?? bytes.toString()).split(/\r\n?|\n/).filter((line) => line.trim() !== "");
  return lines.map((line) => ({ command: line.replaceAll("<\\n>", "\n") }));
}

function readDatabase(path: string): HistoryEntry[] {
  const rows = withDatabaseFile(path, (connection) => connection.query("SELECT * FROM history ORDER BY id"));
  return rows.map((row) => {
    const cell = <T>(name: string, convert: (value: Value) => T) => {
      const value = row.get(name) ?? null;
      return value === null ? undefined : convert(value);
    };
    return {
      command: cell("command_line", String) ?? "",
      time: cell("start_timestamp", (milliseconds) => new Date(Number(milliseconds)).toISOString()),
      directory: cell("cwd", String),
      host: cell("hostname", String),
      status: cell("exit_status", Number),
      duration_ms: cell("duration_ms", Number),
    };
  });
}
