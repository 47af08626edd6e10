import { type Span, sliceSpan, textOf } from "../../source/source-file.ts";
import { types } from "../../values/types.ts";
import type { Block, Expression } from "../ast.ts";
import { EMPTY_SIGNATURE, type Signature } from "../command.ts";
import { Lexer } from "../lexer.ts";
import { expected, expectedShape, parseError, wrongType } from "../parse-errors.ts";
import { blockOf, insideOf, invalid, newBody, type Parser } from "../parser.ts";
import { hasShape, type Shape } from "../shape.ts";
import { declareParameters, parseParameters } from "../signatures/parameters.ts";
import { isRecordSpread, parseRecord } from "./records.ts";

/** What the first two tokens within `{ }` say of it. */
export function bracesHold(span: Span): "nothing" | "parameters" | "fields" | "spread" | "statements" {
  const lexer = new Lexer(insideOf(span, "}"));
  const options = { blanks: "\n", singles: ":" };
  const first = lexer.next(options);
  if (!first) return "nothing";
  if (first.kind === "pipe" || first.kind === "or") return "parameters";
  if (lexer.next(options)?.text === ":") return "fields";
  return isRecordSpread(first.text) ? "spread" : "statements";
}

/** `{…}` as a value: a record or a closure. */
export function parseBraces(parser: Parser, span: Span, shape: Shape): Expression {
  const content = bracesHold(span);
  const prefersRecord = shape.kind === "oneof" && shape.options[0]?.kind === "record";
  const wantsCode = !prefersRecord && (hasShape(shape, "closure") || hasShape(shape, "block"));
  const isRecord = content === "fields" || (!wantsCode && (content === "nothing" || content === "spread"));
  return isRecord ? parseRecord(parser, span) : parseClosure(parser, span, shape);
}

function parseClosure(parser: Parser, span: Span, shape: Shape): Expression {
  parser.mark("closure", span);
  const body = newBody("closure", parser.place.body, span);
  parser.place.body.uses.add(body);
  parser.inBody(body, () => {
    const { signature, code } = parseClosureHead(parser, span);
    body.signature = signature;
    body.block = parser.statements(code, types.any, span);
  });
  const offered = shape.kind === "closure" ? shape.parameters?.length : undefined;
  const wanted = body.signature.required.length + body.signature.optional.length;
  if (offered !== undefined && wanted > offered) {
    const parameters = [...body.signature.required, ...body.signature.optional];
    parser.error(
      expectedShape(
        `${offered} closure parameter${offered === 1 ? "" : "s"}`,
        parameters[offered].variable?.span ?? span,
      ),
    );
  }
  return { kind: "closure", body, span, type: types.closure };
}

/** Declares the `|a, b|` of a closure in the current scope, and finds the code after it. */
export function parseClosureHead(parser: Parser, span: Span): { signature: Signature; code: Span } {
  const inside = insideOf(span, "}");
  const lexer = new Lexer(inside);
  const options = { blanks: "\n" };
  const opening = lexer.next(options);
  const from = (end: number) => sliceSpan(inside, end - inside.start);
  if (opening?.kind === "or") return { signature: EMPTY_SIGNATURE, code: from(opening.end) };
  if (opening?.kind !== "pipe") return { signature: EMPTY_SIGNATURE, code: inside };
  let closing = lexer.next(options);
  while (closing && closing.kind !== "pipe") closing = lexer.next(options);
  if (!closing) {
    parser.error(parseError("unclosed_delimiter", "Unclosed delimiter.", opening, "this is never closed with |"));
    return { signature: EMPTY_SIGNATURE, code: from(inside.end) };
  }
  const signature = parseParameters(parser, span.file.span(opening.end, closing.start));
  declareParameters(parser, signature);
  return { signature, code: from(closing.end) };
}

/** The body of `if`, a loop or `try`, in a scope of its own. */
export function parseBlock(parser: Parser, span: Span): Block {
  if (!textOf(span).startsWith("{")) {
    const isValue = /^[$(]/.test(textOf(span));
    const error = isValue
      ? wrongType("block", parser.value(span).type, span)
      : expected("block, closure or record", span);
    return blockOf(parser.invalid(error, span));
  }
  const content = bracesHold(span);
  if (content === "parameters" || content === "fields") {
    parser.error(wrongType("block", content === "fields" ? types.record : types.closure, span));
    return blockOf(invalid(span));
  }
  parser.mark("block", span);
  const parse = () => parser.inScope(() => parser.statements(insideOf(span, "}"), types.any, span));
  const block = parser.nested(span, parse);
  return block ? { ...block, isBraced: true } : blockOf(invalid(span));
}
