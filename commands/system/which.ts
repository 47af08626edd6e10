import { readdirSync } from "node:fs";
import { resolve } from "node:path";
import { type Call, defineCommand, Rec, rest, t, toggle } from "../../src/kit.ts";
import { commandType } from "../../src/runtime/help/command-facts.ts";
import { textOf } from "../../src/source/source-file.ts";
import type { Command } from "../../src/syntax/command.ts";
import { isExecutable, searchPath } from "../../src/system/processes/find-program.ts";

export const which = defineCommand({
  name: "which",
  category: "system",
  summary: "Tell what a name would run: an alias, a command of the shell, or a program on PATH.",
  details: "A leading `^` looks for programs only. Without a name, everything that can be run is listed.",
  keywords: ["locate", "whereis", "executable"],
  io: ["nothing -> table"],
  takes: "nothing",
  args: { applications: rest(t.string, "The names to look up.") },
  flags: { all: toggle("a", "Also list what the first match hides.") },
  effects: "reads",
  examples: [
    {
      about: "Find what an alias stands for",
      code: "alias top = first 3; which top | get 0.definition",
      result: "'first 3'",
    },
    { about: "Check that a program is installed", code: "which no-such-program | is-not-empty", result: "false" },
  ],
  run: (_input, { applications, all }, call) =>
    applications.length === 0 ? everything(all, call) : applications.flatMap((name) => meanings(name, all, call)),
});

function meanings(written: string, all: boolean, call: Call): Rec[] {
  const name = written.replace(/^\^/, "");
  const command = name === written ? call.site.scope.command(name) : undefined;
  const own = command ? [commandRow(name, command)] : [];
  if (command && !all) return own;
  const folders = name.includes("/") ? ["."] : searchPath(call.context);
  const paths = new Set(folders.map((folder) => resolve(call.context.cwd, folder, name)));
  const programs = [...paths].filter(isExecutable).map((path) => programRow(name, path));
  return all ? [...own, ...programs] : programs.slice(0, 1);
}

function everything(all: boolean, { site: { scope }, context }: Call): Rec[] {
  const seen = new Set(scope.commandNames().sort());
  const rows = [...seen].map((name) => commandRow(name, scope.command(name) as Command));
  for (const folder of new Set(searchPath(context))) {
    for (const name of namesIn(resolve(context.cwd, folder))) {
      const path = resolve(context.cwd, folder, name);
      if ((seen.has(name) && !all) || !isExecutable(path)) continue;
      seen.add(name);
      rows.push(programRow(name, path));
    }
  }
  return rows;
}

/** PATH often names folders that do not exist. */
function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

function commandRow(name: string, command: Command): Rec {
  return Rec.of({
    command: name,
    path: command.kind === "builtin" ? "" : (command.span.file.path ?? command.span.file.name),
    type: commandType(command),
    definition: command.kind === "alias" ? textOf(command.expansionSpan) : undefined,
  });
}

function programRow(name: string, path: string): Rec {
  return Rec.of({ command: name, path, type: "external" });
}
