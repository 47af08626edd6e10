import { defineCommand, defineGroup, isList, Rec, type Value } from "../../src/kit.ts";
import { usesColour } from "../../src/runtime/config/colours.ts";

export const config = defineGroup("config", "env", "Commands that show and edit the shell's settings.");

export const configFlatten = defineCommand({
  name: "config flatten",
  category: "debug",
  summary: "Show all settings as one flat record, with dotted paths for keys.",
  io: ["nothing -> record"],
  takes: "nothing",
  effects: "none",
  examples: [{ about: "Read one setting", code: "config flatten | get 'table.padding.left'", result: "1" }],
  run: (_input, _args, call) => Rec.fromEntries(leavesOf(call.context.settings.record, [])),
});

export const configUseColors = defineCommand({
  name: "config use-colors",
  category: "env",
  summary: "Tell whether output is coloured.",
  details:
    '`$env.config.use_ansi_coloring` decides. When it is "auto", FORCE_COLOR, NO_COLOR, CLICOLOR and the terminal do.',
  io: ["nothing -> bool"],
  takes: "nothing",
  effects: "none",
  examples: [
    { about: "Turn colours on", code: "$env.config.use_ansi_coloring = true; config use-colors", result: "true" },
  ],
  run: (_input, _args, { context }) => usesColour(context, context.shell.host.stdout),
});

function leavesOf(value: Value, path: readonly (string | number)[]): [string, Value][] {
  if (value instanceof Rec) return value.entries().flatMap(([key, cell]) => leavesOf(cell, [...path, key]));
  if (isList(value)) return value.flatMap((item, index) => leavesOf(item, [...path, index]));
  return [[path.join("."), value]];
}
