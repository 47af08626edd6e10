import {
  type Call,
  type Data,
  defineCommand,
  isList,
  type List,
  type ListStream,
  Range,
  required,
  rest,
  Stream,
  t,
} from "../../src/kit.ts";
import { allClosed } from "../../src/values/streams/stream.ts";

const shared = { category: "filters", io: ["any -> list<any>"], takes: "data", effects: "none" } as const;

const UNWRAPPING =
  "A list or range adds its items and null adds nothing. To add one of those as it is, write `[$value]`.";

export const append = defineCommand({
  ...shared,
  name: "append",
  summary: "Add rows after those of the input.",
  details: UNWRAPPING,
  keywords: ["add", "concatenate", "push"],
  args: { row: required(t.any, "A row, or a list of rows."), rest: rest(t.any, "More to add after that.") },
  examples: [
    { about: "Add an item", code: "[ant bee] | append wasp", result: "[ant bee wasp]" },
    { about: "Add a table to an empty list", code: "[] | append [[id]; [1] [2]]", result: "[[id]; [1] [2]]" },
  ],
  run: (input, { row, rest: more }, call) => concatenate([input, row, ...more], call),
});

export const prepend = defineCommand({
  ...shared,
  name: "prepend",
  summary: "Add rows before those of the input.",
  details: UNWRAPPING,
  keywords: ["add", "concatenate", "unshift"],
  args: { row: required(t.any, "A row, or a list of rows.") },
  examples: [{ about: "Put items in front", code: "[wasp] | prepend [ant bee]", result: "[ant bee wasp]" }],
  run: (input, { row }, call) => concatenate([row, input], call),
});

function concatenate(parts: readonly Data[], call: Call): ListStream {
  // Copying whole lists is far quicker than pulling their items one by one.
  if (isList(call.input) && parts.every((part) => !(part instanceof Range))) {
    return call.rows(([] as List).concat(...(parts as List).filter((part) => part !== null)));
  }
  const sources = parts.map((part) => call.rows(part));
  const closeAll = () => allClosed(...sources.map((source) => source.close()));
  return Stream.of(sources, call.task)
    .flatMap((source) => source)
    .finally(closeAll);
}
