import { didYouMean } from "../../diagnostics/suggest.ts";
import { type Span, sliceSpan, spanAfter, textOf } from "../../source/source-file.ts";
import { type Type, types } from "../../values/types.ts";
import { stringValue } from "../expressions/strings.ts";
import type { Token } from "../lexer.ts";
import { expected, parseError } from "../parse-errors.ts";
import { insideOf, type Parser } from "../parser.ts";
import { type Shape, typeOfShape } from "../shape.ts";

const PLAIN_NAMES = [
  "any",
  "binary",
  "bool",
  "cell-path",
  "closure",
  "datetime",
  "directory",
  "duration",
  "error",
  "external_arg",
  "filesize",
  "float",
  "glob",
  "int",
  "nothing",
  "number",
  "path",
  "range",
  "string",
] as const;

const GENERIC_NAMES = ["list", "oneof", "record", "table"];

/** A type annotation. */
export function parseShape(parser: Parser, span: Span): Shape {
  const text = textOf(span);
  const kind = PLAIN_NAMES.find((name) => name === text);
  parser.mark("signature", span);
  if (kind) return { kind };
  const name = text.split("<", 1)[0];
  if (GENERIC_NAMES.includes(name) && (name === text || text.endsWith(">"))) {
    const inside = name === text ? spanAfter(span) : sliceSpan(span, name.length + 1, -1);
    const tokens = parser.lex(inside, { blanks: "\n", singles: ":,", angles: true });
    return parser.nested(span, () => parseGeneric(parser, name, tokens)) ?? types.any;
  }
  const renamed = new Map([
    ["date", "datetime"],
    ["block", "closure"],
  ]).get(text);
  const help = didYouMean(renamed ?? text, [...PLAIN_NAMES, ...GENERIC_NAMES]);
  parser.error(parseError(text === "block" ? "error" : "unknown_type", "Unknown type.", span, "unknown type", help));
  return types.any;
}

function parseGeneric(parser: Parser, name: string, tokens: readonly Token[]): Shape {
  if (name === "record" || name === "table") return { kind: name, fields: parseFields(parser, tokens) };
  const written = tokens.filter(({ text }) => text !== ",");
  const options = written.map((token) => parseShape(parser, token));
  if (name === "oneof") return { kind: "oneof", options };
  if (written.length > 1) {
    const help = "For items of several types, write `list<oneof<…>>`.";
    parser.error(parseError("error", "Expected a single type parameter", written[1], "a list has one item type", help));
  }
  return { kind: "list", item: options[0] ?? types.any };
}

function parseFields(parser: Parser, tokens: readonly Token[]): [string, Shape][] {
  const fields: [string, Shape][] = [];
  for (let at = 0; at < tokens.length; at++) {
    if (tokens[at].text === ",") continue;
    const name = stringValue(parser, tokens[at]);
    const hasType = tokens[at + 1]?.text === ":";
    if (hasType) at += 2;
    if (at >= tokens.length) parser.error(expected("type after colon", spanAfter(tokens[at - 1])));
    fields.push([name, hasType && tokens[at] ? parseShape(parser, tokens[at]) : types.any]);
  }
  return fields;
}

/** What follows the `:` after a signature: `input -> output`, or a list of such pairs. */
export function parseInputOutput(parser: Parser, span: Span): [Type, Type][] {
  const inside = textOf(span).startsWith("[") ? insideOf(span, "]") : span;
  const tokens = parser.lex(inside, { blanks: "\n,", angles: true });
  const pairs: [Type, Type][] = [];
  for (let at = 0; at < tokens.length; at += 3) {
    const [input, arrow, output] = tokens.slice(at, at + 3);
    const inputType = typeOfShape(parseShape(parser, input));
    if (arrow?.text !== "->" || !output) {
      parser.error(
        arrow?.text === "->"
          ? expected("output type", spanAfter(arrow))
          : expected("arrow (->)", arrow ?? spanAfter(input)),
      );
      return [];
    }
    pairs.push([inputType, typeOfShape(parseShape(parser, output))]);
  }
  return pairs;
}
