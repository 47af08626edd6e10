import { collect, Duration, defineCommand, Rec, required, t, toggle, wait, withMetadata } from "../../src/kit.ts";
import { ByteStream, ExternalStream } from "../../src/values/streams/byte-stream.ts";
import { Stream } from "../../src/values/streams/stream.ts";

export const timeit = defineCommand({
  name: "timeit",
  category: "debug",
  summary: "Measure how long a closure takes, to the end of its output.",
  keywords: ["benchmark", "stopwatch", "elapsed"],
  io: ["any -> any"],
  takes: "data",
  args: { command: required(t.closure(), "The code to time. It gets the input.") },
  flags: { output: toggle("o", "Give a record of the `time` and the closure's `output`.") },
  effects: "none",
  examples: [
    { about: "Time a pause", code: "(timeit { sleep 5ms }) > 1ms", result: "true" },
    { about: "Keep the result too", code: "[3 1 2] | timeit --output { sort } | get output", result: "[1 2 3]" },
  ],
  *run(input, { command, output }, call) {
    const { context } = call;
    const start = process.hrtime.bigint();
    const elapsed = () => new Duration(Number(process.hrtime.bigint() - start));
    const result = yield* wait(command.run(context, output ? "captured" : "shown", withMetadata(input, call.metadata)));
    if (output) {
      const value = yield* wait(collect(result));
      return Rec.of({ time: elapsed(), output: value });
    }
    if (result instanceof ExternalStream) yield* wait(result.writeTo(context.stdout));
    else if (result instanceof ByteStream) yield* wait(result.chunks.drain());
    else if (result instanceof Stream) yield* wait(result.drain());
    return elapsed();
  },
});
