import {
  after,
  ByteStream,
  type Call,
  Columns,
  defineCommand,
  describeType,
  needsPositive,
  option,
  Rec,
  required,
  type Span,
  Stream,
  shellError,
  t,
  toggle,
  type Value,
} from "../../src/kit.ts";
import { compileRegex } from "../../src/values/regex/compile.ts";
import { ExternalStream } from "../../src/values/streams/byte-stream.ts";
import { asText } from "./text-cells.ts";

export const parse = defineCommand({
  name: "parse",
  category: "strings",
  summary: "Make a table from the parts of a text that a pattern picks out.",
  details:
    "A plain pattern must fit the whole text. Each `{name}` in it takes as little as it can, `{_}` is left out " +
    "of the result, and `{{` is a brace. A regex gives one row for each match, with a column for each group.",
  keywords: ["extract", "capture", "regex"],
  io: ["string -> table", "list<any> -> table"],
  takes: "data",
  args: { pattern: required(t.string, "The form of the text.") },
  flags: {
    regex: toggle("r", "Read the pattern as a regular expression."),
    backtrack: option(t.int, "b", "How often a regex with lookarounds or backreferences may backtrack."),
  },
  effects: "none",
  isConst: true,
  examples: [
    { about: "Read settings", code: "[a=1 b=2] | parse '{key}={n}'", result: "[[key n]; [a '1'] [b '2']]" },
    {
      about: "Find all amounts",
      code: "'3 kg, 12 g' | parse -r '(?<n>\\d+) (?<unit>\\w+)' | get unit",
      result: "[kg g]",
    },
  ],
  run(input, { pattern, regex, backtrack }, call) {
    if (backtrack !== undefined && backtrack < 0) throw needsPositive(call.spans.backtrack);
    const span = call.spans.pattern;
    const template = regex ? undefined : Template.of(pattern, span);
    const rowsOf = template ? (text: string) => template.rows(text) : regexRows(pattern, backtrack, span);
    if (typeof input === "string") return rowsOf(input);
    if (input instanceof ByteStream) return after(wholeText(input, call), rowsOf);
    const items = call.rows(input);
    if (template) return items.map<Value>((item) => template.row(itemText(item, call)));
    return items.flatMap<Value>((item) => rowsOf(itemText(item, call)));
  },
});

function itemText(item: Value, call: Call): string {
  if (typeof item === "string" || !(call.input instanceof Stream)) return asText(item, call);
  throw shellError(
    "pipeline_mismatch",
    "Pipeline mismatch.",
    call.inputSpan,
    `expected string, but got ${describeType(item)}`,
  );
}

function wholeText(stream: ByteStream, call: Call) {
  if (stream instanceof ExternalStream) return after(stream.collect(), (whole) => asText(whole, call));
  return after(stream.texts().collect(), (pieces) => pieces.join(""));
}

/** Of two fields with one name, the later keeps it. One without a name is called by its position. */
function columnsFor(names: readonly (string | undefined)[]): Columns {
  return names.reduce((columns: Columns, name, index) => {
    let chosen = name !== undefined && names.lastIndexOf(name) === index ? name : `capture${index}`;
    while (columns.indexOf(chosen) >= 0) chosen += "_";
    return columns.with(chosen);
  }, Columns.empty);
}

function regexRows(pattern: string, backtrackLimit: number | undefined, span: Span): (text: string) => Rec[] {
  const regex = compileRegex(pattern, span);
  const columns = columnsFor(regex.groupNames.slice(1));
  return (text) =>
    regex.matches(text, Infinity, backtrackLimit).map((match) => {
      const cells = columns.names.map((_, index) => match[index + 1] ?? null);
      return new Rec(columns, cells);
    });
}

const MAX_CACHED = 200;
const templates = new Map<string, Template>();

/** A plain pattern. Taking the earliest place for each piece of fixed text never needs a second try. */
class Template {
  /** The fixed text before the first field, and after each. */
  private readonly fixed = [""];
  private readonly isKept: boolean[] = [];
  private readonly columns: Columns;

  static of(pattern: string, span: Span): Template {
    if (templates.size >= MAX_CACHED) templates.clear();
    const template = templates.get(pattern) ?? new Template(pattern, span);
    templates.set(pattern, template);
    return template;
  }

  private constructor(pattern: string, span: Span) {
    const names: string[] = [];
    for (const [token, name] of pattern.matchAll(/\{\{|\{([^}]*)\}|[^{]+|\{/g)) {
      if (token === "{") {
        throw shellError(
          "delimiter_error",
          "Delimiter error",
          span,
          "a `{` is never closed",
          "Write `{{` for a brace.",
        );
      }
      if (name === undefined) this.fixed[this.fixed.length - 1] += token === "{{" ? "{" : token;
      if (!name) continue;
      this.fixed.push("");
      this.isKept.push(name !== "_");
      if (name !== "_") names.push(name);
    }
    this.columns = columnsFor(names);
  }

  rows(text: string): Rec[] {
    const row = this.row(text);
    return row ? [row] : [];
  }

  row(text: string): Rec | undefined {
    const { fixed, isKept, columns } = this;
    const last = isKept.length;
    if (last === 0) return text === fixed[0] ? Rec.empty : undefined;
    if (fixed[0] !== "" && !text.startsWith(fixed[0])) return undefined;
    if (fixed[last] !== "" && !text.endsWith(fixed[last])) return undefined;
    const cells = new Array<string>(columns.names.length);
    let filled = 0;
    let start = fixed[0].length;
    for (let field = 1; field <= last; field++) {
      const end = field === last ? text.length - fixed[last].length : text.indexOf(fixed[field], start);
      if (end < start) return undefined;
      if (isKept[field - 1]) cells[filled++] = text.slice(start, end);
      start = end + fixed[field].length;
    }
    return new Rec(columns, cells);
  }
}
