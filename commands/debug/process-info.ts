import { freemem, totalmem } from "node:os";
import { basename, dirname } from "node:path";
import { Columns, defineCommand, Filesize, Rec } from "../../src/kit.ts";

export const debugInfo = defineCommand({
  name: "debug info",
  category: "debug",
  summary: "Report on the shell's own process and the memory of the machine.",
  io: ["nothing -> record"],
  takes: "nothing",
  effects: "reads",
  examples: [{ about: "Check the process id", code: "(debug info).pid == $nu.pid", result: "true" }],
  run(_input, _args, { context }) {
    const [total, free] = [totalmem(), freemem()];
    const { rss, heapTotal, heapUsed } = process.memoryUsage();
    const texts = [...context.env.variables].filter(([, value]) => typeof value === "string");
    return Rec.of({
      thread_id: 0,
      pid: process.pid,
      ppid: process.ppid,
      system: Rec.of({
        total_memory: new Filesize(total),
        free_memory: new Filesize(free),
        used_memory: new Filesize(total - free),
        available_memory: new Filesize(free),
      }),
      process: Rec.of({
        memory: new Filesize(rss),
        heap_total: new Filesize(heapTotal),
        heap_used: new Filesize(heapUsed),
        status: "Runnable",
        root: dirname(process.execPath),
        cwd: context.cwd,
        exe_path: process.execPath,
        command: process.argv.join(" "),
        name: basename(process.execPath),
        environment: Rec.fromEntries(texts),
      }),
    });
  },
});

const OPTION_COLUMNS = new Columns(["identifier", "enabled", "status", "description", "since", "issue"]);

/** Nushell's switches, with the release that brought each. Here they are fixed at its defaults. */
const OPTIONS = [
  ["dc-glob", false, "Another engine for glob patterns.", "0.112.3"],
  ["reorder-cell-paths", true, "Row numbers in a cell path are followed first.", "0.105.2"],
  ["pipefail", true, "A pipeline fails when any external in it does.", "0.107.1"],
  ["enforce-runtime-annotations", true, "The type written on a variable is checked while running.", "0.107.1"],
  ["native-clip", false, "Built-in clipboard commands.", "0.110.1"],
  ["cell-path-types", false, "The checker follows types through cell paths.", "0.111.1"],
  ["background-completions", true, "Completions are worked out while typing goes on.", "0.115.0"],
] as const;

export const debugExperimentalOptions = defineCommand({
  name: "debug experimental-options",
  category: "debug",
  summary: "List Nushell's experimental switches, and which of them this shell behaves as having on.",
  details: "They cannot be changed.",
  io: [
    "nothing -> table<identifier: string, enabled: bool, status: string, description: string, since: string, issue: string>",
  ],
  takes: "nothing",
  effects: "none",
  examples: [
    {
      about: "Ask about one",
      code: "debug experimental-options | where identifier == pipefail | get 0.enabled",
      result: "true",
    },
  ],
  run: () =>
    OPTIONS.map(
      ([name, enabled, description, since]) =>
        new Rec(OPTION_COLUMNS, [name, enabled, enabled ? "opt-out" : "opt-in", description, since, ""]),
    ),
});
