import { unsupportedOperand } from "../../diagnostics/operator-errors.ts";
import { type Span, sliceSpan, textOf } from "../../source/source-file.ts";
import { mayFit, typeName, types } from "../../values/types.ts";
import type { Expression } from "../ast.ts";
import { endOfGroup } from "../lexer.ts";
import { readNumber } from "../literals/numbers.ts";
import type { Parser } from "../parser.ts";

export interface RangeParts {
  /** The start, the second item if there is one, and the end. A missing bound is empty. */
  readonly bounds: readonly Span[];
  readonly inclusive: boolean;
}

/** The bounds of an item that is a range; undefined for any other item. */
export function splitRange(span: Span): RangeParts | undefined {
  const text = textOf(span);
  if (!/^[\d$(.+_-]/.test(text) || !text.includes("..") || text.startsWith("...")) return undefined;
  const bounds: Span[] = [];
  let start = 0;
  for (let at = 0; at < text.length; at++) {
    if ("([{\"'`".includes(text[at])) {
      at = endOfGroup(span, at) - 1;
      if (at < 0) return undefined;
    } else if (text.startsWith("..", at)) {
      bounds.push(sliceSpan(span, start, at++));
      start = at + 1;
    }
  }
  const inclusive = text[start] !== "<";
  bounds.push(sliceSpan(span, text[start] === "<" || text[start] === "=" ? start + 1 : start));
  const given = bounds.filter((bound) => bound.end > bound.start);
  const isWellFormed = bounds.length === 2 || (bounds.length === 3 && given.includes(bounds[1]));
  return isWellFormed && given.length > 0 && given.every(isBound) ? { bounds, inclusive } : undefined;
}

function isBound(span: Span): boolean {
  const text = textOf(span);
  if (text[0] !== "(") return text[0] === "$" || readNumber(text) !== undefined;
  return (text[endOfGroup(span, 0)] ?? ".") === ".";
}

export function parseRange(parser: Parser, span: Span, { bounds, inclusive }: RangeParts): Expression {
  parser.mark("range", span);
  const parsed = bounds.map((bound) => (bound.end > bound.start ? parser.value(bound, types.number) : undefined));
  for (const bound of parsed) {
    if (!bound || mayFit(bound.type, types.number) || bound.type.kind === "nothing") continue;
    const site = { left: bound.span, operator: span, right: bound.span };
    parser.error(unsupportedOperand("parser", "..", typeName(bound.type), bound.span, site));
  }
  const second = parsed.length === 3 ? parsed[1] : undefined;
  return { kind: "range", start: parsed[0], second, end: parsed.at(-1), inclusive, span, type: types.range };
}
