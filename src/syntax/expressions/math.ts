import { ShellError } from "../../diagnostics/shell-error.ts";
import { joinSpans, type Span, spanAfter } from "../../source/source-file.ts";
import type { Operator } from "../../values/operators.ts";
import { type Type, types } from "../../values/types.ts";
import type { Expression } from "../ast.ts";
import { operatorType } from "../checks/operator-types.ts";
import type { Token } from "../lexer.ts";
import { looksLikeBinary } from "../literals/binary.ts";
import { expected, parseError } from "../parse-errors.ts";
import { invalid, type Parser, spanOf } from "../parser.ts";
import { splitRange } from "./ranges.ts";
import { readLiteral } from "./words.ts";

/** Loosest first. */
const LEVELS = [
  "or",
  "xor",
  "and",
  "bit-or",
  "bit-xor",
  "bit-and",
  "== != < <= > >= =~ !~ in not-in has not-has starts-with not-starts-with ends-with not-ends-with ++",
  "bit-shl bit-shr",
  "+ -",
  "* / // mod",
  "**",
];
const PRECEDENCE = new Map(LEVELS.flatMap((names, level) => names.split(" ").map((name) => [name, level] as const)));
const SPELLINGS = new Map([
  ["like", "=~"],
  ["not-like", "!~"],
]);
const FROM_OTHER_LANGUAGES = new Map([
  ["^", "`**` raises to a power, and `bit-xor` works on bits"],
  ["pow", "`**` raises to a power"],
  ["is", "`==` compares"],
  ["===", "`==` compares"],
  ["contains", "`has` looks for an item, and `=~` for a pattern"],
  ["%", "`mod` gives the remainder"],
  ["&", "`bit-and` works on bits"],
  ["<<", "`bit-shl` shifts left"],
  [">>", "`bit-shr` shifts right"],
  ...["and", "xor", "or", "shl", "shr"].map((name) => [`bits-${name}`, `it is spelled \`bit-${name}\``] as const),
]);

/** Whether an element that starts with this item is operands and operators, and not a command call. */
export function startsMath(item: Token): boolean {
  const { text } = item;
  if (/^(?:[({[$"'-]|r#|not$)/.test(text)) return true;
  return readLiteral(text) !== undefined || looksLikeBinary(text) || splitRange(item) !== undefined;
}

/** In a row condition, turns a string that stands where a column is expected into that column. */
type ReadColumn = (operand: Expression) => Expression;

export function parseMath(
  parser: Parser,
  items: readonly Token[],
  readColumn: ReadColumn = (same) => same,
): Expression {
  let at = 0;
  let failed = false;
  const fail = (error: ShellError) => {
    failed = true;
    at = items.length;
    return parser.invalid(error, spanOf(items));
  };

  const operand = (): Expression => {
    const negations: Token[] = [];
    for (; items[at]?.text === "not"; at++) negations.push(items[at]);
    const item = items[at];
    if (!item) return fail(expected("expression", spanAfter(items[at - 1])));
    const isKeyword = item.text === "if" || item.text === "match";
    const value = isKeyword ? parser.grammar.expression(parser, items.slice(at), types.any) : parser.value(item);
    at = isKeyword ? items.length : at + 1;
    return negations.reduceRight((inner: Expression, not): Expression => {
      parser.mark("operator", not);
      return { kind: "not", operand: readColumn(inner), span: joinSpans(not, inner.span), type: types.bool };
    }, value);
  };

  const climb = (lowest: number): Expression => {
    let left = operand();
    while (at < items.length) {
      const token = items[at];
      const operator = (SPELLINGS.get(token.text) ?? token.text) as Operator;
      const level = PRECEDENCE.get(operator);
      if (level === undefined) return fail(notAnOperator(token));
      if (level < lowest) break;
      parser.mark("operator", token);
      if (++at === items.length) return fail(incomplete(token));
      left = binary(parser, readColumn(left), operator, token, climb(operator === "**" ? level : level + 1));
    }
    return left;
  };

  const expression = climb(0);
  return failed ? invalid(spanOf(items)) : expression;
}

function binary(
  parser: Parser,
  left: Expression,
  operator: Operator,
  operatorSpan: Span,
  right: Expression,
): Expression {
  const type = checkedType(
    parser,
    operatorType(operator, left.type, right.type, { left: left.span, operator: operatorSpan, right: right.span }),
  );
  return { kind: "binary", operator, operatorSpan, left, right, span: joinSpans(left.span, right.span), type };
}

export function checkedType(parser: Parser, outcome: Type | ShellError): Type {
  if (!(outcome instanceof ShellError)) return outcome;
  parser.error(outcome);
  return types.any;
}

function incomplete(operator: Token): ShellError {
  return parseError("incomplete_math_expression", "Incomplete math expression.", operator, "needs a value after it");
}

function notAnOperator(token: Token): ShellError {
  const advice = FROM_OTHER_LANGUAGES.get(token.text);
  if (advice) return parseError("unknown_operator", "Unknown operator", token, advice);
  return expected("operator", token, "To call a command within an expression, put the call in parentheses.");
}
