import {
  type Call,
  cantConvert,
  defineCommand,
  describeType,
  isList,
  Rec,
  rest,
  t,
  unsupportedInput,
  type Value,
} from "../../src/kit.ts";
import { coerceText } from "../../src/values/coerce-text.ts";
import { asText } from "../strings/text-cells.ts";
import { joinPath } from "./components.ts";

const FIELDS = ["parent", "stem", "extension"];

export const pathJoin = defineCommand({
  name: "path join",
  category: "path",
  summary: "Build a path from names, or from a record as `path parse` gives.",
  details: "A part that is absolute replaces all that came before it.",
  io: ["string -> string", "list<string> -> string", "record -> string", "table -> list<string>"],
  takes: "value",
  args: { append: rest(t.string, "More names to add at the end.") },
  effects: "none",
  isConst: true,
  examples: [
    { about: "Add to a directory", code: "'site' | path join blog post.md", result: "'site/blog/post.md'" },
    {
      about: "Change an extension",
      code: "'img/map.png' | path parse | update extension svg | path join",
      result: "'img/map.svg'",
    },
  ],
  run(input, { append }, call) {
    const extend = (path: string) => append.reduce(joinPath, path);
    if (!isList(input)) return extend(input instanceof Rec ? fromRecord(input, call) : asText(input, call));
    if (input.length > 0 && input.every((row) => row instanceof Rec)) {
      return input.map((row) => extend(fromRecord(row, call)));
    }
    return extend(input.map((part) => partText(part, call)).reduce(joinPath, ""));
  },
});

function fromRecord(record: Rec, call: Call): string {
  const unknown = record.names.find((name) => !FIELDS.includes(name));
  if (unknown !== undefined) throw unsupportedInput(`a path has parent, stem and extension, but no '${unknown}'`, call);
  const [parent, stem, extension] = FIELDS.map((name) => partText(record.get(name) ?? "", call));
  const name = extension === "" ? stem : `${stem}.${extension}`;
  return name === "" ? parent : joinPath(parent, name);
}

function partText(part: Value, call: Call): string {
  const text = coerceText(part);
  if (text === undefined) throw cantConvert(describeType(part), "string", call.inputSpan);
  return text;
}
