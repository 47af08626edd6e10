import { existsSync } from "node:fs";
import { privateCopy } from "../../src/database/database-file.ts";
import { type Call, defineCommand, defineGroup, requiredOption, t } from "../../src/kit.ts";
import { expandHome } from "../../src/runtime/expand-path.ts";
import { notFound } from "../../src/system/io-error.ts";
import { absolutePath } from "../../src/system/paths.ts";
import { changeStore, storeDatabase, storeOf } from "./store.ts";

const common = { category: "database", keywords: ["sqlite", "memory"], takes: "nothing" } as const;

export const stor = defineGroup(
  "stor",
  "database",
  "Keep tables in a SQLite database that lasts as long as the shell.",
);

export const storOpen = defineCommand({
  ...common,
  name: "stor open",
  summary: "Give the shell's own database, to read or to pass to `query db`.",
  io: ["nothing -> any"],
  effects: "none",
  examples: [{ about: "Try out some SQL", code: "stor open | query db 'SELECT 6 * 7 AS n'", result: "[[n]; [42]]" }],
  run: (_input, _args, call) => storeDatabase(call),
});

export const storReset = defineCommand({
  ...common,
  name: "stor reset",
  summary: "Empty the shell's own database.",
  io: ["nothing -> table"],
  examples: [{ about: "Start afresh", code: "stor reset | schema", result: "{tables: {}}" }],
  run(_input, _args, call) {
    storeOf(call).replace(undefined);
    return storeDatabase(call);
  },
});

export const storExport = defineCommand({
  ...common,
  name: "stor export",
  summary: "Save the shell's own database as a new file.",
  io: ["nothing -> table"],
  flags: { fileName: requiredOption(t.string, "f", "Where to write. A file that is already there is an error.") },
  examples: [{ about: "Keep a session's tables", code: "stor export --file-name session.db" }],
  run: (_input, { fileName }, call) => changeStore(call, (connection) => connection.copyTo(pathOf(fileName, call))),
});

export const storImport = defineCommand({
  ...common,
  name: "stor import",
  summary: "Replace the shell's own database with a copy of a SQLite file.",
  io: ["nothing -> table"],
  flags: { fileName: requiredOption(t.string, "f", "The file to copy. Later changes do not touch it.") },
  examples: [
    {
      about: "Work on a copy",
      code: "{n: 1} | into sqlite counts.db; stor import --file-name counts.db | get main",
      result: "[[n]; [1]]",
    },
  ],
  run(_input, { fileName }, call) {
    const path = pathOf(fileName, call);
    if (!existsSync(path)) throw notFound(fileName, call.spans.fileName, "file");
    return changeStore(call, () => storeOf(call).replace(privateCopy(path)));
  },
});

function pathOf(fileName: string, { context }: Call): string {
  return absolutePath(context, expandHome(context, fileName));
}
