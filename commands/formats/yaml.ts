import { asContent, readText } from "../../src/formats/conversion.ts";
import { DataFault } from "../../src/formats/data-fault.ts";
import { closureTreatment } from "../../src/formats/non-roundtrip.ts";
import { joinDocuments, YamlReader } from "../../src/formats/yaml/read.ts";
import { toYaml } from "../../src/formats/yaml/write.ts";
import {
  cantConvert,
  defineCommand,
  describeType,
  isList,
  label,
  option,
  ShellError,
  type Span,
  t,
  toggle,
} from "../../src/kit.ts";

const FAULTS = { language: "yaml", code: "shell::yaml::parse::scan", message: "Scanning YAML failed" };
const spec = option(t.string, null, "The version of YAML: `1.2` by default, or `1.1`.");

export const fromYaml = ["from yaml", "from yml"].map((name) =>
  defineCommand({
    name,
    category: "formats",
    summary: "Read YAML.",
    details: "Aliases and `<<` merges are resolved. Tags such as `!filesize` give the shell's own types.",
    io: ["string -> any"],
    takes: "data",
    flags: {
      spec,
      multiple: option(t.string, null, "Give a `list` of documents, insist on a `single` one, or `auto`."),
      ignoreTags: toggle(null, "Read tagged values as if they had no tag."),
      keyResolution: option(t.string, null, "Refuse keys such as `200` (`strict`), or take them `verbatim`."),
    },
    effects: "none",
    examples: [
      { about: "Read a record", code: `"zones: [a, b]" | ${name}`, result: "{zones: [a b]}" },
      { about: "Read the older booleans", code: `"[yes, off]" | ${name} --spec 1.1`, result: "[true false]" },
    ],
    run(input, args, call) {
      const multiple = choice(args.multiple, ["auto", "list", "single"], call.spans.multiple);
      const options = {
        spec: choice(args.spec, ["1.2", "1.1"], call.spans.spec),
        ignoresTags: args.ignoreTags,
        verbatimKeys: choice(args.keyResolution, ["strict", "verbatim"], call.spans.keyResolution) === "verbatim",
      };
      return readText(input, FAULTS, call, (text) => {
        const documents = new YamlReader(text, options).documents();
        if (multiple === "single" && documents.length > 1) {
          const marker = text.indexOf("\n---") + 1;
          const fault = new DataFault(`expected one document, but found ${documents.length}`, marker, marker + 3);
          throw fault.coded("shell::yaml::parse::too_many_documents", "Too many documents");
        }
        return multiple === "list" ? documents : joinDocuments(documents);
      });
    },
  }),
);

export const toYamlCommands = ["to yaml", "to yml"].map((name) =>
  defineCommand({
    name,
    category: "formats",
    summary: "Write a value as YAML.",
    details: "File sizes, durations, dates and the like get tags, so that they read back as they were.",
    io: ["any -> string"],
    takes: "value",
    flags: {
      serialize: toggle("s", "Write closures as their source."),
      nonRoundtrip: option(t.string, null, "What a closure gives: an `error`, `null`, or its source (`lossy`)."),
      spec,
      addDirectives: toggle("d", "Start with lines that state the version and the meaning of tags."),
      multiple: toggle("m", "Write each item of a list as a document of its own."),
      indent: option(t.int, "i", "Spaces for each level; 2 by default."),
      compactListIndent: toggle(null, "Put dashes directly under their key; `=false` indents them."),
      quote: option(t.string, "q", "Put strings in `single` or `double` quotes, or only where needed (`auto`)."),
    },
    effects: "none",
    examples: [
      {
        about: "Write a record",
        code: `{zones: [a], zip: "01"} | ${name}`,
        result: '"zones:\\n- a\\nzip: \\"01\\"\\n"',
      },
      { about: "Write two documents", code: `[4 5] | ${name} --multiple`, result: '"4\\n---\\n5\\n"' },
    ],
    run(value, args, call) {
      const { indent: step = 2, multiple, addDirectives } = args;
      if (step < 1) {
        const labels = [label(call.spans.indent, "the indentation must be positive")];
        throw new ShellError("shell::yaml::serialize::invalid_options", "Invalid options", { labels });
      }
      const style = {
        spec: choice(args.spec, ["1.2", "1.1"], call.spans.spec),
        step,
        compactLists: args.compactListIndent || call.spans.compactListIndent === call.head,
        quote: choice(args.quote, ["auto", "single", "double"], call.spans.quote),
        closures: closureTreatment(args, call),
        span: call.inputSpan,
      };
      if (multiple && !isList(value)) throw cantConvert(describeType(value), "list", call.inputSpan);
      const opening = addDirectives ? `%YAML ${style.spec}\n%TAG ! tag:nushell.sh,2026:\n---\n` : "";
      const closing = addDirectives && multiple ? "...\n" : "";
      const documents = (multiple && isList(value) ? value : [value]).map(
        (item) => opening + toYaml(item, style) + closing,
      );
      return asContent(documents.join(addDirectives ? "" : "---\n"), "application/yaml", call);
    },
  }),
);

/** One of a few words; the first by default. */
function choice<const Word extends string>(given: string | undefined, words: readonly Word[], span: Span): Word {
  const word = words.find((known) => known === (given ?? words[0]));
  if (word) return word;
  throw cantConvert("string", "a known choice", span, `Use one of: ${words.join(", ")}.`);
}
