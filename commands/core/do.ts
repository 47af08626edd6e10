import { Halt } from "../../src/diagnostics/shell-error.ts";
import {
  after,
  collect,
  defineCommand,
  drive,
  type Eventually,
  type PipeData,
  required,
  rest,
  type Steps,
  Stream,
  t,
  toggle,
  wait,
  withMetadata,
} from "../../src/kit.ts";
import { ExternalStream } from "../../src/values/streams/byte-stream.ts";
import { replayOf } from "../../src/values/streams/replay.ts";

export const doCommand = defineCommand({
  name: "do",
  category: "core",
  summary: "Call a closure, with the pipeline's input.",
  io: ["any -> any"],
  takes: "data",
  args: { closure: required(t.closure(), "The code to run."), rest: rest(t.any, "Its arguments.") },
  flags: {
    ignoreErrors: toggle("i", "Give null when it fails, and overlook the status of an external."),
    captureErrors: toggle("c", "Run an external to its end first, so that its failure stops the pipeline here."),
    env: toggle(null, "Keep its changes to the environment."),
  },
  effects: "none",
  changesEnv: "env",
  examples: [
    { about: "Pass input and an argument", code: "6 | do {|n| $in * $n } 7", result: "42" },
    { about: "Carry on after a failure", code: "do --ignore-errors { 1 / 0 }", result: "null" },
  ],
  run(input, { closure, rest: args, ignoreErrors, captureErrors, env }, call) {
    const sink = captureErrors ? "checked" : call.sink;
    const piped = withMetadata(input, call.metadata);
    const run = () =>
      env ? closure.runInPlace(call.context, sink, piped, ...args) : closure.run(call.context, sink, piped, ...args);
    if (ignoreErrors) return drive(ignoringErrors(run));
    return captureErrors
      ? after(run(), (result) => (result instanceof ExternalStream ? replayOf(result, call.task) : result))
      : run();
  },
});

function* ignoringErrors(run: () => Eventually<PipeData>): Steps<PipeData> {
  try {
    const result = yield* wait(run());
    if (result instanceof ExternalStream) result.ignoreFailure();
    return result instanceof Stream ? yield* wait(collect(result)) : result;
  } catch (error) {
    if (error instanceof Halt) throw error;
    return null;
  }
}
