import { asParsed, inputTexts } from "../../src/formats/conversion.ts";
import { CsvRows } from "../../src/formats/csv/read.ts";
import {
  type ArgumentsOf,
  type Call,
  type Data,
  defineCommand,
  label,
  missingParameter,
  needsPositive,
  option,
  ShellError,
  type Span,
  t,
  toggle,
  typeMismatch,
} from "../../src/kit.ts";

const flags = {
  comment: option(t.string, "c", "Pass over lines that start with this character."),
  quote: option(t.string, "q", "The character around cells that hold a separator; a double quote by default."),
  escape: option(t.string, "e", "The character that makes the next one literal inside quotes."),
  noheaders: toggle("n", "The first row is data; name the columns column0, column1 and so on."),
  flexible: toggle(null, "Allow rows to differ in length."),
  noInfer: toggle(null, "Keep every cell as text."),
  trim: option(t.string, "t", "Remove spaces around `headers`, `fields`, `all` or `none`."),
  skip: option(t.int, null, "Pass over this many lines above the header."),
  detect: toggle(null, "Find the separator, and pass over a title and empty rows, as `open` does."),
};

const details =
  "Cells that spell numbers become numbers, but a column of codes with leading zeros or too many digits stays text. " +
  "A repeated header is numbered: `n`, `n_2`.";

export const fromCsv = defineCommand({
  name: "from csv",
  category: "formats",
  summary: "Read comma-separated values as a table, row by row.",
  details,
  io: ["string -> table"],
  takes: "data",
  flags: {
    separator: option(t.string, "s", "The character between cells, or its four hex digits; a comma by default."),
    ...flags,
  },
  effects: "none",
  examples: [
    { about: "Codes stay text", code: '"zip,n\\n0150,3" | from csv', result: '[[zip n]; ["0150" 3]]' },
    { about: "Another separator", code: '"tea;2" | from csv -n -s ";"', result: "[[column0 column1]; [tea 2]]" },
  ],
  run(input, args, call) {
    const separator = args.separator === undefined ? undefined : readSeparator(args.separator, call.spans.separator);
    return readDelimited("csv", separator, input, args, call);
  },
});

export const fromTsv = defineCommand({
  name: "from tsv",
  category: "formats",
  summary: "Read tab-separated values as a table, row by row.",
  details,
  io: ["string -> table"],
  takes: "data",
  flags,
  effects: "none",
  examples: [{ about: "Read a table", code: '"item\\tqty\\ntea\\t2" | from tsv', result: "[[item qty]; [tea 2]]" }],
  run: (input, args, call) => readDelimited("tsv", undefined, input, args, call),
});

function readDelimited(
  format: "csv" | "tsv",
  separator: string | undefined,
  input: Data,
  args: ArgumentsOf<typeof flags>,
  call: Call<keyof typeof flags>,
) {
  const { trim = "none", skip = 0 } = args;
  if (!["all", "headers", "fields", "none"].includes(trim)) {
    throw typeMismatch("expected `all`, `headers`, `fields` or `none`", call.spans.trim);
  }
  if (skip < 0) throw needsPositive(call.spans.skip);
  const character = (flag: "quote" | "escape" | "comment") => {
    if (args[flag] === undefined || args[flag].length === 1) return args[flag];
    throw missingParameter(`a single character for --${flag}`, call.spans[flag]);
  };
  const options = {
    format,
    dialect: {
      separator: separator ?? (format === "csv" ? "," : "\t"),
      quote: character("quote") ?? '"',
      escape: character("escape"),
      comment: character("comment"),
    },
    hasHeader: !args.noheaders,
    flexible: args.flexible,
    infers: !args.noInfer,
    trimsHeader: trim === "all" || trim === "headers",
    trimsCells: trim === "all" || trim === "fields",
    skip,
    detects: args.detect,
    keepsSeparator: separator !== undefined,
  };
  return asParsed(new CsvRows(inputTexts(input, call), options, call), call);
}

function readSeparator(text: string, span: Span): string {
  if (text.length === 1) return text;
  if (/^[\da-f]{4}$/i.test(text)) return String.fromCharCode(Number.parseInt(text, 16));
  const labels = [label(span, "expected one character, or its four hex digits")];
  const help = text === "\\t" ? 'Escapes need double quotes: "\\t".' : undefined;
  throw new ShellError("nu::parser::non_utf8_custom", "Invalid separator", { labels, help });
}
