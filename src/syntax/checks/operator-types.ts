import { incompatibleOperands, type OperatorSite, unsupportedOperand } from "../../diagnostics/operator-errors.ts";
import type { ShellError } from "../../diagnostics/shell-error.ts";
import { operandKinds } from "../../values/operand-kinds.ts";
import type { Operator } from "../../values/operators.ts";
import {
  alternativesOf,
  isNumberType,
  itemType,
  listOf,
  type Type,
  typeName,
  types,
  widen,
} from "../../values/types.ts";

const ARITHMETIC = new Set<Operator>(["+", "-", "*", "/", "//", "mod", "**"]);

/** The type of an operator's result, or the reason why no values of these types could fit it. */
export function operatorType(operator: Operator, left: Type, right: Type, site: OperatorSite): Type | ShellError {
  let result: Type | undefined;
  for (const leftOption of alternativesOf(left)) {
    for (const rightOption of alternativesOf(right)) {
      const type = resultOf(operator, leftOption, rightOption);
      if (type) result = result ? widen(result, type) : type;
    }
  }
  if (result) return result;
  for (const [side, type] of [
    ["left", left],
    ["right", right],
  ] as const) {
    if (!alternativesOf(type).some((option) => isSupported(operator, side, option))) {
      return unsupportedOperand("parser", operator, typeName(type), site[side], site);
    }
  }
  return incompatibleOperands("parser", operator, typeName(left), typeName(right), site);
}

function isUnknown(type: Type): boolean {
  return type.kind === "any" || type.kind === "custom";
}

function isSupported(operator: Operator, side: "left" | "right", type: Type): boolean {
  return isUnknown(type) || (operandKinds(operator, side)?.includes(type.kind) ?? true);
}

function resultOf(operator: Operator, left: Type, right: Type): Type | undefined {
  const makesValue = ARITHMETIC.has(operator) || operator === "++";
  const isOpen = isUnknown(left) || isUnknown(right);
  if (/^[<>]/.test(operator) && (left.kind === "nothing" || right.kind === "nothing")) return types.bool;
  // Beside an unknown value, only the operators on text insist on the type of the other side.
  const isFree = isOpen && !/~|-with$/.test(operator);
  const isCustom = left.kind === "custom" || right.kind === "custom";
  if (!isFree && !isCustom && !(isSupported(operator, "left", left) && isSupported(operator, "right", right))) {
    return undefined;
  }
  if (operator.startsWith("bit-")) return types.int;
  if (isOpen) return makesValue ? types.any : types.bool;
  if (operator === "++") return concatenated(left, right);
  if (makesValue) return calculated(operator, left, right);
  return canCompare(operator, left, right) ? types.bool : undefined;
}

function concatenated(left: Type, right: Type): Type | undefined {
  const [leftItem, rightItem] = [itemType(left), itemType(right)];
  if (leftItem && rightItem) return listOf(widen(leftItem, rightItem));
  return left.kind === right.kind ? left : undefined;
}

function calculated(operator: Operator, left: Type, right: Type): Type | undefined {
  if (isNumberType(left) && isNumberType(right)) {
    if (operator === "/" || left.kind === "float" || right.kind === "float") return types.float;
    return left.kind === "int" && right.kind === "int" ? types.int : types.number;
  }
  const pair = `${left.kind} ${right.kind}`;
  if (operator === "+" || operator === "-") {
    if (pair === "datetime datetime") return operator === "-" ? types.duration : undefined;
    if (pair === "datetime duration" || (pair === "duration datetime" && operator === "+")) return types.datetime;
    return left.kind === right.kind ? left : undefined;
  }
  if (isNumberType(right)) return left;
  if (operator === "*") return isNumberType(left) ? right : undefined;
  if (left.kind !== right.kind) return undefined;
  if (operator === "mod") return left;
  return operator === "/" ? types.float : types.int;
}

function canCompare(operator: Operator, left: Type, right: Type): boolean {
  if (operator === "in" || operator === "not-in") return canHold(right, left);
  if (operator === "has" || operator === "not-has") return canHold(left, right);
  if (!/^[<>]/.test(operator)) return true;
  return left.kind === right.kind || (isNumberType(left) && isNumberType(right));
}

function canHold(container: Type, item: Type): boolean {
  if (container.kind === "range") return isNumberType(item);
  return container.kind === "string" || container.kind === "record" ? item.kind === "string" : true;
}
