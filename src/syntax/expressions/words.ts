import { type Span, textOf } from "../../source/source-file.ts";
import { parseRfc3339 } from "../../values/dates/rfc3339.ts";
import type { Value } from "../../values/value.ts";
import type { Expression, MarkKind } from "../ast.ts";
import { looksLikeBinary, readBinary } from "../literals/binary.ts";
import { readFloat, readInt, readNumber } from "../literals/numbers.ts";
import { looksLikeQuantity, readDuration, readFilesize } from "../literals/quantities.ts";
import { expected, expectedShape, parseError } from "../parse-errors.ts";
import { literal, type Parser } from "../parser.ts";
import { type Shape, shapeName } from "../shape.ts";
import { parseCellPath } from "./cell-paths.ts";
import { parseRange, splitRange } from "./ranges.ts";
import { parseGlob, parsePath, parseString } from "./strings.ts";

const NAMED_VALUES = new Map<string, Value>([
  ["true", true],
  ["false", false],
  ["null", null],
]);

const readNamed = (text: string) => NAMED_VALUES.get(text);
const onlyIf = (wanted: RegExp) => (text: string) => (wanted.test(text) ? readNamed(text) : undefined);

const READERS: Partial<Record<Shape["kind"], (text: string) => Value | undefined>> = {
  nothing: onlyIf(/^null$/),
  bool: onlyIf(/^(?:true|false)$/),
  binary: readBinary,
  filesize: readFilesize,
  duration: readDuration,
  datetime: parseRfc3339,
  int: readInt,
  float: readFloat,
  number: readNumber,
};

const MARKS: Record<string, MarkKind> = { filesize: "int", duration: "int" };

/** The literal that a word spells when nothing says what it should be; undefined for a string or a range. */
export function readLiteral(text: string): Value | undefined {
  if (!/^[\d.+_-]/.test(text)) return NAMED_VALUES.has(text) ? readNamed(text) : readFloat(text);
  return readNumber(text) ?? readBinary(text) ?? readFilesize(text) ?? readDuration(text) ?? parseRfc3339(text);
}

/** An item that starts with no bracket and no `$`. */
export function parseWord(parser: Parser, span: Span, shape: Shape): Expression {
  return attempt(parser, span, shape) ?? parser.invalid(mismatch(span, shape), span);
}

function attempt(parser: Parser, span: Span, shape: Shape): Expression | undefined {
  const text = textOf(span);
  const isNamed = NAMED_VALUES.has(text);
  switch (shape.kind) {
    case "any":
    case "custom":
      return parseAnyWord(parser, span);
    case "oneof":
      for (const option of shape.options) {
        const parsed = attempt(parser, span, option);
        if (parsed) return parsed;
      }
      return undefined;
    case "string":
      return isNamed ? undefined : parseString(parser, span);
    case "path":
    case "directory":
      return isNamed ? undefined : parsePath(parser, span, shape.kind === "path" ? "filepath" : "directory");
    case "glob":
      return isNamed ? undefined : parseGlob(parser, span);
    case "cell-path":
      return parseCellPath(parser, span);
    case "range": {
      const parts = splitRange(span);
      return parts && parseRange(parser, span, parts);
    }
    default:
      return marked(parser, READERS[shape.kind]?.(text), span);
  }
}

function parseAnyWord(parser: Parser, span: Span): Expression {
  const text = textOf(span);
  const parts = splitRange(span);
  if (parts) return parseRange(parser, span, parts);
  const parsed = marked(parser, readLiteral(text), span);
  if (parsed) return parsed;
  if (looksLikeBinary(text)) return parser.invalid(mismatch(span, { kind: "binary" }), span);
  if (!looksLikeQuantity(text)) return parseString(parser, span);
  const reason = "a file size or a duration must be a number, within 64 bits";
  return parser.invalid(parseError("error", "Invalid literal", span, reason, "Put it in quotes if it is text."), span);
}

function marked(parser: Parser, value: Value | undefined, span: Span): Expression | undefined {
  if (value === undefined) return undefined;
  const parsed = literal(value, span);
  parser.mark(MARKS[parsed.type.kind] ?? parsed.type.kind, span);
  return parsed;
}

function mismatch(span: Span, shape: Shape) {
  if (shape.kind === "int" && /^0[xob]/.test(textOf(span))) {
    return parseError("error", "Invalid literal", span, "a digit does not fit this base");
  }
  switch (shape.kind) {
    case "binary":
      if (!looksLikeBinary(textOf(span))) return expected("binary", span);
      return parseError("invalid_binary_string", "Invalid binary string.", span, "a digit does not fit this base");
    case "closure":
    case "block":
    case "record":
      return expected(shape.kind === "record" ? "record" : "a closure", span);
    case "string":
    case "path":
    case "directory":
    case "glob":
      return expectedShape(shapeName(shape), span, "Put it in quotes if it is text.");
    case "oneof":
      return expectedShape(shape.options.map(shapeName).join(" or "), span);
    case "bool":
    case "nothing":
    case "list":
    case "table":
      return expectedShape(shapeName(shape), span);
    default:
      return expected(shapeName(shape), span);
  }
}
