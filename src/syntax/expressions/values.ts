import { type Span, sliceSpan, textOf } from "../../source/source-file.ts";
import { listOf, mayFit, types } from "../../values/types.ts";
import type { Expression } from "../ast.ts";
import { endOfGroup } from "../lexer.ts";
import { expectedShape, parseError } from "../parse-errors.ts";
import { insideOf, invalid, type Parser } from "../parser.ts";
import { hasShape, type Shape, shapeName, typeOfShape } from "../shape.ts";
import { bracesHold, parseBraces } from "./braces.ts";
import { parseCellPath, withTail } from "./cell-paths.ts";
import { parseExternalArgument } from "./externals.ts";
import { parseList } from "./lists.ts";
import { parseRange, splitRange } from "./ranges.ts";
import { parseInterpolation, parseRawString } from "./strings.ts";
import { parseVariablePath } from "./variables.ts";
import { parseWord } from "./words.ts";

const TEXT_KINDS: readonly Shape["kind"][] = ["string", "path", "directory", "glob"];

/** One item. Its first character decides what it is, and the shape decides where that leaves a choice. */
export function parseValue(parser: Parser, item: Span, shape: Shape): Expression {
  const span = item.file.span(item.start, item.end);
  const text = textOf(span);
  const isRecord = text[0] === "{" && shape.kind === "external_arg" && bracesHold(span) === "fields";
  if (shape.kind === "external_arg" && !isRecord) return parseExternalArgument(parser, span);
  if (/^r#+'/.test(text)) return parseRawString(parser, span);
  if (!/^[$([{]/.test(text)) return parseWord(parser, span, shape);
  return parser.nested(span, () => parseCompound(parser, span, shape)) ?? invalid(span);
}

function parseCompound(parser: Parser, span: Span, shape: Shape): Expression {
  const text = textOf(span);
  if (/^\$["']/.test(text)) return parseInterpolation(parser, span);
  if (text.startsWith("$.")) return parseCellPath(parser, sliceSpan(span, 2), span);
  const range = splitRange(span);
  if (range) return parseRange(parser, span, range);
  if (text[0] === "$") return parseVariablePath(parser, span);
  const end = endOfGroup(span, 0);
  const group = end < 0 || end === text.length ? span : sliceSpan(span, 0, end);
  const isGlued = end >= 0 && end < text.length && text[end] !== ".";
  if (text[0] === "[") return parseBrackets(parser, span, isGlued ? undefined : group, shape);
  if (text[0] === "{" && group === span && isCodeOutOfPlace(span, shape)) {
    return parser.invalid(expectedShape(shapeName(shape), span), span);
  }
  if (text[0] === "{") {
    return withTail(parser, parseBraces(parser, group, group.end < span.end ? types.any : shape), span);
  }
  if (isGlued) return parseInterpolation(parser, span, hasShape(shape, "glob") ? "glob" : "string");
  return withTail(parser, parseSubexpression(parser, group), span);
}

function isCodeOutOfPlace(span: Span, shape: Shape): boolean {
  return !mayFit(types.closure, typeOfShape(shape)) && shape.kind !== "block" && bracesHold(span) === "statements";
}

function parseSubexpression(parser: Parser, span: Span): Expression {
  parser.mark("block", span);
  const tokens = parser.lex(insideOf(span, ")"), { blanks: "\n", keepComments: true });
  const block = parser.inScope(() => parser.grammar.block(parser, tokens, span, types.any), { input: types.any });
  return { kind: "subexpression", block, span, type: block.type };
}

function isListOf(parser: Parser, group: Span, item: Shape): boolean {
  const known = parser.errors.length;
  return parser.quietly(() => {
    const list = parseList(parser, group, item);
    return parser.errors.length === known && mayFit(list.type, listOf(typeOfShape(item)));
  });
}

/** `group` is undefined when text is glued to the closing bracket. */
function parseBrackets(parser: Parser, span: Span, group: Span | undefined, shape: Shape): Expression {
  const options = shape.kind === "oneof" ? shape.options : [shape];
  const lists = options.filter(
    ({ kind }) => kind === "list" || kind === "table" || kind === "any" || kind === "custom",
  );
  const takesText = options.some(({ kind }) => TEXT_KINDS.includes(kind));
  if (lists.length > 0 && group) {
    const items = lists.map((list) => (list.kind === "list" ? list.item : types.any));
    const isChoice = items.length > 1 || (takesText && items[0].kind !== "any");
    const item = isChoice ? items.find((candidate) => isListOf(parser, group, candidate)) : items[0];
    // A list that is malformed whatever its items are is reported as a list.
    const isText = !item && takesText && isListOf(parser, group, types.any);
    if (!isText) return withTail(parser, parseList(parser, group, item ?? items[0]), span);
  }
  if (takesText) return parseWord(parser, span, shape);
  if (lists.length === 0) return parser.invalid(expectedShape(shapeName(shape), span), span);
  const help = "Put a space after the list, or the whole word in quotes.";
  return parser.invalid(
    parseError("unclosed_delimiter", "Unclosed delimiter.", span, "does not end with ]", help),
    span,
  );
}
