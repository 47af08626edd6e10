import { defineCommand, defineGroup, option, optional, Rec, required, t, toggle } from "../../src/kit.ts";
import { defineKeyword } from "./keywords/keyword.ts";

export const overlay = {
  ...defineGroup("overlay", "core", "Switch layers of definitions and environment on and off."),
  isKeyword: true,
};

export const overlayUse = defineKeyword({
  name: "overlay use",
  summary: "Put a module's exports on top, as a layer that can be taken off again.",
  args: {
    name: required(t.oneOf(t.string, t.nothing), "A module, its path, or an overlay that was hidden."),
    as: optional(t.syntax("as string"), "Another name for the overlay."),
  },
  flags: {
    prefix: toggle("p", "Put the overlay's name before each command."),
    reload: toggle("r", "Read the module and run its `export-env` again."),
  },
  examples: [
    {
      about: "Use a command from a layer",
      code: "module tea { export def brew [] { 3min } }; overlay use tea; brew",
      result: "3min",
    },
  ],
});

export const overlayNew = defineKeyword({
  name: "overlay new",
  summary: "Put an empty layer on top.",
  args: { name: required(t.string, "What to call it.") },
  flags: { reload: toggle("r", "Forget what an overlay of this name held before.") },
  examples: [
    {
      about: "Make a change that can be undone",
      code: "overlay new trial; $env.LEVEL = 2; overlay hide; $env.LEVEL?",
      result: "null",
    },
  ],
});

export const overlayHide = defineKeyword({
  name: "overlay hide",
  summary: "Take a layer off, with its definitions and environment.",
  args: { name: optional(t.string, "The overlay; the topmost one if left out.") },
  flags: {
    keepCustom: toggle("k", "Keep the commands that were defined in it after it was added."),
    keepEnv: option(t.list(t.string), "e", "Environment variables to keep."),
  },
  examples: [
    {
      about: "Keep one variable",
      code: "overlay new trial; $env.LEVEL = 2; overlay hide --keep-env [LEVEL]; $env.LEVEL",
      result: "2",
    },
  ],
});

export const overlayList = defineCommand({
  name: "overlay list",
  category: "core",
  summary: "Show every overlay and whether it is on, with the topmost last.",
  io: ["nothing -> table<name: string, active: bool>"],
  takes: "nothing",
  effects: "none",
  examples: [
    {
      about: "Find the topmost",
      code: "overlay new trial; overlay list | last",
      result: "{name: trial, active: true}",
    },
  ],
  run: (_input, _args, call) => call.context.env.overlays.map((layer) => Rec.of(layer)),
});
