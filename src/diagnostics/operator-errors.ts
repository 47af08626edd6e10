import type { Span } from "../source/source-file.ts";
import { label, ShellError } from "./shell-error.ts";

export interface OperatorSite {
  readonly left: Span;
  readonly operator: Span;
  readonly right: Span;
}

/** The type checker and the running program report these faults alike, under different prefixes. */
type Phase = "parser" | "shell";

export function unsupportedOperand(phase: Phase, operator: string, type: string, operand: Span, site: OperatorSite) {
  const message = `The '${operator}' operator does not work on values of type '${type}'.`;
  const labels = [label(operand, type), label(site.operator, `does not support '${type}'`)];
  const help = operator.startsWith("++") ? "To add one item to a list, write `$list ++ [$item]`." : undefined;
  return new ShellError(`nu::${phase}::operator_unsupported_type`, message, { labels, help });
}

export function incompatibleOperands(phase: Phase, operator: string, left: string, right: string, site: OperatorSite) {
  const message = `Types '${left}' and '${right}' are not compatible for the '${operator}' operator.`;
  const labels = [
    label(site.left, left),
    label(site.operator, `does not operate between '${left}' and '${right}'`),
    label(site.right, right),
  ];
  return new ShellError(`nu::${phase}::operator_incompatible_types`, message, { labels });
}
