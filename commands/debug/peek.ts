import {
  ByteStream,
  defineCommand,
  isList,
  needsPositive,
  optional,
  Rec,
  Stream,
  t,
  type Value,
  wait,
  withMetadata,
} from "../../src/kit.ts";
import { kindOf } from "../../src/values/type-of.ts";

export const peek = defineCommand({
  name: "peek",
  category: "default",
  summary: "Note the input's type and first items in its metadata, and pass all of it on.",
  details: "The note is the record `peek`, with `type`, `stream` and, given a count, `value`.",
  keywords: ["lookahead", "inspect"],
  io: ["any -> any", "list<any> -> list<any>", "table -> table"],
  takes: "data",
  args: { n: optional(t.int, "How many items to note.") },
  effects: "none",
  examples: [
    {
      about: "Look ahead in an endless stream",
      code: "1.. | each { $in * 3 } | peek 2 | metadata | get peek.value",
      result: "[3 6]",
    },
  ],
  *run(input, { n = 0 }, call) {
    if (n < 0) throw needsPositive(call.spans.n);
    const noted = (type: string, stream: boolean, items?: Value) =>
      (call.metadata ?? Rec.empty).with("peek", Rec.of({ type, stream, value: n > 0 ? items : undefined }));
    if (input instanceof ByteStream) {
      return withMetadata(input, noted(input.kind === "unknown" ? "byte stream" : input.kind, true));
    }
    if (!(input instanceof Stream)) {
      return withMetadata(input, noted(kindOf(input), false, isList(input) ? input.slice(0, n) : undefined));
    }
    const first: Value[] = [];
    while (first.length < n) {
      const item = yield* wait(input.next());
      if (item === undefined) break;
      first.push(item);
    }
    let replayed = 0;
    const whole = input.reshape(() => (replayed < first.length ? first[replayed++] : input.next()));
    return withMetadata(whole, noted("list", true, first));
  },
});
