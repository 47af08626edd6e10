import {
  ByteStream,
  type Call,
  CellPath,
  CustomValue,
  defineCommand,
  Glob,
  incompatibleParameters,
  isList,
  option,
  Rec,
  rest,
  t,
  toggle,
  type Value,
} from "../../src/kit.ts";
import { configuredSgr } from "../../src/runtime/config/colours.ts";
import { paint } from "../../src/terminal/style.ts";
import { compileRegex, escapeRegex } from "../../src/values/regex/compile.ts";
import type { Regex } from "../../src/values/regex/regex.ts";
import { StringStream } from "../../src/values/streams/byte-stream.ts";
import { splitLines, streamLines } from "../../src/values/streams/lines.ts";

export const find = defineCommand({
  name: "find",
  category: "filters",
  summary: "Keep the rows or lines in which some text occurs, and highlight it.",
  details:
    "A term may occur anywhere in a string, at any depth in a row; any other value must equal a term as a whole. " +
    "Highlights are colour codes within the strings, so pass --no-highlight when the result is for further use.",
  keywords: ["search", "grep", "filter", "regex"],
  io: ["list<any> -> list<any>", "string -> any"],
  takes: "data",
  args: { rest: rest(t.any, "What to look for; any one of them is enough.") },
  flags: {
    regex: option(t.string, "r", "Look for this regular expression instead."),
    ignoreCase: toggle("i", "Match letters of either case."),
    multiline: toggle("m", "Search a string as a whole, not line by line."),
    dotall: toggle("s", "Let `.` in the regular expression match a line break."),
    columns: option(t.list(t.string), "c", "Look only in these columns."),
    noHighlight: toggle("n", "Leave the matches unmarked."),
    invert: toggle("v", "Keep what does not match."),
    rfind: toggle("R", "Highlight only the last match in each string."),
  },
  effects: "none",
  examples: [
    {
      about: "Search every column",
      code: "[[city note]; [Oslo cold] [Pune hot]] | find --no-highlight old",
      result: "[[city note]; [Oslo cold]]",
    },
    { about: "Drop comment lines", code: "\"# setup\\nrun\" | find --invert --regex '^#'", result: "[run]" },
  ],
  run(input, args, call) {
    if (args.regex !== undefined && args.rest.length > 0) {
      throw incompatibleParameters("give either `--regex` or search terms", call.spans.regex, call.restSpan(0));
    }
    if (args.dotall && args.regex === undefined) {
      throw incompatibleParameters("this needs `--regex`", call.spans.dotall);
    }

    const terms = args.rest.map((term) => call.display(term));
    const modes = `${args.ignoreCase ? "(?i)" : ""}${args.dotall ? "(?s)" : ""}`;
    const regex = compileRegex(modes + (args.regex ?? terms.map(escapeRegex).join("|")), call.spans.regex);
    const wholeValue =
      terms.length > 0 ? compileRegex(`${modes}^(?:${terms.map(escapeRegex).join("|")})$`, call.head) : regex;
    const columns = args.columns?.length ? new Set(args.columns) : undefined;
    const occursIn = matcher(regex, wholeValue, call);
    const mark = args.noHighlight || args.invert ? undefined : highlighter(regex, args.rfind, call);

    const search = (row: Value): Value | undefined => {
      if (!columns || !(row instanceof Rec)) return occursIn(row) === args.invert ? undefined : (mark?.(row) ?? row);
      if (row.cells.some((cell, index) => columns.has(row.names[index]) && occursIn(cell)) === args.invert) {
        return undefined;
      }
      return mark ? row.mapCells((cell, name) => (columns.has(name) ? mark(cell) : cell)) : row;
    };
    if (input instanceof StringStream) return streamLines(input.texts()).map(search);
    if (input instanceof ByteStream && input.kind !== "binary") return streamLines(input.texts()).map(search);
    if (typeof input !== "string") return call.rows(input).map(search);
    return args.multiline || !input.includes("\n") ? (search(input) ?? null) : call.rows(splitLines(input)).map(search);
  },
});

function matcher(inText: Regex, wholeValue: Regex, call: Call): (value: Value) => boolean {
  const occursIn = (value: Value): boolean => {
    if (isList(value)) return value.some(occursIn);
    if (value instanceof Rec) return value.cells.some(occursIn);
    if (typeof value === "string") return inText.test(value);
    if (value instanceof Glob || value instanceof CellPath || value instanceof CustomValue) {
      return inText.test(call.display(value));
    }
    return !(value instanceof Uint8Array) && wholeValue.test(call.display(value));
  };
  return occursIn;
}

function highlighter(regex: Regex, onlyLast: boolean, call: Call): (value: Value) => Value {
  const plain = configuredSgr(call.context, "string");
  const highlight = configuredSgr(call.context, "search_result");
  const markText = (text: string) => {
    const matches = regex.matches(text);
    if (matches.length === 0) return text;
    let marked = "";
    let end = 0;
    for (const match of onlyLast ? matches.slice(-1) : matches) {
      marked += paint(plain, text.slice(end, match.index)) + paint(highlight, match[0]);
      end = match.index + match[0].length;
    }
    return marked + paint(plain, text.slice(end));
  };
  const mark = (value: Value): Value => {
    if (typeof value === "string") return markText(value);
    if (isList(value)) return value.map(mark);
    return value instanceof Rec ? value.mapCells(mark) : value;
  };
  return mark;
}
