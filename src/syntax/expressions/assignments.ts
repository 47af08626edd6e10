import { incompatibleOperands } from "../../diagnostics/operator-errors.ts";
import { label, ShellError } from "../../diagnostics/shell-error.ts";
import { type Span, spanAfter, textOf } from "../../source/source-file.ts";
import type { PathMember } from "../../values/cell-path.ts";
import type { Operator } from "../../values/operators.ts";
import { mayFit, type Type, typeName, types } from "../../values/types.ts";
import type { Block, Expression, Variable } from "../ast.ts";
import { isAutomaticEnv } from "../automatic-env.ts";
import { operatorType } from "../checks/operator-types.ts";
import type { Token } from "../lexer.ts";
import { compileError, expected, parseError } from "../parse-errors.ts";
import { invalid, type Parser, spanOf } from "../parser.ts";
import { checkedType } from "./math.ts";

export function parseAssignment(
  parser: Parser,
  items: readonly Token[],
  token: Token,
  valueTokens: readonly Token[],
): Expression {
  const span = spanOf([...items, token, ...valueTokens]);
  parser.mark("operator", token);
  if (items.length === 0) return parser.invalid(expected("left hand side of assignment", token), span);
  if (valueTokens.length === 0) {
    return parser.invalid(expected("right hand side of assignment", spanAfter(token)), span);
  }
  const place = items.length === 1 && /^[$({[]/.test(items[0].text) ? parser.value(items[0]) : undefined;
  const members = place?.kind === "path" ? place.members : [];
  const target = targetOf(parser, place?.kind === "path" ? place.head : place, members, spanOf(items));
  const value = parser.grammar.block(parser, valueTokens, spanOf(valueTokens), types.any);
  if (!target) return invalid(span);
  requireCaret(parser, value);
  const operator = token.text === "=" ? undefined : (token.text.slice(0, -1) as Operator);
  const targetSpan = spanOf(items);
  const site = { left: targetSpan, operator: token, right: value.span };
  const wanted = target === "env" || members.length > 0 ? types.any : target.type;
  const result = operator ? checkedType(parser, operatorType(operator, wanted, value.type, site)) : value.type;
  if (!mayFit(result, wanted)) parser.error(changesType(token.text, wanted, value.type, site));
  return {
    kind: "assignment",
    target,
    targetSpan,
    members,
    operator,
    operatorSpan: token,
    value,
    span,
    type: types.nothing,
  };
}

function changesType(operator: string, wanted: Type, found: Type, site: { left: Span; operator: Span; right: Span }) {
  const { code, message, labels } = incompatibleOperands("parser", operator, typeName(wanted), typeName(found), site);
  const help = "A `mut` keeps the type of its first value. Declare it as `mut name: any = …` to let that change.";
  return new ShellError(code, message, { labels, help });
}

function targetOf(
  parser: Parser,
  head: Expression | undefined,
  members: readonly PathMember[],
  span: Span,
): Variable | "env" | undefined {
  if (head?.kind === "variable" && head.variable.kind === "mut") return head.variable;
  if (head?.kind === "invalid") return undefined;
  if (head?.kind === "env") return checkEnvTarget(parser, members[0]?.key, span) ? "env" : undefined;
  if (head?.kind === "variable" || head?.kind === "input") {
    const labels = [label(span, "needs to be a mutable variable")];
    const help = "Declare it with `mut`, or shadow it with another `let`.";
    parser.error(
      new ShellError("nu::parser::assignment_requires_mutable_variable", "Assignment to an immutable variable.", {
        labels,
        help,
      }),
    );
  } else {
    const help = "To compare, use `==`. To pass `=` as an argument, put it in quotes.";
    parser.error(
      parseError(
        "assignment_requires_variable",
        "Assignment operations require a variable.",
        span,
        "needs to be a variable",
        help,
      ),
    );
  }
  return undefined;
}

function checkEnvTarget(parser: Parser, name: string | number | undefined, span: Span): boolean {
  if (typeof name !== "string") {
    const help = "Set one variable, as in `$env.NAME = …`, or several with `load-env`.";
    parser.error(
      compileError("cannot_replace_env", "Cannot replace environment.", span, "setting '$env' not allowed", help),
    );
    return false;
  }
  if (!isAutomaticEnv(name)) return true;
  parser.error(
    compileError("automatic_env_var_set_manually", `${name} cannot be set manually.`, span, "the shell sets this"),
  );
  return false;
}

/** `$name = word` is more often a string without its quotes than a program to run. */
function requireCaret(parser: Parser, value: Block): void {
  const first = value.pipelines[0]?.elements[0].expression;
  if (first?.kind !== "external" || first.declaration || textOf(first.span).startsWith("^")) return;
  if (parser.scope.hasCommand(textOf(first.head.span))) return;
  const help = "Put text in quotes, or write `^` before the name of a program.";
  parser.error(
    parseError(
      "error",
      "External command calls must be explicit in assignments",
      first.head.span,
      "add a caret (^)",
      help,
    ),
  );
}
