import type { Builtin } from "../runtime/define-command.ts";
import type { Block, Expression, Variable } from "../syntax/ast.ts";
import { childrenOf, expressionsOf, someWithin } from "../syntax/walk.ts";
import { capturesOf } from "./captures.ts";

/** Whether running a block may change the environment of its context. */
export function changesEnv(block: Block): boolean {
  return expressionsOf(block).some((expression) => someWithin(expression, setsEnv));
}

function setsEnv(node: Expression): boolean {
  if (node.kind === "assignment") return node.target === "env";
  if (node.kind === "try") return node.onError?.kind === "closure" || node.onExit?.kind === "closure";
  if (node.kind !== "call") return ["import", "overlay", "inline", "dynamic-call"].includes(node.kind);
  if (node.command.kind === "custom") return node.command.keepsEnv;
  const declared = (node.command as Builtin).changesEnv;
  return declared === true || node.args.some((argument) => argument.kind === "flag" && argument.flag.key === declared);
}

/** Whether an expression does anything with what is piped to it, other than through `$in`. */
export function takesInput(node: Expression): boolean {
  switch (node.kind) {
    case "call":
    case "external":
    case "dynamic-call":
      return true;
    case "with-env":
      return takesInput(node.body);
    case "declaration":
    case "assignment":
      return node.value === undefined || blockTakesInput(node.value);
    case "subexpression":
    case "try":
    case "inline":
    case "run":
      return blockTakesInput(node.block);
    case "path":
      return node.head.kind === "subexpression" && takesInput(node.head);
    case "if":
      return blockTakesInput(node.whenTrue) || (node.whenFalse !== undefined && blockTakesInput(node.whenFalse));
    case "match":
      return node.arms.some(({ result }) => blockTakesInput(result));
    default:
      return false;
  }
}

/** An empty block passes its input on. */
export function blockTakesInput({ pipelines }: Block): boolean {
  return pipelines.length === 0 || takesInput(pipelines[0].elements[0].expression);
}

/** The fields that a handler reads of its record; undefined if it may use the record as a whole. */
export function fieldsRead(block: Block, parameter: Variable | undefined): Set<string> | undefined {
  const fields = new Set<string>();
  const isRecord = (node: Expression) =>
    node.kind === "input" || (node.kind === "variable" && node.variable === parameter);
  const usesWhole = (node: Expression): boolean => {
    if (node.kind === "path" && isRecord(node.head)) {
      fields.add(String(node.members[0].key));
      return node.members[0].ignoreCase;
    }
    const body =
      node.kind === "closure" ? node.body : node.kind === "call" && node.command.kind === "custom" && node.command.body;
    const isCaptured = body && parameter !== undefined && capturesOf(body).includes(parameter);
    return isCaptured || isRecord(node) || childrenOf(node).some(usesWhole);
  };
  return blockTakesInput(block) || expressionsOf(block).some(usesWhole) ? undefined : fields;
}

export function builtinOf(node: Expression | undefined): Builtin | undefined {
  return node?.kind === "call" && node.command.kind === "builtin" ? (node.command as Builtin) : undefined;
}

/** The elements of a block that is one pipeline without redirections, looking through parentheses. */
export function solePipeline({ pipelines }: Block): Expression[] {
  const elements = pipelines.length === 1 ? pipelines[0].elements : [];
  if (elements.some(({ redirections }) => redirections.length > 0)) return [];
  const first = elements[0]?.expression;
  return elements.length === 1 && first.kind === "subexpression"
    ? solePipeline(first.block)
    : elements.map(({ expression }) => expression);
}
