import { Halt } from "../../src/diagnostics/shell-error.ts";
import { defineCommand, optional, t, toggle } from "../../src/kit.ts";

export const exit = defineCommand({
  name: "exit",
  category: "shells",
  summary: "End the script or the shell, after running any `finally` blocks.",
  keywords: ["quit"],
  io: ["nothing -> nothing"],
  takes: "nothing",
  args: { exitCode: optional(t.int, "The status, taken modulo 256; 0 if left out.") },
  flags: { abort: toggle(null, "End with the status of an aborted process, 134.") },
  examples: [{ about: "Report a failure to the caller", code: "exit 2" }],
  run(_input, { exitCode = 0, abort }) {
    throw new Halt("exit", abort ? 134 : exitCode & 255);
  },
});
