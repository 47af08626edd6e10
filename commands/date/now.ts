import { defineCommand, defineGroup } from "../../src/kit.ts";
import { localNow } from "./local-zone.ts";

export const date = defineGroup("date", "date", "Read the clock, and work with dates and time zones.");

export const dateNow = defineCommand({
  name: "date now",
  category: "date",
  summary: "Read the clock.",
  details: "The result is in the zone that `$env.TZ` names, or else in the machine's.",
  keywords: ["present", "current", "time", "today"],
  io: ["nothing -> datetime"],
  takes: "nothing",
  effects: "none",
  examples: [
    { about: "Stamp a file name", code: "date now | format date 'backup-%F.tar'" },
    { about: "See that a day has passed", code: "(date now) > 2024-02-29", result: "true" },
  ],
  run: (_input, _args, call) => localNow(call),
});
