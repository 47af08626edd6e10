import { Halt } from "../../src/diagnostics/shell-error.ts";
import { after, defineCommand, optional, shellError, t } from "../../src/kit.ts";
import { errorReport } from "../../src/runtime/error-report.ts";

const PANIC_STATUS = 101;

export const panic = defineCommand({
  name: "panic",
  category: "debug",
  summary: "End the shell with a report that `catch` cannot stop.",
  details: `The exit status is ${PANIC_STATUS}. \`finally\` blocks still run.`,
  io: ["nothing -> nothing"],
  takes: "nothing",
  args: { msg: optional(t.string, "What to report.") },
  examples: [
    { about: "Mark a case that cannot happen", code: "if 1 > 2 { panic 'arithmetic is broken' }", result: "null" },
  ],
  run(_input, { msg = "Panic!" }, call) {
    const report = errorReport(shellError("panic", msg, call.head), call.context);
    return after(call.shell.host.stderr.write(report), () => {
      throw new Halt("exit", PANIC_STATUS);
    });
  },
});
