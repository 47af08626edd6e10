import {
  after,
  ByteStream,
  CellPath,
  Closure,
  CustomValue,
  defineCommand,
  describeType,
  isList,
  Rec,
  ShellError,
  Stream,
  toggle,
  type Value,
} from "../../src/kit.ts";
import { ExternalStream } from "../../src/values/streams/byte-stream.ts";
import { describeData, discard } from "../../src/values/streams/pipe-data.ts";
import { kindOf } from "../../src/values/type-of.ts";

export const describe = defineCommand({
  name: "describe",
  category: "core",
  summary: "Name the type of the input.",
  keywords: ["typeof", "structure"],
  io: ["any -> any"],
  takes: "data",
  flags: {
    noCollect: toggle("n", "Do not read a stream to learn the type of its items."),
    detailed: toggle("d", "Give a record that describes each part."),
  },
  effects: "none",
  isConst: true,
  examples: [
    { about: "See a table's columns", code: "[{id: 1, tag: red}] | describe", result: "'table<id: int, tag: string>'" },
    { about: "Get only the outermost type", code: "{id: 1} | describe --detailed | get type", result: "record" },
  ],
  run(input, { noCollect, detailed }, call) {
    if (input instanceof ShellError) throw input;
    const metadata = call.metadata ?? null;
    if (input instanceof ByteStream) {
      const name = describeData(input);
      const origin = input instanceof ExternalStream ? "external" : call.metadata?.has("source") ? "file" : "unknown";
      return after(discard(input), () =>
        detailed ? Rec.of({ type: "bytestream", detailed_type: name, origin, metadata }) : name,
      );
    }
    if (!(input instanceof Stream)) return detailed ? details(input) : describeType(input);
    const ofStream = (subtype: Value) =>
      Rec.of({ type: "stream", detailed_type: "list stream", origin: "nushell", subtype, metadata });
    if (!noCollect) {
      return after(input.collect(), (items) =>
        detailed ? ofStream(details(items)) : `${describeType(items)} (stream)`,
      );
    }
    input.close();
    return detailed ? ofStream("any") : "stream";
  },
});

function details(value: Value): Rec {
  const common = { type: kindOf(value), detailed_type: describeType(value) };
  if (value instanceof Rec) return Rec.of({ ...common, columns: value.mapCells(details) });
  if (isList(value)) return Rec.of({ ...common, length: value.length, value: value.map(details) });
  if (value instanceof CustomValue) return Rec.of({ ...common, subtype: value.typeName, value });
  if (value instanceof Closure) {
    const { required, optional } = value.code.body.signature;
    return Rec.of({
      ...common,
      value,
      signature: Rec.of({
        name: "closure",
        category: "default",
        parameters: [...required, ...optional].map(({ name }) => name),
      }),
    });
  }
  if (value instanceof Uint8Array) return Rec.of({ ...common, length: value.length, value });
  if (value instanceof CellPath) return Rec.of({ ...common, length: value.members.length, value });
  return Rec.of({ ...common, value });
}
