import { existsSync } from "node:fs";
import {
  type Call,
  columnNotFound,
  type DateTime,
  type Duration,
  defineCommand,
  describeType,
  expectedType,
  genericError,
  isList,
  Rec,
  type Value,
} from "../../src/kit.ts";
import { allEntries, type HistoryEntry } from "../../src/repl/history/history.ts";
import { nushellHistoryPaths, readNushellHistory } from "../../src/repl/history/nushell-history.ts";
import { sessionOf } from "../../src/repl/session.ts";
import { attempt } from "../../src/system/io-error.ts";

export const historyImport = defineCommand({
  name: "history import",
  category: "history",
  summary: "Add entries to the history: Nushell's, or those in the input.",
  details: [
    "Without input it reads `history.txt` and `history.sqlite3` in Nushell's config folder, and leaves out what it",
    "brought in before. A row of the input needs `command`, and may have `start_timestamp`, `cwd`, `hostname`,",
    "`duration` and `exit_status`.",
  ].join("\n"),
  io: ["nothing -> nothing", "string -> nothing", "list<string> -> nothing", "table -> nothing"],
  takes: "value",
  examples: [
    { about: "Bring along the history of Nushell", code: "history import" },
    { about: "Bring along that of Bash", code: "open --raw ~/.bash_history | lines | history import" },
  ],
  run(input, _args, call) {
    const file = sessionOf(call.shell).history(call.context);
    if (file.path === undefined) throw genericError("The history is switched off", call.head, "has nowhere to write");
    attempt(file.path, call.head, () => file.refresh());
    const rows = isList(input) ? input : [input];
    const entries =
      input === null ? without(allEntries(file), fromNushell(call)) : rows.map((row) => toEntry(row, call));
    attempt(file.path, call.head, () => file.append(entries));
    return null;
  },
});

function fromNushell(call: Call): HistoryEntry[] {
  const paths = nushellHistoryPaths(call.context);
  const found = paths.filter((path) => existsSync(path));
  if (found.length === 0) {
    const help = `There is neither ${paths.join(" nor ")}.`;
    throw genericError("Nushell's history was not found", call.head, "has no input either", help);
  }
  return found.flatMap((path) => attempt(path, call.head, () => readNushellHistory(path)));
}

/** Each entry that is known cancels one that is like it, so that repeated commands are all kept. */
function without(known: readonly HistoryEntry[], entries: readonly HistoryEntry[]): HistoryEntry[] {
  const keyOf = ({ time, command }: HistoryEntry) => `${time} ${command}`;
  const counts = new Map<string, number>();
  for (const key of known.map(keyOf)) counts.set(key, (counts.get(key) ?? 0) + 1);
  return entries.filter((entry) => {
    const count = counts.get(keyOf(entry)) ?? 0;
    counts.set(keyOf(entry), count - 1);
    return count <= 0;
  });
}

function toEntry(row: Value, call: Call): HistoryEntry {
  if (typeof row === "string") return { command: row };
  if (!(row instanceof Rec)) throw expectedType("string or record", describeType(row), call.inputSpan);
  const field = <T extends Value>(name: string, type: string): T | undefined => {
    const cell = row.get(name) ?? undefined;
    if (cell === undefined || describeType(cell) === type) return cell as T | undefined;
    throw expectedType(`${type} in \`${name}\``, describeType(cell), call.inputSpan);
  };
  const command = field<string>("command", "string");
  if (command === undefined) throw columnNotFound("command", call.inputSpan, row.names);
  const start = field<DateTime>("start_timestamp", "datetime");
  const duration = field<Duration>("duration", "duration");
  return {
    command,
    time: start && new Date(Number(start.epochNanos / 1_000_000n)).toISOString(),
    directory: field<string>("cwd", "string"),
    host: field<string>("hostname", "string"),
    status: field<number>("exit_status", "int"),
    duration_ms: duration && Math.round(duration.milliseconds),
  };
}
