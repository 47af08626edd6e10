import {
  type ArgumentsOf,
  after,
  ByteStream,
  type Call,
  Columns,
  columnDefinedTwice,
  type Data,
  defineCommand,
  type Eventually,
  type ListStream,
  needsPositive,
  option,
  Rec,
  required,
  rest,
  Stream,
  t,
  toggle,
  type Value,
} from "../../src/kit.ts";
import { coerceText } from "../../src/values/coerce-text.ts";
import { compileRegex, escapeRegex } from "../../src/values/regex/compile.ts";
import { numberedColumns } from "./numbered-columns.ts";
import { asText } from "./text-cells.ts";

const separatorArgument = { separator: required(t.string, "The text between the pieces.") };
const splitFlags = {
  number: option(t.int, "n", "Make at most this many pieces; the last keeps the remainder."),
  right: toggle(null, "With --number, let the first piece keep the remainder."),
  regex: toggle("r", "Read the separator as a regular expression."),
};

type Splitting = ArgumentsOf<typeof separatorArgument & typeof splitFlags>;

export const splitRow = defineCommand({
  name: "split row",
  category: "strings",
  summary: "Cut a text into a list at each separator.",
  keywords: ["explode", "separate"],
  io: ["string -> list<string>", "list<string> -> list<string>"],
  takes: "data",
  args: separatorArgument,
  flags: splitFlags,
  effects: "none",
  isConst: true,
  examples: [
    { about: "Cut at a pattern", code: "'red, green ,blue' | split row -r ' *, *'", result: "[red green blue]" },
    { about: "Cut once", code: "'key=a=b' | split row --number 2 '='", result: "[key 'a=b']" },
  ],
  run(input, args, call) {
    if (typeof input === "string" && isPlain(args)) {
      return Stream.of<Value>(splitPlain(input, args.separator), call.task);
    }
    const split = splitter(args, call);
    return after(itemsOf(input, call), (items) =>
      items.flatMap<Value>((item) => split(coerceText(item) ?? asText(item, call))),
    );
  },
});

export const splitColumn = defineCommand({
  name: "split column",
  category: "strings",
  summary: "Cut each text at a separator, making a row of a table.",
  details: "Without names, the columns are column0, column1 and so on. Pieces beyond the given names are left out.",
  keywords: ["fields", "separate"],
  io: ["string -> table", "list<string> -> table"],
  takes: "data",
  args: { ...separatorArgument, rest: rest(t.string, "What to call the columns.") },
  flags: { collapseEmpty: toggle("c", "Skip pieces that are empty."), ...splitFlags },
  effects: "none",
  isConst: true,
  examples: [
    { about: "Name the pieces", code: "[a:1 b:2] | split column ':' id n", result: "[[id n]; [a '1'] [b '2']]" },
    { about: "Skip repeated spaces", code: "'x   y' | split column -c ' '", result: "[[column0 column1]; [x y]]" },
  ],
  run(input, args, call) {
    const { rest: names, collapseEmpty } = args;
    const repeated = names.findIndex((name, index) => names.indexOf(name) < index);
    if (repeated >= 0) throw columnDefinedTwice(names[repeated], call.restSpan(repeated));
    const split = splitter(args, call);
    const named = [names.length === 0 ? undefined : Columns.empty];
    for (const name of names) named.push(named.at(-1)?.with(name));
    const toRow = (item: Value): Value => {
      let cells = split(asText(item, call));
      if (collapseEmpty) cells = cells.filter((cell) => cell !== "");
      if (names.length > 0 && cells.length > names.length) cells.length = names.length;
      return new Rec(named[cells.length] ?? numberedColumns(cells.length), cells);
    };
    return after(itemsOf(input, call), (items) => items.map(toRow));
  },
});

/** A byte stream is one text, without the line breaks at its end. */
function itemsOf(input: Data, call: Call): Eventually<ListStream> {
  if (!(input instanceof ByteStream)) return call.rows(input);
  return after(input.texts().collect(), (pieces) => call.rows(pieces.join("").replace(/(?<![\r\n])[\r\n]+$/, "")));
}

function isPlain({ separator, number, regex }: Splitting): boolean {
  return number === undefined && !regex && separator !== "";
}

function splitter(splitting: Splitting, call: Call): (text: string) => string[] {
  const { separator, number, right, regex } = splitting;
  if (isPlain(splitting)) return (text) => splitPlain(text, separator);
  if (number === 0) return () => [];
  if (number !== undefined && number < 0) throw needsPositive(call.spans.number);
  const pattern = compileRegex(regex ? separator : escapeRegex(separator), call.spans.separator);
  const cuts = (number ?? Infinity) - 1;
  return (text) => {
    const matches = pattern.matches(text, right ? Infinity : cuts);
    const pieces: string[] = [];
    let start = 0;
    for (let index = Math.max(0, matches.length - cuts); index < matches.length; index++) {
      pieces.push(text.slice(start, matches[index].index));
      start = matches[index].index + matches[index][0].length;
    }
    pieces.push(text.slice(start));
    return pieces;
  };
}

/** `String.split` calls into V8's runtime, which costs more than this loop does on a short text. */
function splitPlain(text: string, separator: string): string[] {
  const pieces: string[] = [];
  let start = 0;
  for (let end = text.indexOf(separator); end >= 0; end = text.indexOf(separator, start)) {
    pieces.push(text.slice(start, end));
    start = end + separator.length;
  }
  pieces.push(text.slice(start));
  return pieces;
}
