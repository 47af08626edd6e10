import {
  ByteStream,
  type Call,
  DateTime,
  defineCommand,
  isList,
  optional,
  Stream,
  t,
  type Value,
} from "../../src/kit.ts";
import { formatRfc3339 } from "../../src/values/dates/rfc3339.ts";
import { formatRfc2822 } from "../../src/values/dates/strftime.ts";
import { displayValue } from "../../src/values/display.ts";
import { StringStream } from "../../src/values/streams/byte-stream.ts";

export const strJoin = defineCommand({
  name: "str join",
  category: "strings",
  summary: "Put the items of a list together as one text.",
  keywords: ["concatenate", "implode"],
  io: ["list<any> -> string", "string -> string"],
  takes: "data",
  args: { separator: optional(t.string, "What to put between the items.") },
  effects: "none",
  isConst: true,
  examples: [
    { about: "Join with commas", code: "[salt 2 eggs] | str join ', '", result: "'salt, 2, eggs'" },
    { about: "Join directly", code: "[sun flower] | str join", result: "'sunflower'" },
  ],
  run(input, { separator = "" }, call) {
    if (input instanceof ByteStream) return new ByteStream(input.chunks, input.kind, call.head);
    if (input instanceof Stream) {
      const pieces = input.map((item, index) => (index === 0 ? "" : separator) + itemText(item, call));
      return new StringStream(pieces, call.head);
    }
    const text = isList(input) ? input.map((item) => itemText(item, call)).join(separator) : itemText(input, call);
    return new StringStream(Stream.of([text], call.task), call.head);
  },
});

function itemText(item: Value, call: Call): string {
  if (typeof item === "string") return item;
  if (item instanceof DateTime) return formatRfc2822(item) ?? formatRfc3339(item);
  return displayValue(item, call.context.settings.display, "\n");
}
