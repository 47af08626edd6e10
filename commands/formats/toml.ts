import { asContent, readText } from "../../src/formats/conversion.ts";
import { editedFile, extensionOf } from "../../src/formats/file-formats.ts";
import { closureSource } from "../../src/formats/plain-value.ts";
import { readToml } from "../../src/formats/toml/read.ts";
import { toToml } from "../../src/formats/toml/write.ts";
import { defineCommand, describeType, Rec, toggle, wrongInputType } from "../../src/kit.ts";

const FAULTS = { language: "toml", code: "nu::shell::cant_convert", message: "Can't convert to structured toml data." };

export const fromToml = defineCommand({
  name: "from toml",
  category: "formats",
  summary: "Read TOML as a record.",
  details: "A date without an offset is taken as UTC; a time of day stays text.",
  io: ["string -> record"],
  takes: "data",
  effects: "none",
  examples: [{ about: "Read a section", code: '"[db]\\nport = 5432" | from toml', result: "{db: {port: 5432}}" }],
  run: (input, _args, call) => readText(input, FAULTS, call, readToml),
});

export const toTomlCommand = defineCommand({
  name: "to toml",
  category: "formats",
  summary: "Write a record as TOML.",
  details: "A record that came from a TOML file is written with that file's comments and layout.",
  io: ["record -> string"],
  takes: "value",
  flags: { serialize: toggle("s", "Write closures as their source.") },
  effects: "reads",
  examples: [{ about: "Write a section", code: "{db: {port: 5432}} | to toml", result: '"[db]\\nport = 5432\\n"' }],
  run(record, { serialize }, call) {
    if (!(record instanceof Rec)) throw wrongInputType("record", describeType(record), call);
    const fresh = toToml(record, serialize ? closureSource : (closure) => call.display(closure));
    const source = call.metadata?.get("source");
    const cameFromToml = typeof source === "string" && extensionOf(source) === "toml";
    return asContent(cameFromToml ? editedFile(source, fresh, false) : fresh, "text/x-toml", call);
  },
});
