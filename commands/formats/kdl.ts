import { asContent, readText } from "../../src/formats/conversion.ts";
import { type KdlOptions, readKdl } from "../../src/formats/kdl/read.ts";
import { toKdl } from "../../src/formats/kdl/write.ts";
import { closureTreatment } from "../../src/formats/non-roundtrip.ts";
import {
  after,
  type Call,
  defineCommand,
  incorrectValue,
  option,
  Rec,
  t,
  toggle,
  type Value,
  withMetadata,
} from "../../src/kit.ts";
import { metadataOf } from "../../src/values/streams/pipe-data.ts";

const FAULTS = { language: "kdl", code: "nu::shell::error", message: "Error while parsing KDL text" };
/** The metadata through which `to kdl` learns how its input was read. */
const ORIGIN = "nu_kdl";
const spec = option(t.int, null, "The version of KDL: 2 by default, or 1.");

export const fromKdl = defineCommand({
  name: "from kdl",
  category: "formats",
  summary: "Read KDL as a table of nodes, or as a plain value.",
  io: ["string -> any"],
  takes: "data",
  flags: {
    spec,
    format: option(t.string, null, "Give `nodes`, the default, or the value that JSON-in-KDL spells (`jik`)."),
    ignoreTypes: toggle(null, "Drop annotations such as `(filesize)`."),
  },
  effects: "none",
  examples: [
    { about: "Read a node's arguments", code: "'pane 3 wide' | from kdl | get 0.args", result: "[3 wide]" },
    { about: "Read a record", code: "'- rows=3' | from kdl --format jik", result: "{rows: 3}" },
  ],
  run(input, args, call) {
    const options = checked(args.spec ?? 2, args.format ?? "nodes", call);
    const origin = Rec.of({ version: `v${options.spec}`, format: options.format, spec: options.spec });
    const parsed = readText(input, FAULTS, call, (text) => readKdl(text, options, args.ignoreTypes));
    return after(parsed, (data) => withMetadata(data, (metadataOf(data) ?? Rec.empty).with(ORIGIN, origin)));
  },
});

export const toKdlCommand = defineCommand({
  name: "to kdl",
  category: "formats",
  summary: "Write a value, or a table of nodes, as KDL.",
  details: "What comes from `from kdl` is written in the version and format that it was read in.",
  io: ["any -> string"],
  takes: "value",
  flags: {
    spec,
    format: option(t.string, null, "Take any value (`jik`, the default), or rows that are `nodes`."),
    serialize: toggle("s", "Write closures as their source."),
    nonRoundtrip: option(t.string, null, "What a closure gives: an `error`, `null`, or its source (`lossy`)."),
  },
  effects: "none",
  examples: [{ about: "Write a record", code: "{rows: 3} | to kdl", result: '"- rows=3\\n"' }],
  run(value, args, call) {
    const found = call.metadata?.get(ORIGIN);
    const origin = found instanceof Rec ? found : Rec.empty;
    const options = checked(args.spec ?? origin.get("spec") ?? 2, args.format ?? origin.get("format") ?? "jik", call);
    const text = asContent(toKdl(value, options, closureTreatment(args, call), call), "application/x-kdl", call);
    return withMetadata(text, metadataOf(text)?.without(ORIGIN));
  },
});

function checked(spec: Value, format: Value, call: Call<"spec" | "format">): KdlOptions {
  if (spec !== 1 && spec !== 2) throw incorrectValue("expected 1 or 2", call.spans.spec);
  if (format !== "nodes" && format !== "jik") throw incorrectValue("expected `nodes` or `jik`", call.spans.format);
  return { spec, format };
}
