import { defineCommand, rest, t, toggle, wait, withMetadata } from "../../src/kit.ts";
import { printData } from "../../src/table/print.ts";
import { discard } from "../../src/values/streams/pipe-data.ts";

export const print = defineCommand({
  name: "print",
  category: "strings",
  summary: "Show values at once, and pass nothing on.",
  details: "With no arguments it shows its input. Lists and records are drawn as `table` draws them.",
  keywords: ["display", "show", "write"],
  io: ["nothing -> nothing", "any -> nothing"],
  takes: "data",
  args: { rest: rest(t.any, "What to show, each on its own line.") },
  flags: {
    noNewline: toggle("n", "Leave the line unfinished."),
    stderr: toggle("e", "Write to standard error."),
    raw: toggle("r", "Draw no tables, and write binary data as it is."),
  },
  examples: [
    { about: "Report progress from inside a pipeline", code: "[3 4] | each {|n| print $'at ($n)'; $n * 2 }" },
    { about: "Warn without touching standard output", code: "print --stderr 'the disk is nearly full'" },
  ],
  *run(input, { rest: values, noNewline, stderr, raw }, call) {
    const options = { noNewline, toStderr: stderr, raw };
    if (values.length === 0) {
      yield* wait(printData(call.context, withMetadata(input, call.metadata), call.head, options));
      return null;
    }
    yield* wait(discard(input));
    for (const value of values) yield* wait(printData(call.context, value, call.head, options));
    return null;
  },
});
