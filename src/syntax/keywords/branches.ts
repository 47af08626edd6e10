import { spanAfter } from "../../source/source-file.ts";
import { types, widen } from "../../values/types.ts";
import type { Block, Expression, Handler } from "../ast.ts";
import { bracesHold, parseBlock, parseClosureHead } from "../expressions/braces.ts";
import { parseMath } from "../expressions/math.ts";
import type { Token } from "../lexer.ts";
import {
  compileError,
  expected,
  expectedKeyword,
  expectedShape,
  missingAfterKeyword,
  missingArgument,
} from "../parse-errors.ts";
import { blockOf, invalid, type Parser } from "../parser.ts";
import type { KeywordCall } from "./keyword.ts";

/** if CONDITION BLOCK (else BLOCK-OR-EXPRESSION) */
export function parseIf(parser: Parser, { items, span }: KeywordCall): Expression {
  const found = items.findIndex(({ text }, index) => index > 1 && text === "else");
  const elseAt = found < 0 ? items.length : found;
  if (elseAt === 0) return parser.invalid(expected("expression", spanAfter(span)), span);
  const condition = parseMath(parser, items.slice(0, Math.max(1, elseAt - 1)));
  if (elseAt === 1) return parser.invalid(missingArgument("then_block", spanAfter(span), "if <cond> { … }"), span);
  const whenTrue = parseBlock(parser, items[elseAt - 1]);
  const whenFalse = found < 0 ? undefined : parseElse(parser, items[elseAt], items.slice(elseAt + 1));
  return {
    kind: "if",
    condition,
    whenTrue,
    whenFalse,
    span,
    type: widen(whenTrue.type, whenFalse?.type ?? types.nothing),
  };
}

function parseElse(parser: Parser, keyword: Token, items: readonly Token[]): Block {
  parser.mark("keyword", keyword);
  if (items.length === 0) return blockOf(parser.invalid(missingAfterKeyword("else", spanAfter(keyword)), keyword));
  return parseBranch(parser, items);
}

/** A block, or else an expression: what follows `else` or `=>`. */
export function parseBranch(parser: Parser, items: readonly Token[]): Block {
  const [first] = items;
  const isBraced = items.length === 1 && first.text.startsWith("{") && first.text.endsWith("}");
  const isBlock = isBraced && ["nothing", "statements"].includes(bracesHold(first));
  if (isBlock) return parseBlock(parser, first);
  // A chain of `else if` is flat in the text but nested in the tree.
  return blockOf(
    parser.nested(first, () => parser.grammar.expression(parser, items, types.any), 0.4) ?? invalid(first),
  );
}

/** try BLOCK (catch CLOSURE) (finally CLOSURE) */
export function parseTry(parser: Parser, { items, span }: KeywordCall): Expression {
  if (items.length === 0) {
    return parser.invalid(missingArgument("try_block", spanAfter(span), "try { … } catch { … }"), span);
  }
  const block = parseBlock(parser, items[0]);
  const handlers = new Map<string, Handler>();
  for (let at = 1; at < items.length; at += 2) {
    const [keyword, body] = items.slice(at, at + 2);
    if (keyword.text !== "catch" && keyword.text !== "finally") {
      return parser.invalid(expectedKeyword("catch or finally", keyword), span);
    }
    if (handlers.has(keyword.text) || handlers.has("finally")) {
      const text = "a `try` takes one `catch` and then one `finally`";
      return parser.invalid(
        compileError("invalid_keyword_call", "Encountered invalid `try` keyword call.", keyword, text),
        span,
      );
    }
    parser.mark("keyword", keyword);
    if (!body) return parser.invalid(missingAfterKeyword(keyword.text, spanAfter(keyword)), span);
    handlers.set(keyword.text, parseHandler(parser, body));
  }
  return { kind: "try", block, onError: handlers.get("catch"), onExit: handlers.get("finally"), span, type: types.any };
}

function parseHandler(parser: Parser, item: Token): Handler {
  if (/^[$(]/.test(item.text)) return { kind: "closure", closure: parser.value(item) };
  if (!item.text.startsWith("{") || bracesHold(item) === "fields") {
    return { kind: "closure", closure: parser.invalid(expectedShape("a closure", item), item) };
  }
  parser.mark("closure", item);
  const parse = (): Handler => {
    const { signature, code } = parseClosureHead(parser, item);
    const [parameter, ...others] = [...signature.required, ...signature.optional];
    for (const { variable } of others) if (variable) variable.mayBeUnset = true;
    return { kind: "block", parameter: parameter?.variable, block: parser.statements(code, types.any, item) };
  };
  const handler = parser.nested(item, () => parser.inScope(parse, { input: types.any }));
  return handler ?? { kind: "closure", closure: invalid(item) };
}
