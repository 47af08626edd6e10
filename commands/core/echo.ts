import { defineCommand, rest, t } from "../../src/kit.ts";

export const echo = defineCommand({
  name: "echo",
  category: "core",
  summary: "Give the arguments as the result: one as it is, and several as a list.",
  details: "It writes nothing itself. Use `print` to show something from the middle of a script.",
  io: ["nothing -> any"],
  takes: "nothing",
  args: { rest: rest(t.any, "The values.") },
  effects: "none",
  isConst: true,
  examples: [{ about: "Start a pipeline with a list", code: "echo 3 4 | math sum", result: "7" }],
  run(_input, { rest: values }) {
    if (values.length === 0) return "";
    return values.length === 1 ? values[0] : values;
  },
});
