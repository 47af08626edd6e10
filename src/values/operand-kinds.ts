import { incompatibleOperands, type OperatorSite, unsupportedOperand } from "../diagnostics/operator-errors.ts";
import { ShellError } from "../diagnostics/shell-error.ts";
import { CustomValue } from "./custom-value.ts";
import { describeType, kindOf } from "./type-of.ts";
import type { Value } from "./value.ts";

const NUMBERS = ["int", "float", "number"];
const QUANTITIES = [...NUMBERS, "filesize", "duration"];
const CONTAINERS = ["list", "table", "range", "string", "record", "cell-path"];
const ORDERED = [...QUANTITIES, "string", "datetime", "bool", "nothing"];

/** The kinds that an operator can take on one side, given a suitable partner. Undefined means any. */
export function operandKinds(operator: string, side: "left" | "right"): readonly string[] | undefined {
  switch (operator) {
    case "+":
      return [...QUANTITIES, "string", "datetime"];
    case "-":
      return [...QUANTITIES, "datetime"];
    case "*":
    case "/":
    case "//":
    case "mod":
      return QUANTITIES;
    case "**":
      return NUMBERS;
    case "++":
      return ["list", "table", "string", "binary"];
    case "and":
    case "or":
    case "xor":
      return ["bool"];
    case "<":
    case "<=":
    case ">":
    case ">=":
      return ORDERED;
    case "==":
    case "!=":
      return undefined;
    case "in":
    case "not-in":
      return side === "right" ? CONTAINERS : undefined;
    case "has":
    case "not-has":
      return side === "left" ? CONTAINERS : undefined;
    default:
      return operator.startsWith("bit-") ? ["int"] : ["string"];
  }
}

/** The last resort of every operator: lets a custom value answer, or else explains why the operands do not fit. */
export function rejectOperands(operator: string, left: Value, right: Value, site: OperatorSite): Value {
  if (left instanceof ShellError) throw left;
  if (right instanceof ShellError) throw right;
  const answer = left instanceof CustomValue ? left.operate?.(operator, right, site) : undefined;
  if (answer !== undefined) return answer;
  for (const [side, value] of [
    ["left", left],
    ["right", right],
  ] as const) {
    if (operandKinds(operator, side)?.includes(kindOf(value)) === false) {
      throw unsupportedOperand("shell", operator, describeType(value), site[side], site);
    }
  }
  throw incompatibleOperands("shell", operator, describeType(left), describeType(right), site);
}
