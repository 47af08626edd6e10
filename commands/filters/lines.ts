import { StringDecoder } from "node:string_decoder";
import {
  after,
  ByteStream,
  type Call,
  type Data,
  defineCommand,
  describeType,
  ShellError,
  Stream,
  toggle,
  wrongInputType,
} from "../../src/kit.ts";
import { splitLines, streamLines } from "../../src/values/streams/lines.ts";

export const lines = defineCommand({
  name: "lines",
  category: "filters",
  summary: "Split text into its lines.",
  details: "A line ends at LF or CRLF. Lines from a file or an external are passed on as they arrive.",
  keywords: ["split", "newline"],
  io: ["any -> list<string>"],
  takes: "data",
  flags: {
    skipEmpty: toggle("s", "Leave out blank lines."),
    strict: toggle(null, "Fail on bytes that are not UTF-8, instead of replacing them."),
  },
  effects: "none",
  keepsMetadata: false,
  wantsText: true,
  examples: [
    { about: "Split a text", code: '"north\\nsouth\\n" | lines', result: "[north south]" },
    { about: "Leave out blank lines", code: '"a\\n\\nb" | lines --skip-empty', result: "[a b]" },
  ],
  run(input, { skipEmpty, strict }, call) {
    const all = linesOf(input, strict, call);
    return skipEmpty ? all.filter((line) => line.trim() !== "") : all;
  },
});

function linesOf(input: Data, strict: boolean, call: Call): Stream<string> {
  if (input instanceof ByteStream) {
    return streamLines(strict ? input.texts("nu::parser::non_utf8") : lenientTexts(input));
  }
  if (typeof input === "string") return Stream.of(splitLines(input), call.task);
  if (input instanceof Stream) return input.flatMap((item) => (typeof item === "string" ? splitLines(item) : []));
  throw input instanceof ShellError ? input : wrongInputType("string or byte stream", describeType(input), call);
}

/** The text in pieces, with U+FFFD for bytes that are not UTF-8. */
function lenientTexts({ chunks }: ByteStream): Stream<string> {
  const decoder = new StringDecoder();
  return chunks.reshape(() =>
    after(chunks.next(), (chunk) => (chunk === undefined ? decoder.end() || undefined : decoder.write(chunk))),
  );
}
