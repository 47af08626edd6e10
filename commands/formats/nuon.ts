import { asContent, closureWriter, indentation, readText } from "../../src/formats/conversion.ts";
import { readNuon } from "../../src/formats/nuon/read.ts";
import { toNuon } from "../../src/formats/nuon/write.ts";
import { type CustomValue, defineCommand, option, t, toggle, unsupportedInput } from "../../src/kit.ts";

const FAULTS = { language: "nuon", code: "nu::shell::error", message: "error when loading nuon text" };

export const fromNuon = defineCommand({
  name: "from nuon",
  category: "formats",
  summary: "Read NUON, the notation of the shell's own literals.",
  details: "Only data is read: variables, commands and closures are refused, so nothing ever runs.",
  io: ["string -> any"],
  takes: "data",
  effects: "none",
  examples: [
    { about: "Read typed values", code: "'{wait: 2sec, room: 1kb}' | from nuon", result: "{wait: 2sec, room: 1kb}" },
  ],
  run: (input, _args, call) => readText(input, FAULTS, call, readNuon),
});

export const toNuonCommand = defineCommand({
  name: "to nuon",
  category: "formats",
  summary: "Write a value as NUON, the notation of the shell's own literals.",
  io: ["any -> string"],
  takes: "value",
  flags: {
    raw: toggle("r", "Leave out all white space, whatever the other flags say."),
    indent: option(t.number, "i", "Spread over lines, with this many spaces for each level."),
    tabs: option(t.number, "t", "Spread over lines, with this many tabs for each level."),
    serialize: toggle("s", "Write closures as their source."),
    rawStrings: toggle("R", "Prefer r#'…'# to escapes."),
    listOfRecords: toggle("l", "Repeat a table's column names in every row."),
    noCommas: toggle("c", "Separate items with white space alone."),
    pretty: toggle("p", "The same as `--indent 2`."),
  },
  effects: "none",
  examples: [
    { about: "Tables are compact", code: "[{n: 1} {n: 2}] | to nuon", result: "'[[n]; [1], [2]]'" },
    { about: "Types are kept", code: "{wait: 2ms, tag: x} | to nuon --raw", result: "'{wait:2000000ns,tag:x}'" },
  ],
  run(value, { raw, indent, tabs, serialize, pretty, ...style }, call) {
    const level = indentation(tabs, "\t", call.spans.tabs) ?? indentation(indent, " ", call.spans.indent);
    const checkCustom = (custom: CustomValue) => {
      throw unsupportedInput(`NUON has no way to write a ${custom.typeName}`, call);
    };
    const text = toNuon(value, {
      ...style,
      indent: raw ? "" : (level ?? (pretty ? "  " : undefined)),
      writeClosure: closureWriter(serialize, call),
      checkCustom,
    });
    return asContent(text, "application/x-nuon", call);
  },
});
