import {
  after,
  type Call,
  type Data,
  defineCommand,
  describeType,
  genericError,
  incompatibleParameters,
  option,
  optional,
  type PipeData,
  Rec,
  required,
  type Span,
  t,
  type Value,
  withMetadata,
} from "../../src/kit.ts";
import { spanRecord } from "../../src/runtime/script-spans.ts";
import { Flow } from "../../src/values/streams/flow.ts";

/** These come first, in this order, and a script's own keys follow. */
const STANDARD_KEYS = ["source", "path_columns", "content_type"];

export const metadata = defineCommand({
  name: "metadata",
  category: "debug",
  summary: "Tell where a value was written, and what travels with it through the pipeline.",
  details: "The span of a parameter is that of its argument, which is what the labels of `error make` need.",
  io: ["any -> record"],
  takes: "data",
  args: { expression: optional(t.any, "The value to look at, instead of the input.") },
  effects: "none",
  examples: [
    {
      about: "Get the text of an argument",
      code: "def spelling [n] { let at = (metadata $n).span; view span $at.start $at.end }; spelling 0x10",
      result: "'0x10'",
    },
    {
      about: "Read the type of some text",
      code: "[1] | to json | metadata | get content_type",
      result: "application/json",
    },
  ],
  run(input, { expression }, call) {
    if (expression === undefined) {
      if (input instanceof Flow) input.close();
      return inputMetadata(input, call);
    }
    if (input === null) return recordOf(call.spans.expression, undefined, call);
    throw incompatibleParameters("give either input or an argument, not both", call.spans.expression, call.inputSpan);
  },
});

export const metadataAccess = defineCommand({
  name: "metadata access",
  category: "debug",
  summary: "Run a closure on the input, with the input's metadata as its argument.",
  details: "A stream is not collected, so the closure can decide how to read it.",
  io: ["any -> any"],
  takes: "data",
  args: { closure: required(t.closure(t.record), "Gets the metadata as its argument, and the data as its input.") },
  effects: "none",
  examples: [
    {
      about: "Use the data together with its type",
      code: "'<p>' | metadata set --content-type text/html | metadata access {|about| $'($in) is ($about.content_type)' }",
      result: "'<p> is text/html'",
    },
  ],
  run: (input, { closure }, call) =>
    closure.run(call.context, call.sink, withMetadata(input, call.metadata), inputMetadata(input, call)),
});

export const metadataSet = defineCommand({
  name: "metadata set",
  category: "debug",
  summary: "Change the metadata that travels with the input.",
  io: ["any -> any"],
  takes: "data",
  args: { closure: optional(t.closure(t.record), "Gives the new metadata from the old.") },
  flags: {
    datasourceFilepath: option(t.path, "f", "The file that the data came from."),
    pathColumns: option(t.list(t.string), "p", "The columns that hold paths, which tables colour."),
    contentType: option(t.oneOf(t.string, t.nothing), "c", "The media type; null removes it."),
    tableWidthPriorityColumns: option(t.list(t.string), "w", "The columns that a narrow table shortens last."),
  },
  effects: "none",
  examples: [
    {
      about: "Name a media type",
      code: "'a,b' | metadata set -c text/csv | metadata | get content_type",
      result: "text/csv",
    },
    { about: "Add a key of your own", code: "7 | metadata set { insert unit cm } | metadata | get unit", result: "cm" },
  ],
  run(input, { closure, datasourceFilepath, pathColumns, contentType, tableWidthPriorityColumns }, call) {
    const old = call.metadata ?? Rec.empty;
    const changes = Rec.of({
      source: datasourceFilepath,
      path_columns: pathColumns,
      content_type: contentType,
      table_width_priority_columns: tableWidthPriorityColumns,
    });
    if (!closure) return annotate(input, Rec.fromEntries([...old.entries(), ...changes.entries()]));
    if (changes.size > 0) throw genericError("Incompatible parameters", call.head, "give a closure or flags, not both");
    return after(closure.value(call.context, old, old), (changed) => {
      if (changed instanceof Rec) return annotate(input, changed.without("span"));
      throw genericError("Closure must return a record", closure.span, `got ${describeType(changed)}`);
    });
  },
});

function inputMetadata(input: Data, call: Call): Rec {
  const hasInput = input !== null || call.inputSpan !== call.head;
  return recordOf(hasInput ? call.inputSpan : undefined, call.metadata, call);
}

function recordOf(span: Span | undefined, metadata: Rec | undefined, call: Call): Rec {
  const record = Rec.blank();
  if (span) record.set("span", spanRecord(call.shell.sources.toBytes(span)));
  if (metadata) for (const [key, value] of inStandardOrder(metadata)) record.set(key, value);
  return record;
}

function inStandardOrder(metadata: Rec): [string, Value][] {
  const rank = (key: string) => (STANDARD_KEYS.includes(key) ? STANDARD_KEYS.indexOf(key) : STANDARD_KEYS.length);
  return metadata.entries().sort(([left], [right]) => rank(left) - rank(right));
}

/** A standard key that is null has been removed. */
function annotate(input: Data, metadata: Rec): PipeData {
  const kept = metadata.entries().filter(([key, value]) => value !== null || !STANDARD_KEYS.includes(key));
  return withMetadata(input, kept.length > 0 ? Rec.fromEntries(kept) : undefined);
}
