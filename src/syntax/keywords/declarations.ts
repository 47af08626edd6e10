import { type Span, sliceSpan, spanAfter } from "../../source/source-file.ts";
import { Glob } from "../../values/scalars.ts";
import { typeOf } from "../../values/type-of.ts";
import { mayFit, type Type, types } from "../../values/types.ts";
import type { Block, Expression, Variable } from "../ast.ts";
import { checkedName } from "../expressions/variables.ts";
import type { Token } from "../lexer.ts";
import {
  compileError,
  expected,
  extraTokens,
  missingAfterKeyword,
  missingArgument,
  parseError,
  wrongType,
} from "../parse-errors.ts";
import { blockOf, definition, invalid, type Parser, spanOf } from "../parser.ts";
import { typeOfShape } from "../shape.ts";
import { parseShape } from "../signatures/shapes.ts";
import type { KeywordCall } from "./keyword.ts";

interface Declared {
  readonly name: string;
  readonly span: Span;
  /** Undefined without an annotation. */
  readonly type: Type | undefined;
}

/** `name`, or `name: type`. */
export function parseDeclared(parser: Parser, [first, ...others]: readonly Token[]): Declared {
  const isAnnotated = first.text.endsWith(":");
  const span = isAnnotated ? sliceSpan(first, 0, -1) : spanOf([first]);
  const name = checkedName(parser, isAnnotated ? first.text.slice(0, -1) : first.text, span);
  parser.mark("vardecl", span);
  if (isAnnotated && others.length > 0) return { name, span, type: typeOfShape(parseShape(parser, spanOf(others))) };
  if (isAnnotated) parser.error(parseError("missing_type", "Missing type.", spanAfter(first), "expected a type"));
  else if (others.length > 0) parser.error(extraTokens(others[0], "An annotation is written `name: type`."));
  return { name, span, type: undefined };
}

/** let NAME (= PIPELINE), and mut NAME = PIPELINE */
export function parseLet(parser: Parser, call: KeywordCall): Expression {
  const { span, items, input } = call;
  const kind = call.command.name === "mut" ? "mut" : "let";
  if (items.length === 0) {
    return parser.invalid(missingArgument("var_name", spanAfter(call.head), `${kind} <name> = <value>`), span);
  }
  const declared = parseDeclared(parser, items);
  const value = call.assignment || kind === "mut" ? parseInitialValue(parser, call, declared) : undefined;
  const variable = parser.declare(declared.name, declared.span, kind, declared.type ?? value?.type ?? input);
  variable.origin = value?.span;
  variable.isAnnotated = declared.type !== undefined;
  return { kind: "declaration", variable, value, span, type: value ? types.any : variable.type };
}

export function parseConst(parser: Parser, call: KeywordCall): Expression {
  const { span, items } = call;
  if (items.length === 0) {
    return parser.invalid(missingArgument("const_name", spanAfter(call.head), "const <name> = <value>"), span);
  }
  const declared = parseDeclared(parser, items);
  const block = parser.inScope(() => parseInitialValue(parser, { ...call, input: types.any }, declared));
  const value = parser.evaluate({ kind: "subexpression", block, span: block.span, type: block.type });
  const type = value === undefined ? types.any : typeOf(value);
  if (declared.type && mayFit(block.type, declared.type) && !mayFit(type, declared.type)) {
    parser.error(wrongType(declared.type, type, block.span));
  }
  const variable = parser.declare(declared.name, declared.span, "const", declared.type ?? type);
  variable.value = declared.type?.kind === "glob" && typeof value === "string" ? new Glob(value) : value;
  variable.origin = block.span;
  if (call.command.name === "export const") parser.place.module?.constants.set(variable.name, variable);
  return definition(span);
}

function parseInitialValue(parser: Parser, { assignment, span, input }: KeywordCall, declared: Declared): Block {
  if (!assignment) return blockOf(parser.invalid(missingArgument("initial_value", spanAfter(span)), span));
  const { operator, tokens } = assignment;
  if (operator.text !== "=") parser.error(expected("=", operator));
  if (tokens.length === 0) return blockOf(parser.invalid(missingAfterKeyword("=", spanAfter(operator)), span));
  const offered = input.kind === "nothing" ? types.any : input;
  // The value of a module's constant is an expression, not one of the module's statements.
  const value = parser.within({ module: undefined }, () =>
    parser.grammar.block(parser, tokens, spanOf(tokens), offered),
  );
  if (declared.type && !mayFit(value.type, declared.type)) {
    parser.error(wrongType(declared.type, value.type, value.span));
  }
  return value;
}

export function parseUnlet(parser: Parser, { items, span }: KeywordCall): Expression {
  const variables: Variable[] = [];
  for (const item of items) {
    const named = parser.value(item);
    if (named.kind === "invalid") return invalid(span);
    if (named.kind !== "variable" || named.variable.name === "nu") {
      return parser.invalid(
        compileError("invalid_literal", "Invalid literal", item, "expected a variable of your own"),
        span,
      );
    }
    named.variable.mayBeUnset = true;
    variables.push(named.variable);
  }
  return { kind: "unlet", variables, span, type: types.nothing };
}
