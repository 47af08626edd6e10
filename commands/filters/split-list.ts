import {
  after,
  type Call,
  Closure,
  cantConvert,
  defineCommand,
  describeType,
  invalidValue,
  option,
  required,
  t,
  toggle,
  type Value,
  valuesEqual,
} from "../../src/kit.ts";
import { coerceText } from "../../src/values/coerce-text.ts";
import { compileRegex } from "../../src/values/regex/compile.ts";
import { withEnding } from "./table-rows.ts";

const PLACES = ["on", "before", "after"];

export const splitList = defineCommand({
  name: "split list",
  category: "filters",
  summary: "Cut a list into several wherever a separator occurs.",
  keywords: ["separate", "divide"],
  io: ["list<any> -> list<list<any>>"],
  takes: "rows",
  args: { separator: required(t.any, "The separating value, or a closure that recognises one.") },
  flags: {
    regex: toggle("r", "Take the separator as a regular expression to look for in each item."),
    split: option(t.string, null, "Cut `on` the separator and drop it (the default), or `before` or `after` it."),
  },
  effects: "none",
  isConst: true,
  examples: [
    { about: "Split at empty lines", code: "[a b '' c] | split list ''", result: "[[a b] [c]]" },
    {
      about: "Start a section at each heading",
      code: "[intro '#1' a '#2' b] | split list --regex '^#' --split before",
      result: "[[intro] ['#1' a] ['#2' b]]",
    },
  ],
  run(rows, { separator, regex, split = "on" }, call) {
    if (!PLACES.includes(split)) throw invalidValue(`one of: ${PLACES.join(", ")}`, split, call.spans.split);
    const isSeparator = separatorTest(separator, regex, call);
    let part: Value[] = [];
    const place = (row: Value, separates: boolean) => {
      if (!separates || split === "after") part.push(row);
      if (!separates) return undefined;
      const ended = part;
      part = split === "before" ? [row] : [];
      return ended;
    };
    const parts = rows.map((row, index) => after(isSeparator(row, index), (separates) => place(row, separates)));
    return withEnding(parts, () => [part]);
  },
});

function separatorTest(separator: Value, isPattern: boolean, call: Call<"separator">) {
  if (separator instanceof Closure) return call.predicate(separator);
  if (!isPattern) return (row: Value) => valuesEqual(row, separator);
  const pattern = coerceText(separator);
  if (pattern === undefined) throw cantConvert(describeType(separator), "string", call.spans.separator);
  const regex = compileRegex(pattern, call.spans.separator);
  return (row: Value) => {
    const text = coerceText(row);
    return text !== undefined && regex.test(text);
  };
}
