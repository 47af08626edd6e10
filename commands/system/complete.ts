import { defineCommand, genericError, Rec } from "../../src/kit.ts";
import { ProcessStream } from "../../src/system/processes/process-stream.ts";

export const complete = defineCommand({
  name: "complete",
  category: "system",
  summary: "Wait for an external command, and give its output, error output and exit code as a record.",
  details: "A non-zero exit is then no error. A program that a signal ended has that signal's number, negated.",
  keywords: ["stderr", "status", "capture"],
  io: ["any -> record"],
  takes: "data",
  effects: "none",
  examples: [
    {
      about: "See why a program failed",
      code: "^sh -c 'printf oops >&2; exit 4' | complete",
      result: '{stdout: "", stderr: oops, exit_code: 4}',
    },
  ],
  async run(input, _args, call) {
    if (!(input instanceof ProcessStream)) {
      throw genericError("Complete only works with external commands", call.head, "must directly follow an external");
    }
    const { stdout, stderr, exitCode } = await input.complete(call.context);
    return Rec.of({ stdout, stderr, exit_code: exitCode });
  },
});
