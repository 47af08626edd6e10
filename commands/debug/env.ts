import { defineCommand, Rec } from "../../src/kit.ts";
import { childVariables, splitVariable } from "../../src/system/processes/child-variables.ts";

export const debugEnv = defineCommand({
  name: "debug env",
  category: "debug",
  summary: "Show the environment as an external program would receive it.",
  io: ["nothing -> record"],
  takes: "nothing",
  effects: "none",
  examples: [{ about: "See PATH as text", code: "$env.PATH = [/a /b]; (debug env).PATH", result: "'/a:/b'" }],
  *run(_input, _args, call) {
    return Rec.fromEntries((yield* childVariables(call.context)).map(splitVariable));
  },
});
