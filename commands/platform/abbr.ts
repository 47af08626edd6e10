import { defineCommand, defineGroup, Rec } from "../../src/kit.ts";

export const abbr = defineGroup("abbr", "platform", "Look up the words that the prompt expands as they are typed.");

export const abbrList = defineCommand({
  name: "abbr list",
  category: "platform",
  summary: "Give each abbreviation in `$env.config.abbreviations` and what it expands to.",
  io: ["nothing -> table"],
  takes: "nothing",
  effects: "none",
  examples: [
    {
      about: "Add one and see it",
      code: '$env.config.abbreviations.big = "ls | sort-by size"; abbr list',
      result: '[[name expansion]; [big "ls | sort-by size"]]',
    },
  ],
  run(_input, _args, call) {
    const abbreviations = call.context.settings.get("abbreviations");
    const pairs = abbreviations instanceof Rec ? abbreviations.entries() : [];
    return pairs.sort(([a], [b]) => (a < b ? -1 : 1)).map(([name, expansion]) => Rec.of({ name, expansion }));
  },
});
