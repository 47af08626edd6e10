import { lineAndColumn } from "../../src/diagnostics/render/excerpts.ts";
import {
  collect,
  Duration,
  defineCommand,
  Float,
  needsPositive,
  option,
  type PipeData,
  Rec,
  required,
  t,
  toggle,
  type Value,
  wait,
  withMetadata,
} from "../../src/kit.ts";
import { spanRecord } from "../../src/runtime/script-spans.ts";
import { textOf } from "../../src/source/source-file.ts";
import { Flow } from "../../src/values/streams/flow.ts";
import { describeData, withoutMetadata } from "../../src/values/streams/pipe-data.ts";
import { Profiler, type Step } from "./profiler.ts";

export const debugProfile = defineCommand({
  name: "debug profile",
  category: "debug",
  summary: "Run a closure, and list how long each command, operator and loop in it took.",
  details: `The first row is the whole run. A step's time includes the steps within it, whose \`parent_id\` is its \`id\`.
For a command that streams, it also includes waiting for the commands before it. \`pc\` numbers a parent's steps.`,
  keywords: ["performance", "slow", "trace"],
  io: ["any -> table"],
  takes: "data",
  args: { closure: required(t.closure(), "The code to measure. It gets the input.") },
  flags: {
    spans: toggle("s", "Add the span of each step."),
    expandSource: toggle("e", "Show all of a step's code, not only its first line."),
    values: toggle("v", "Add the output of each step."),
    lines: toggle("l", "Add the file and line of each step."),
    durationValues: toggle("d", "Give times as durations, not as milliseconds."),
    maxDepth: option(t.int, "m", "How many levels of steps to list; 2 unless given."),
  },
  effects: "none",
  examples: [
    {
      about: "See which steps ran",
      code: "debug profile { [1 2] | each { $in * 3 } | math sum } | where depth == 1 | get instruction",
      result: "['call each' 'call math sum']",
    },
  ],
  *run(input, { closure, spans, expandSource, values, lines, durationValues, maxDepth = 2 }, call) {
    if (maxDepth < 0) throw needsPositive(call.spans.maxDepth);
    const profiler = new Profiler(maxDepth, values);
    const whole = profiler.enter(call.site.span, "<start>");
    const piped = withMetadata(input, call.metadata);
    yield* wait(collect(yield* wait(profiler.instrumented(closure).run(call.context, "checked", piped))));
    profiler.leave(whole);
    const positions = new Map<Step | undefined, number>();
    return profiler.steps.map(({ id, depth, parent, span, instruction, nanos, output }) => {
      const pc = positions.get(parent) ?? 0;
      positions.set(parent, pc + 1);
      return Rec.of({
        depth,
        id,
        parent_id: parent?.id ?? 0,
        ...(lines && { file: span.file.name, line: lineAndColumn(span.file, span.start).line }),
        ...(spans && { span: spanRecord(call.shell.sources.toBytes(span)) }),
        source: expandSource ? textOf(span) : textOf(span).replace(/\r?\n.*/s, " ..."),
        pc,
        instruction,
        ...(values && { output: shownOutput(output ?? null) }),
        ...(durationValues ? { duration: new Duration(Math.round(nanos)) } : { duration_ms: new Float(nanos / 1e6) }),
      });
    });
  },
});

/** A stream has been read by now, so only its type is left to show. */
function shownOutput(output: PipeData): Value {
  const data = withoutMetadata(output);
  return data instanceof Flow ? describeData(data) : data;
}
