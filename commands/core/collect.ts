import { defineCommand, optional, Range, Rec, shellError, t, toggle, withMetadata } from "../../src/kit.ts";

export const collectCommand = defineCommand({
  name: "collect",
  category: "core",
  summary: "Read a stream to its end, and pass it on as one value.",
  io: ["any -> any"],
  takes: "value",
  args: { closure: optional(t.closure(t.any), "Gets the whole value, and gives the result.") },
  flags: { keepEnv: toggle(null, "Keep the closure's changes to the environment.") },
  effects: "none",
  isKeyword: true,
  changesEnv: "keepEnv",
  examples: [
    { about: "Turn a stream into a list", code: "1..3 | each { $in * 2 } | collect | describe", result: "'list<int>'" },
    { about: "Use the whole of it twice", code: "[2 6] | collect {|all| $all.1 / $all.0 }", result: "3.0" },
  ],
  run(value, { closure, keepEnv }, { context, metadata, sink, inputSpan }) {
    if (value instanceof Range && value.end === null) {
      throw shellError(
        "out_of_memory",
        "Out of memory",
        inputSpan,
        "this range has no end",
        "Bound it, or take some of it with `first`.",
      );
    }
    // The file has been read to its end, so the value no longer depends on it.
    const kept = metadata instanceof Rec && metadata.get("source") !== "ls" ? metadata.without("source") : metadata;
    const input = withMetadata(value, kept?.size ? kept : undefined);
    if (!closure) return input;
    return keepEnv ? closure.runInPlace(context, sink, input, value) : closure.run(context, sink, input, value);
  },
});
