import type { OperatorSite } from "../diagnostics/operator-errors.ts";
import type { Expression, ExpressionOf } from "../syntax/ast.ts";
import { compareFloats } from "../values/compare.ts";
import { Float } from "../values/numbers.ts";
import { OPERATIONS, type Operator } from "../values/operators.ts";
import type { Frame } from "./frame.ts";
import { truth } from "./support/checks.ts";

const LIMIT = Number.MAX_SAFE_INTEGER;
const COMPARISONS: Partial<Record<Operator, string>> = {
  "<": "<",
  "<=": "<=",
  ">": ">",
  ">=": ">=",
  "==": "===",
  "!=": "!==",
};
/** Their results never hold an operand. */
const BORROWING = new Set<Operator>(["==", "!=", "in", "not-in", "has", "not-has"]);

export function compileBinary(frame: Frame, node: ExpressionOf<"binary">): string {
  // A long chain leans left, and is walked in a loop so that its length costs no stack.
  const chain = [node];
  for (let { left } = node; left.kind === "binary"; left = left.left) chain.push(left);
  const operand = (operator: Operator, side: Expression) =>
    BORROWING.has(operator) ? frame.borrow(side) : frame.value(side);
  const innermost = chain[chain.length - 1];
  let result = operand(innermost.operator, innermost.left);
  for (const { operator, operatorSpan, left, right } of chain.reverse()) {
    const site = { left: left.span, operator: operatorSpan, right: right.span };
    const isLogical = operator === "and" || operator === "or";
    const isFloat = left.type.kind === "float" || right.type.kind === "float";
    result = isLogical
      ? shortCircuit(frame, operator, result, right, site)
      : (isFloat ? operateOnFloats : operate)(frame, operator, result, operand(operator, right), site);
  }
  return result;
}

function shortCircuit(
  frame: Frame,
  operator: "and" | "or",
  left: string,
  right: Expression,
  site: OperatorSite,
): string {
  const result = frame.hold(left);
  const undecided = operator === "and";
  frame.block(`if (${result} !== ${!undecided})`, () => {
    const value = frame.value(right);
    const general = frame.call(OPERATIONS[operator], result, value, frame.constant(site));
    frame.line(`${result} = ${result} === ${undecided} && typeof ${value} === "boolean" ? ${value} : ${general};`);
  });
  return result;
}

/** The case of two small ints is written out, so that V8 learns the types of each place separately. */
export function operate(frame: Frame, operator: Operator, left: string, right: string, site: OperatorSite): string {
  const general = frame.call(OPERATIONS[operator], left, right, frame.constant(site));
  if (frame.runsOnce) return frame.hold(general);
  const areInts = `typeof ${left} === "number" && typeof ${right} === "number"`;
  const comparison = COMPARISONS[operator];
  if (comparison) return frame.hold(`${areInts} ? ${left} ${comparison} ${right} : ${general}`);
  if (operator === "mod") {
    return frame.hold(`${areInts} && ${left} >= 0 && ${right} > 0 ? ${left} % ${right} : ${general}`);
  }
  if (operator === "//") {
    return frame.hold(
      `${areInts} && ${left} >= 0 && ${right} > 0 ? (${left} - ${left} % ${right}) / ${right} : ${general}`,
    );
  }
  if (operator !== "+" && operator !== "-" && operator !== "*") return frame.hold(general);
  const result = frame.hold("0");
  // Adding zero turns the -0 of a product into 0.
  const quick = `${left} ${operator} ${right}${operator === "*" ? " + 0" : ""}`;
  frame.line(
    `if (!(${areInts} && (${result} = ${quick}) <= ${LIMIT} && ${result} >= -${LIMIT})) ${result} = ${general};`,
  );
  return result;
}

/** Where the checker expects a float, the case of two is written out, so that V8 need not make the ones in between. */
function operateOnFloats(frame: Frame, operator: Operator, left: string, right: string, site: OperatorSite): string {
  const general = frame.call(OPERATIONS[operator], left, right, frame.constant(site));
  const areFloats = `${frame.isInstance(left, Float)} && ${frame.isInstance(right, Float)}`;
  const [first, second] = [`(${left}).value`, `(${right}).value`];
  if (/^[<>]/.test(operator)) {
    return frame.hold(`${areFloats} ? ${frame.call(compareFloats, first, second)} ${operator} 0 : ${general}`);
  }
  if (operator !== "+" && operator !== "-" && operator !== "*") return frame.hold(general);
  return frame.hold(`${areFloats} ? new ${frame.constant(Float)}(${first} ${operator} ${second}) : ${general}`);
}

/** Code that is true or false as a condition is, and fails if that is no bool. */
export function compileCondition(frame: Frame, condition: Expression, check = truth): string {
  return frame.call(check, frame.value(condition), frame.constant(condition.span));
}
