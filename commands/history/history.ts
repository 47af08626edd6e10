import { type DateTime, Duration, defineCommand, Rec, toggle, type Value } from "../../src/kit.ts";
import { allEntries, type HistoryEntry } from "../../src/repl/history/history.ts";
import { sessionOf } from "../../src/repl/session.ts";
import { attempt } from "../../src/system/io-error.ts";
import { inZone, type Zone } from "../../src/values/dates/zones.ts";
import { normalizeInt } from "../../src/values/numbers.ts";
import { zoneOf } from "../date/local-zone.ts";

export const history = defineCommand({
  name: "history",
  category: "history",
  summary: "Give what has been entered at the prompt, oldest first.",
  details: 'With `$env.config.history.file_format` set to "sqlite", the short form has times and statuses too.',
  io: ["nothing -> any"],
  takes: "nothing",
  flags: {
    clear: toggle("c", "Erase the whole history instead."),
    long: toggle("l", "Give all that is known of each entry."),
  },
  examples: [
    { about: "Find the entries that failed", code: "history --long | where exit_status != 0 | get command" },
    {
      about: "See which commands are used most",
      code: "history | get command | uniq --count | sort-by count | last 3",
    },
  ],
  run(_input, { clear, long }, call) {
    const { settings } = call.context;
    const file = sessionOf(call.shell).history(call.context);
    const isolated = settings.get("history.isolation") === true;
    attempt(file.path ?? "", call.head, () => (clear ? file.clear() : file.refresh(isolated)));
    if (clear) return null;
    const entries = allEntries(file);
    const zone = zoneOf(call);
    if (long) return call.rows(entries.map((entry, index) => longRow(entry, index, zone)));
    const isDetailed = settings.get("history.file_format") === "sqlite";
    return call.rows(isDetailed ? entries.map((entry) => detailedRow(entry, zone)) : entries.map(plainRow));
  },
});

export const historySession = defineCommand({
  name: "history session",
  category: "history",
  summary: "Give the number that marks this shell's entries in the history. It is 0 in a script.",
  io: ["nothing -> int"],
  takes: "nothing",
  effects: "none",
  examples: [{ about: "See what this shell has run", code: "history --long | where session_id == (history session)" }],
  run: (_input, _args, call) => sessionOf(call.shell).id,
});

function plainRow({ command }: HistoryEntry, index: number): Rec {
  return Rec.of({ command, index });
}

function detailedRow(entry: HistoryEntry, zone: Zone): Rec {
  return Rec.of({ start_timestamp: startOf(entry, zone), command: entry.command, ...outcomeOf(entry) });
}

function longRow(entry: HistoryEntry, index: number, zone: Zone): Rec {
  return Rec.of({
    item_id: index + 1,
    start_timestamp: startOf(entry, zone),
    command: entry.command,
    session_id: wholeNumber(entry.session),
    hostname: text(entry.host),
    ...outcomeOf(entry),
    idx: index,
  });
}

function outcomeOf(entry: HistoryEntry): Record<string, Value> {
  const milliseconds = wholeNumber(entry.duration_ms);
  const duration = milliseconds === null ? null : new Duration(normalizeInt(BigInt(milliseconds) * 1_000_000n));
  return { cwd: text(entry.directory), duration, exit_status: wholeNumber(entry.status) };
}

function startOf({ time }: HistoryEntry, zone: Zone): DateTime | null {
  const milliseconds = Date.parse(time ?? "");
  return Number.isNaN(milliseconds) ? null : inZone(BigInt(milliseconds) * 1_000_000n, zone);
}

// The file may have been edited, so its fields are checked before they become values.
function wholeNumber(field: unknown): number | null {
  return Number.isSafeInteger(field) ? (field as number) : null;
}

function text(field: unknown): string | null {
  return typeof field === "string" ? field : null;
}
