import { asContent, asParsed, closureWriter, indentation, readText } from "../../src/formats/conversion.ts";
import { JSON_FAULTS, readJsonLines } from "../../src/formats/json/lines.ts";
import { readJson } from "../../src/formats/json/read.ts";
import { toJson } from "../../src/formats/json/write.ts";
import { after, defineCommand, option, Range, t, toggle } from "../../src/kit.ts";

export const fromJson = defineCommand({
  name: "from json",
  category: "formats",
  summary: "Read JSON.",
  details:
    "Comments, trailing commas and unquoted keys are accepted unless `--strict` is given. " +
    "An integer beyond 64 bits becomes a float that is written back with all its digits.",
  io: ["string -> any"],
  takes: "data",
  flags: {
    objects: toggle("o", "Read one value from each line, as the lines arrive."),
    strict: toggle("s", "Accept nothing but standard JSON."),
  },
  effects: "none",
  examples: [
    { about: "Read a record", code: `'{"port": 80, "load": 2.0}' | from json`, result: "{port: 80, load: 2.0}" },
    { about: "Read a log", code: `"{n: 1}\\n{n: 2}" | from json --objects`, result: "[[n]; [1] [2]]" },
  ],
  run(input, { objects, strict }, call) {
    if (objects) return asParsed(readJsonLines(input, strict, call), call);
    return readText(input, JSON_FAULTS, call, (text) => readJson(text, strict));
  },
});

export const toJsonCommand = defineCommand({
  name: "to json",
  category: "formats",
  summary: "Write a value as JSON.",
  details: "File sizes become bytes, durations nanoseconds, dates text, and binary data a list of numbers.",
  io: ["any -> string"],
  takes: "value",
  flags: {
    raw: toggle("r", "Write one line with no spaces."),
    indent: option(t.number, "i", "Spaces for each level; 2 by default."),
    tabs: option(t.number, "t", "Tabs for each level, in place of spaces."),
    serialize: toggle("s", "Write closures as their source."),
  },
  effects: "none",
  examples: [
    { about: "Write one line", code: "{size: 2kb, tags: [a]} | to json --raw", result: `'{"size":2000,"tags":["a"]}'` },
    { about: "Indent with a tab", code: "[7] | to json --tabs 1", result: '"[\\n\\t7\\n]"' },
  ],
  run(value, { raw, indent, tabs, serialize }, call) {
    const level = indentation(tabs, "\t", call.spans.tabs) ?? indentation(indent, " ", call.spans.indent) ?? "  ";
    const options = { indent: raw ? undefined : level, writeClosure: closureWriter(serialize, call) };
    const whole = value instanceof Range ? call.rows(value).collect() : value;
    return after(whole, (ready) => asContent(toJson(ready, options), "application/json", call));
  },
});
