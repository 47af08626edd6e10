import {
  type Call,
  CellPath,
  cantConvert,
  columnNotFound,
  defineCommand,
  describeType,
  isInt,
  isList,
  PathMember,
  Rec,
  type Value,
} from "../../src/kit.ts";

export const intoCellPath = defineCommand({
  name: "into cell-path",
  category: "conversions",
  summary: "Build a cell path from a row number, or from a list of its steps.",
  details: "A step is a name, a row number, or a record such as `split cell-path` gives.",
  keywords: ["convert", "column", "accessor"],
  io: [
    "cell-path -> cell-path",
    "int -> cell-path",
    "list<any> -> cell-path",
    "table<value: any, optional: bool, insensitive: bool> -> cell-path",
  ],
  takes: "value",
  effects: "none",
  examples: [
    {
      about: "Follow steps that were worked out",
      code: "{tags: [a b]} | get ([tags 1] | into cell-path)",
      result: "'b'",
    },
    { about: "Make a step optional", code: "[{value: port, optional: true}] | into cell-path", result: "$.port?" },
  ],
  run(input, _args, call) {
    if (input instanceof CellPath) return input;
    return new CellPath((isList(input) ? input : [input]).map((step) => toMember(step, call)));
  },
});

function toMember(step: Value, call: Call): PathMember {
  if (!(step instanceof Rec)) return new PathMember(toKey(step, call), call.inputSpan);
  const value = step.get("value");
  if (value === undefined) throw columnNotFound("value", call.inputSpan, step.names);
  const isSet = (name: string) => {
    const flag = step.get(name) ?? false;
    if (typeof flag !== "boolean") throw cantConvert(describeType(flag), "boolean", call.inputSpan);
    return flag;
  };
  const key = toKey(value, call);
  return new PathMember(key, call.inputSpan, isSet("optional"), isSet("insensitive") && typeof key === "string");
}

function toKey(value: Value, call: Call): string | number {
  if (typeof value === "string") return value;
  if (!isInt(value)) throw cantConvert(describeType(value), "int or string", call.inputSpan);
  if (value < 0) throw cantConvert("negative number", "cell path", call.inputSpan);
  return Number(value);
}
