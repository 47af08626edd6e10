import type { Block, Expression, Handler, Spread } from "./ast.ts";

/** The expressions directly within one, blocks' elements included, in source order. A closure's body is left out. */
export function childrenOf(expression: Expression): Expression[] {
  return [...operandsOf(expression), ...blocksOf(expression).flatMap(expressionsOf), ...handlersOf(expression)];
}

/** The elements of a block's pipelines, and the files that they are redirected to. */
export function expressionsOf(block: Block): Expression[] {
  return block.pipelines.flatMap(({ elements }) =>
    elements.flatMap(({ expression, redirections }) => [expression, ...redirections.flatMap(({ file }) => file ?? [])]),
  );
}

/** Whether an expression, or any within it, passes a test. */
export function someWithin(expression: Expression, test: (expression: Expression) => boolean): boolean {
  return test(expression) || childrenOf(expression).some((child) => someWithin(child, test));
}

/** Whether it reads the `$in` of the place where it stands. */
export function readsInput(expression: Expression): boolean {
  return (
    expression.kind === "input" || operandsOf(expression).some(readsInput) || blocksOf(expression).some(blockReadsInput)
  );
}

export function blockReadsInput(block: Block): boolean {
  return block.pipelines.some(({ elements: [first] }) => {
    return readsInput(first.expression) || first.redirections.some(({ file }) => file && readsInput(file));
  });
}

function operandOf(item: Expression | Spread): Expression {
  return item.kind === "spread" ? item.operand : item;
}

function present(...expressions: (Expression | undefined)[]): Expression[] {
  return expressions.filter((expression) => expression !== undefined);
}

function operandsOf(node: Expression): readonly Expression[] {
  switch (node.kind) {
    case "path":
      return [node.head];
    case "list":
      return node.items.map(operandOf);
    case "table":
      return [...node.columns, ...node.rows.flat()];
    case "record":
      return node.fields.flatMap((field) => (field.kind === "spread" ? [field.operand] : [field.key, field.value]));
    case "range":
      return present(node.start, node.second, node.end);
    case "interpolation":
      return node.parts;
    case "bare-path":
      return [node.text];
    case "binary":
      return [node.left, node.right];
    case "not":
      return [node.operand];
    case "closure":
      return present(node.unless);
    case "call":
      return node.args.flatMap(({ value }) => (value ? [operandOf(value)] : []));
    case "external":
    case "dynamic-call":
      return [node.head, ...node.args.map(operandOf)];
    case "with-env":
      return [...node.variables.map(([, value]) => value), node.body];
    case "if":
    case "while":
      return present(node.condition);
    case "match":
      return present(node.subject, ...node.arms.map(({ guard }) => guard));
    case "for":
      return [node.source];
    case "return":
      return present(node.value);
    case "try":
      return [node.onError, node.onExit].flatMap((handler) => (handler?.kind === "closure" ? [handler.closure] : []));
    default:
      return [];
  }
}

/** The blocks that share its `$in`. */
function blocksOf(node: Expression): readonly Block[] {
  switch (node.kind) {
    case "subexpression":
    case "for":
    case "while":
    case "try":
    case "inline":
    case "run":
      return [node.block];
    case "declaration":
    case "assignment":
      return node.value ? [node.value] : [];
    case "if":
      return node.whenFalse ? [node.whenTrue, node.whenFalse] : [node.whenTrue];
    case "match":
      return node.arms.map(({ result }) => result);
    default:
      return [];
  }
}

function handlersOf(node: Expression): Expression[] {
  const within = (handler: Handler | undefined) => (handler?.kind === "block" ? expressionsOf(handler.block) : []);
  return node.kind === "try" ? [...within(node.onError), ...within(node.onExit)] : [];
}
