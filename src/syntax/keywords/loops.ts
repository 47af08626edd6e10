import { spanAfter } from "../../source/source-file.ts";
import { types } from "../../values/types.ts";
import type { Block, Expression } from "../ast.ts";
import { parseBlock } from "../expressions/braces.ts";
import { parseMath } from "../expressions/math.ts";
import type { Token } from "../lexer.ts";
import {
  compileError,
  expected,
  expectedKeyword,
  extraArgument,
  missingAfterKeyword,
  missingArgument,
  parseError,
} from "../parse-errors.ts";
import type { Parser } from "../parser.ts";
import { parseDeclared } from "./declarations.ts";
import type { KeywordCall } from "./keyword.ts";

/** for NAME in VALUE BLOCK */
export function parseFor(parser: Parser, { items, span }: KeywordCall): Expression {
  const usage = "for <name> in <values> { … }";
  if (items.length < 2) {
    return parser.invalid(missingArgument(items.length === 0 ? "var_name" : "range", spanAfter(span), usage), span);
  }
  const inAt = items.findIndex(({ text }, index) => index > 0 && text === "in");
  if (inAt < 0) return parser.invalid(expectedKeyword("in", items[1]), span);
  parser.mark("keyword", items[inAt]);
  const [values, body, extra] = items.slice(inAt + 1);
  const declared = parseDeclared(parser, items.slice(0, inAt));
  if (!values) return parser.invalid(missingAfterKeyword("in", spanAfter(span)), span);
  const source = parser.value(values);
  if (!body) {
    const error = parseError(
      "keyword_missing_arg",
      "Missing argument to `in`.",
      spanAfter(span),
      "expected a block",
      `Usage: ${usage}`,
    );
    return parser.invalid(error, span);
  }
  if (extra) {
    return parser.invalid(
      body.text.startsWith("{")
        ? extraArgument(extra, usage)
        : expected("a block", body, "Put the values in parentheses."),
      span,
    );
  }
  return parser.inScope(() => {
    const variable = parser.declare(declared.name, declared.span, "let", declared.type ?? types.any);
    return { kind: "for", variable, source, block: parseLoopBody(parser, body), span, type: types.nothing };
  });
}

/** while CONDITION BLOCK */
export function parseWhile(parser: Parser, { items, span }: KeywordCall): Expression {
  if (items.length === 0) return parser.invalid(expected("expression", spanAfter(span)), span);
  const condition = parseMath(parser, items.slice(0, Math.max(1, items.length - 1)));
  if (items.length === 1) return parser.invalid(missingArgument("block", spanAfter(span), "while <cond> { … }"), span);
  return { kind: "while", condition, block: parseLoopBody(parser, items[items.length - 1]), span, type: types.nothing };
}

export function parseLoop(parser: Parser, { items, span }: KeywordCall): Expression {
  if (items.length === 0) return parser.invalid(missingArgument("block", spanAfter(span), "loop { … }"), span);
  if (items.length > 1) return parser.invalid(extraArgument(items[1], "loop { … }"), span);
  // It may end only by `return`, so it says nothing of what its command gives.
  return { kind: "while", condition: undefined, block: parseLoopBody(parser, items[0]), span, type: types.any };
}

function parseLoopBody(parser: Parser, body: Token): Block {
  return parser.within({ inLoop: true }, () => parseBlock(parser, body));
}

export function parseJump(parser: Parser, { command, items, span }: KeywordCall): Expression {
  const kind = command.name === "break" ? "break" : "continue";
  if (items.length > 0) return parser.invalid(extraArgument(items[0], kind), span);
  if (parser.place.inLoop) return { kind, span, type: types.any };
  const help = "It works in `for`, `while` and `loop`, but not in a closure such as that of `each`.";
  return parser.invalid(
    compileError("not_in_a_loop", `'${kind}' can only be used inside a loop`, span, "not in a loop", help),
    span,
  );
}

export function parseReturn(parser: Parser, { items, span }: KeywordCall): Expression {
  if (items.length > 1) return parser.invalid(extraArgument(items[1], "return (value)"), span);
  return { kind: "return", value: items[0] && parser.value(items[0]), span, type: types.any };
}
