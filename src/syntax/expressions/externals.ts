import { type Span, sliceSpan, textOf } from "../../source/source-file.ts";
import { Glob } from "../../values/scalars.ts";
import { types } from "../../values/types.ts";
import type { Expression, ExpressionOf, Spread } from "../ast.ts";
import { endOfGroup } from "../lexer.ts";
import { literal, type Parser, spanOf } from "../parser.ts";
import { parseSpread } from "./lists.ts";
import { interpolationParts, parseInterpolation, stringValue } from "./strings.ts";

export function parseExternalCall(parser: Parser, items: readonly Span[]): ExpressionOf<"external"> {
  const name = sliceSpan(items[0], textOf(items[0]).startsWith("^") ? 1 : 0);
  const head = /^[$(]/.test(textOf(name)) ? parser.value(name) : parseExternalText(parser, name);
  if (head.kind === "literal") parser.mark("external", items[0]);
  const args = parseExternalArguments(parser, items.slice(1));
  const { scope } = parser;
  return { kind: "external", head, args, declaration: undefined, scope, span: spanOf(items), type: types.any };
}

export function parseExternalArguments(parser: Parser, items: readonly Span[]): (Expression | Spread)[] {
  return items.map((item) => parseSpread(parser, item, types.any) ?? parseExternalArgument(parser, item));
}

export function parseExternalArgument(parser: Parser, span: Span): Expression {
  const text = textOf(span);
  if (text.startsWith("(")) return parser.value(span, { kind: "oneof", options: [types.any, types.glob] });
  if (/^[$[]|^r#+'/.test(text)) return parser.value(span);
  const argument = parseExternalText(parser, span);
  if (argument.kind === "literal" && !/^["']/.test(text)) parser.mark("externalarg", span);
  return argument;
}

/** Bare, quoted and `( )` parts, joined. The result is a glob to expand unless some part is quoted. */
function parseExternalText(parser: Parser, span: Span): Expression {
  const text = textOf(span);
  const parts: Expression[] = [];
  let isQuoted = false;
  let start = 0;
  for (let at = 0; at < text.length; at++) {
    const isInterpolation = text[at] === "$" && /["']/.test(text[at + 1] ?? "");
    if (!isInterpolation && !"(\"'`".includes(text[at])) continue;
    const found = endOfGroup(span, isInterpolation ? at + 1 : at);
    const end = found < 0 ? text.length : found;
    if (text[at] !== "(") {
      const quoted = sliceSpan(span, at, end);
      parts.push(...interpolationParts(parser, sliceSpan(span, start, at), false));
      parser.mark("string", quoted);
      parts.push(isInterpolation ? parseInterpolation(parser, quoted) : literal(stringValue(parser, quoted), quoted));
      isQuoted ||= text[at] !== "`";
      start = end;
    }
    at = end - 1;
  }
  parts.push(...interpolationParts(parser, sliceSpan(span, start), false));
  const makes = isQuoted ? "string" : "glob";
  if (!parts.every((part) => part.kind === "literal")) {
    return { kind: "interpolation", parts, makes, span, type: types[makes] };
  }
  const joined = parts.map(({ value }) => value).join("");
  return literal(isQuoted ? joined : new Glob(joined), span);
}
