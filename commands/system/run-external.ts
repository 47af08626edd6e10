import { ByteStream, type Call, type Data, defineCommand, rest, Stream, t, withMetadata } from "../../src/kit.ts";
import { ProcessStream } from "../../src/system/processes/process-stream.ts";
import { resolveProgram } from "../../src/system/processes/resolve-program.ts";
import { renderData } from "../../src/table/print.ts";

export const runExternal = defineCommand({
  name: "run-external",
  category: "system",
  summary: "Run another program, as `^name` does.",
  details:
    "In bare words `~`, `...` and wildcards are expanded; quoted text and strings are passed as they are.\n" +
    "Text and bytes are piped to the program unchanged, and structured data as a drawn table.",
  keywords: ["process", "spawn"],
  io: ["any -> any"],
  takes: "data",
  args: { command: rest(t.oneOf(t.glob, t.any), "The program, followed by its arguments.") },
  effects: "any",
  examples: [
    {
      about: "Run a program whose name is in a variable",
      code: "let tool = 'expr'; run-external $tool 6 + 1 | into int",
      result: "7",
    },
    { about: "Pipe text through a program", code: "'tide' | run-external tr t w | str trim", result: "wide" },
  ],
  *run(input, { command }, call) {
    const program = yield* resolveProgram(command, call);
    return new ProcessStream(program, bytesFor(input, call), call.context, call.restSpan(0));
  },
});

function bytesFor(input: Data, call: Call): ByteStream | undefined {
  if (input === null || input instanceof ByteStream) return input ?? undefined;
  if (typeof input === "string" || input instanceof Uint8Array) {
    return new ByteStream(Stream.of([input], call.task), "unknown", call.head);
  }
  return renderData(call.context, withMetadata(input, call.metadata), call.head);
}
