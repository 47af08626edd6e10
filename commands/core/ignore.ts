import { after, ByteStream, defineCommand, Stream, toggle } from "../../src/kit.ts";
import { ExternalStream } from "../../src/values/streams/byte-stream.ts";

export const ignore = defineCommand({
  name: "ignore",
  category: "core",
  summary: "Run a pipeline to its end and drop its result.",
  details: "The exit status of an external directly before it is dropped too.",
  keywords: ["discard", "silence"],
  io: ["any -> any"],
  takes: "data",
  flags: {
    stderr: toggle("e", "Drop what an external writes to stderr, and pass its stdout on."),
    stdout: toggle("o", "Drop stdout as well, when given with --stderr."),
    showErrors: toggle("x", "Still fail when the external does."),
  },
  effects: "none",
  isConst: true,
  examples: [{ about: "Keep only the effects", code: "[1 2] | each { $in + 1 } | ignore", result: "null" }],
  run(input, { stderr, stdout, showErrors }) {
    if (input instanceof ExternalStream && stderr) input.silenceStderr();
    if (input instanceof ExternalStream && !showErrors) input.ignoreFailure();
    if (stderr && !stdout) return input;
    const stream = input instanceof ByteStream ? input.chunks : input;
    return stream instanceof Stream ? after(stream.drain(), () => null) : null;
  },
});
