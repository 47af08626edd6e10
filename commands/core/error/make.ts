import {
  after,
  ByteStream,
  type Call,
  collect,
  type Data,
  defineCommand,
  defineGroup,
  optional,
  Rec,
  ShellError,
  t,
  toggle,
} from "../../../src/kit.ts";
import { caughtIn, ErrorReader, withCause } from "./reader.ts";

export const error = defineGroup("error", "core", "Commands that raise errors.");

export const errorMake = defineCommand({
  name: "error make",
  category: "core",
  summary: "Raise an error of your own.",
  details: `The error is a message, or a record with \`msg\` and any of these keys:
  code, help, url: text that is shown with the message
  label, labels: one {text, span} or a list of them; \`(metadata $x).span\` gives the span of an argument
  inner: its causes, as records or caught errors
  src: {name, text} or {path}, the outside text that the spans count bytes in

Without an argument the input is the error. With one, a piped error becomes the cause, so errors chain in \`catch\`.`,
  keywords: ["raise", "throw", "fail", "panic"],
  io: ["any -> any"],
  takes: "data",
  args: { errorStruct: optional(t.oneOf(t.record, t.string), "The message, or a record that describes the error.") },
  flags: { unspanned: toggle("u", "Show no source code with the error.") },
  effects: "none",
  examples: [
    { about: "Fail with a message", code: "try { error make 'out of tea' } catch { $in.msg }", result: "'out of tea'" },
    {
      about: "Point at the argument that is wrong",
      code: "def halve [n] { error make {msg: odd, label: {text: 'this one', span: (metadata $n).span}} }\ntry { halve 7 } catch { $in.details.labels.text }",
      result: "['this one']",
    },
    {
      about: "Explain a failure and keep its cause",
      code: "try { try { 1 / 0 } catch { error make 'no average' } } catch { $in.details.inner.msg }",
      result: "['Division by zero.']",
    },
  ],
  run(input, { errorStruct, unspanned }, call) {
    if (errorStruct !== undefined) throw fromArgument(errorStruct, input, unspanned, call);
    return after(input instanceof ByteStream ? collect(input) : input, (piped) => {
      throw fromInput(piped, unspanned, call);
    });
  },
});

function fromArgument(argument: string | Rec, input: Data, unspanned: boolean, call: Call): ShellError {
  const written = call.spans.errorStruct;
  const reader = new ErrorReader(call, written, typeof argument === "string" ? call.head : written, unspanned);
  const made = reader.error(argument, []);
  const cause = pipedCause(input, unspanned, call);
  return cause ? withCause(made, cause) : made;
}

/** The input may be any row that happens to be passing, so one that describes no error is not a fault. */
function pipedCause(input: Data, unspanned: boolean, call: Call): ShellError | undefined {
  if (input instanceof ShellError) return input;
  if (!(input instanceof Rec) || !input.has("msg")) return undefined;
  try {
    return new ErrorReader(call, call.inputSpan, call.inputSpan, unspanned, false).error(input, []);
  } catch {
    return undefined;
  }
}

function fromInput(input: Data, unspanned: boolean, call: Call): ShellError {
  const reader = new ErrorReader(call, call.inputSpan, call.head, unspanned);
  const isRaised = input instanceof Rec || input instanceof ShellError;
  const cause = isRaised ? caughtIn(input) : undefined;
  if (cause) return withCause(reader.error("originates from here", []), cause);
  const describesError = typeof input === "string" || (input instanceof Rec && input.has("msg"));
  return reader.error(describesError ? input : "originates from here", []);
}
