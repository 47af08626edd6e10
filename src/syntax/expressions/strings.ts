import { ShellError } from "../../diagnostics/shell-error.ts";
import { type Span, sliceSpan, textOf } from "../../source/source-file.ts";
import { Glob } from "../../values/scalars.ts";
import { types } from "../../values/types.ts";
import type { Expression } from "../ast.ts";
import { endOfGroup } from "../lexer.ts";
import { isQuoted, readRawString, unescapeText } from "../literals/strings.ts";
import { parseError } from "../parse-errors.ts";
import { insideOf, literal, type Parser } from "../parser.ts";

/** A quoted string or a bare word. A bare word with parentheses in it interpolates. */
export function parseString(parser: Parser, span: Span): Expression {
  if (interpolates(textOf(span))) return parseInterpolation(parser, span);
  parser.mark("string", span);
  return literal(stringValue(parser, span), span, types.string);
}

/** The text that an item spells, without interpolation. */
export function stringValue(parser: Parser, span: Span): string {
  const text = textOf(span);
  if (isQuoted(text)) return text[0] === '"' ? unescaped(parser, sliceSpan(span, 1, -1)) : text.slice(1, -1);
  const closing = text[0] === '"' || text[0] === "'" ? text.lastIndexOf(text[0]) : 0;
  if (closing > 0) parser.error(textAfterQuote(sliceSpan(span, closing + 1)));
  return readRawString(text) ?? text;
}

function textAfterQuote(span: Span): ShellError {
  const message = "Invalid characters after closing delimiter";
  return parseError(
    "extra_token_after_closing_delimiter",
    message,
    span,
    "invalid characters",
    "Put a space before this, or move it inside the quotes.",
  );
}

export function parseRawString(parser: Parser, span: Span): Expression {
  parser.mark("raw_string", span);
  const text = textOf(span);
  const content = readRawString(text);
  if (content !== undefined) return literal(content, span);
  return parser.invalid(textAfterQuote(sliceSpan(span, Math.max(0, endOfGroup(span, 0)))), span);
}

/** Only a bare word is expanded; quoted text is taken as it is. */
export function parsePath(parser: Parser, span: Span, kind: "filepath" | "directory"): Expression {
  const text = parseString(parser, span);
  const written = textOf(span);
  if (text.kind === "literal") parser.mark(kind, span);
  const mayExpand = !/^["']/.test(written) && /^`?~|\.\.\.|\/\.\.|\(/.test(written);
  return mayExpand ? { kind: "bare-path", text, span, type: types.string } : text;
}

export function parseGlob(parser: Parser, span: Span): Expression {
  const written = textOf(span);
  if (interpolates(written)) return parseInterpolation(parser, span, "glob");
  parser.mark("globpattern", span);
  return literal(new Glob(stringValue(parser, span), /^["']/.test(written)), span);
}

export function parseInterpolation(parser: Parser, span: Span, makes: "string" | "glob" = "string"): Expression {
  const quote = /^\$["']/.test(textOf(span)) ? textOf(span)[1] : undefined;
  parser.mark("string_interpolation", span);
  const inside = quote && endOfGroup(span, 1) !== -1 && !textOf(span).endsWith(quote) ? undefined : quote;
  const parts = interpolationParts(parser, inside ? insideOf(span, inside, 2) : span, inside === '"');
  return { kind: "interpolation", parts, makes, span, type: types[makes] };
}

export function interpolationParts(parser: Parser, span: Span, hasEscapes: boolean): Expression[] {
  const text = textOf(span);
  const parts: Expression[] = [];
  let start = 0;
  const addText = (end: number) => {
    const piece = sliceSpan(span, start, end);
    if (end <= start) return;
    parser.mark("string", piece);
    parts.push(literal(hasEscapes ? unescaped(parser, piece) : textOf(piece), piece));
  };
  for (let at = 0; at < text.length; at++) {
    if (text[at] === "\\" && hasEscapes) at++;
    else if (text[at] === "(") {
      addText(at);
      const end = endOfGroup(span, at);
      start = end < 0 ? text.length : end;
      parts.push(parser.value(sliceSpan(span, at, start)));
      at = start - 1;
    }
  }
  addText(text.length);
  return parts;
}

function interpolates(text: string): boolean {
  return text.includes("(") && !"\"'`".includes(text[0]);
}

function unescaped(parser: Parser, span: Span): string {
  const text = unescapeText(span);
  if (!(text instanceof ShellError)) return text;
  parser.error(text);
  return "";
}
