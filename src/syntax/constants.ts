import { type ShellError, shellError } from "../diagnostics/shell-error.ts";
import type { Expression } from "./ast.ts";
import { childrenOf } from "./walk.ts";

const CONSTANT_KINDS = new Set<Expression["kind"]>([
  "literal",
  "path",
  "list",
  "table",
  "record",
  "range",
  "interpolation",
  "bare-path",
  "binary",
  "not",
  "subexpression",
  "if",
  "help",
]);

/** Why an expression cannot be worked out while parsing; undefined when it can. */
export function constantFault(expression: Expression): ShellError | undefined {
  const { kind, span } = expression;
  if (kind === "call" && !(expression.command.kind === "builtin" && expression.command.isConst)) {
    const help = "`scope commands | where is_const` lists the commands that can.";
    return shellError("not_a_const_command", "Not a const command.", expression.head, "cannot run while parsing", help);
  }
  if (kind !== "call" && !CONSTANT_KINDS.has(kind) && !(kind === "variable" && expression.variable.kind === "const")) {
    const help = "Only literals, operators, other constants and some commands are known while parsing.";
    return shellError("not_a_constant", "Not a constant.", span, "not known until the script runs", help);
  }
  for (const child of childrenOf(expression)) {
    const fault = constantFault(child);
    if (fault) return fault;
  }
  return undefined;
}
