import { defineCommand, defineGroup, invalidValue, option, optional, Rec, required, rest, t } from "../../src/kit.ts";

const attribute = { category: "core", takes: "nothing", effects: "none", isConst: true } as const;

export const attr = defineGroup("attr", "core", "The attributes that can be written above a definition, as `@name`.");

export const attrCategory = defineCommand({
  ...attribute,
  name: "attr category",
  summary: "`@category`: file a command under a heading in `help`.",
  io: ["nothing -> string"],
  args: { category: required(t.string, "The heading.") },
  examples: [
    {
      about: "File a command",
      code: "@category garden\ndef water [] {}\nscope commands | where name == water | get 0.category",
      result: "garden",
    },
  ],
  run: (_input, { category }) => category,
});

export const attrSearchTerms = defineCommand({
  ...attribute,
  name: "attr search-terms",
  summary: "`@search-terms`: more words by which `help --find` finds a command.",
  io: ["nothing -> list<string>"],
  args: { terms: rest(t.string, "The words.") },
  examples: [
    {
      about: "Add two words",
      code: "@search-terms hose can\ndef water [] {}\nscope commands | where name == water | get 0.search_terms",
      result: "'hose, can'",
    },
  ],
  run: (_input, { terms }) => terms,
});

export const attrExample = defineCommand({
  ...attribute,
  name: "attr example",
  summary: "`@example`: show a use of a command in its help.",
  io: ["nothing -> record<description: string, example: string>"],
  args: {
    description: required(t.string, "What the example shows."),
    example: required(t.oneOf(t.closure(), t.string), "Its code, in braces or as text."),
  },
  flags: { result: option(t.any, null, "What the code gives.") },
  examples: [
    {
      about: "Document a command",
      code: "@example 'Half of six' { half 6 } --result 3\ndef half [n] { $n // 2 }\nscope commands | where name == half | get 0.examples.0.example",
      result: "'half 6'",
    },
  ],
  run(_input, { description, example, result }) {
    const code =
      typeof example === "string"
        ? example
        : example.span.file.text.slice(example.span.start + 1, example.span.end - 1).trim();
    return Rec.of({ description, example: code, result });
  },
});

export const attrDeprecated = defineCommand({
  ...attribute,
  name: "attr deprecated",
  summary: "`@deprecated`: warn, while parsing, whoever uses a command or one of its flags.",
  io: ["nothing -> record"],
  args: { message: optional(t.string, "Advice to show with the warning.") },
  flags: {
    flag: option(t.string, null, "Warn only about this flag, named without dashes."),
    since: option(t.string, "s", "The release that deprecated it."),
    remove: option(t.string, "r", "The release that will drop it."),
    report: option(t.string, null, "`first` to warn once, or `every` to warn at each use."),
  },
  examples: [
    {
      about: "Point to a successor",
      code: "@deprecated 'Use `water` now.' --since 2.0\ndef sprinkle [] {}",
      result: "null",
    },
  ],
  run(_input, { message, flag, since, remove, report = "first" }, call) {
    if (report !== "first" && report !== "every") throw invalidValue("first or every", report, call.spans.report);
    return Rec.of({ help: message, flag, since, expected_removal: remove, report });
  },
});

export const attrComplete = defineCommand({
  ...attribute,
  name: "attr complete",
  summary: "`@complete`: let one command suggest all the arguments of another.",
  io: ["nothing -> string"],
  args: { completer: required(t.string, "A command that takes the words typed so far.") },
  examples: [
    {
      about: "Suggest fixed words",
      code: "def beds [words] { [rose herb] }\n@complete beds\ndef water [...beds] {}",
      result: "null",
    },
  ],
  run: (_input, { completer }) => completer,
});

export const attrCompleteExternal = defineCommand({
  ...attribute,
  name: "attr complete external",
  summary: "`@complete external`: complete a command's arguments with the external completer of the config.",
  io: ["nothing -> nothing"],
  examples: [
    {
      about: "Complete a wrapper like its program",
      code: "@complete external\ndef --wrapped make [...args] { ^make -s ...$args }",
      result: "null",
    },
  ],
  run: () => null,
});
