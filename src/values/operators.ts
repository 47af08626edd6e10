import { overflow } from "../diagnostics/common-errors.ts";
import { incompatibleOperands, type OperatorSite } from "../diagnostics/operator-errors.ts";
import { add, divide, floorDivide, modulo, multiply, power, subtract } from "./arithmetic.ts";
import { CellPath } from "./cell-path.ts";
import { compareValues, valuesEqual } from "./compare.ts";
import { CustomValue } from "./custom-value.ts";
import { isInt, isNumeric, normalizeInt } from "./numbers.ts";
import { rejectOperands } from "./operand-kinds.ts";
import { Range } from "./range.ts";
import { Rec } from "./record.ts";
import { describeType, kindOf } from "./type-of.ts";
import { isList, type Value } from "./value.ts";

type Operation = (left: Value, right: Value, site: OperatorSite) => Value;

export function concatenate(left: Value, right: Value, site: OperatorSite): Value {
  if (typeof left === "string" && typeof right === "string") return left + right;
  if (isList(left) && isList(right)) return left.concat(right);
  if (left instanceof Uint8Array && right instanceof Uint8Array) return Buffer.concat([left, right]);
  return rejectOperands("++", left, right, site);
}

function ordered(operator: string, left: Value, right: Value, site: OperatorSite): Value {
  if (left === null || right === null) return null;
  const answer = left instanceof CustomValue ? left.operate?.(operator, right, site) : undefined;
  if (answer !== undefined) return answer;
  if (!(isNumeric(left) && isNumeric(right)) && kindOf(left) !== kindOf(right) && !(left instanceof CustomValue)) {
    return rejectOperands(operator, left, right, site);
  }
  const order = compareValues(left, right);
  if (order === 0) return operator.endsWith("=");
  return operator.startsWith("<") ? order < 0 : order > 0;
}

function contains(container: Value, item: Value): boolean | undefined {
  if (isList(container)) return container.some((element) => valuesEqual(item, element));
  if (container instanceof Range) return isNumeric(item) ? container.contains(item) : undefined;
  if (container instanceof CellPath) return container.members.some((member) => member.key === item);
  if (typeof item !== "string") return undefined;
  if (container instanceof Rec) return container.has(item);
  return typeof container === "string" ? container.includes(item) : undefined;
}

function membership(operator: string, containerSide: "left" | "right", expected: boolean): Operation {
  return (left, right, site) => {
    const found = containerSide === "left" ? contains(left, right) : contains(right, left);
    return found === undefined ? rejectOperands(operator, left, right, site) : found === expected;
  };
}

function onStrings(operator: string, test: (left: string, right: string, site: OperatorSite) => boolean): Operation {
  return (left, right, site) =>
    typeof left === "string" && typeof right === "string"
      ? test(left, right, site)
      : rejectOperands(operator, left, right, site);
}

function onBools(operator: string, combine: (left: boolean, right: boolean) => boolean): Operation {
  return (left, right, site) =>
    typeof left === "boolean" && typeof right === "boolean"
      ? combine(left, right)
      : rejectOperands(operator, left, right, site);
}

function onBits(
  operator: string,
  narrow: (left: number, right: number) => number | undefined,
  wide: (left: bigint, right: bigint) => bigint,
): Operation {
  const isShift = operator.startsWith("bit-sh");
  return (left, right, site) => {
    if (!isInt(left) || !isInt(right)) return rejectOperands(operator, left, right, site);
    if (isShift && (right < 0 || right > 63)) {
      throw overflow(`right operand to ${operator} exceeds available bits`, site.right, "Shift by 0 to 63 places.");
    }
    const isNarrow =
      typeof left === "number" && typeof right === "number" && (left | 0) === left && (right | 0) === right;
    const quick = isNarrow ? narrow(left, right) : undefined;
    return quick ?? normalizeInt(BigInt.asIntN(64, wide(BigInt(left), BigInt(right))));
  };
}

function equal(left: Value, right: Value, site: OperatorSite): boolean {
  if (typeof left !== "object" && typeof right !== "object") return left === right;
  if (left instanceof CustomValue) return (left.operate?.("==", right, site) ?? valuesEqual(left, right)) === true;
  if (kindOf(left) === "error" || kindOf(right) === "error") {
    throw incompatibleOperands("shell", "==", describeType(left), describeType(right), site);
  }
  return valuesEqual(left, right);
}

let regexes: typeof import("./regex/compile.ts") | undefined;

function matches(text: string, pattern: string, site: OperatorSite): boolean {
  // Required on first use, to keep it out of start-up.
  regexes ??= require("./regex/compile.ts") as typeof import("./regex/compile.ts");
  return regexes.regexMatches(pattern, text, site.right);
}

export const OPERATIONS = {
  "**": power,
  "*": multiply,
  "/": divide,
  "//": floorDivide,
  mod: modulo,
  "+": add,
  "-": subtract,
  "++": concatenate,
  "==": equal,
  "!=": (left, right, site) => !equal(left, right, site),
  "<": (left, right, site) =>
    typeof left === "number" && typeof right === "number" ? left < right : ordered("<", left, right, site),
  "<=": (left, right, site) =>
    typeof left === "number" && typeof right === "number" ? left <= right : ordered("<=", left, right, site),
  ">": (left, right, site) =>
    typeof left === "number" && typeof right === "number" ? left > right : ordered(">", left, right, site),
  ">=": (left, right, site) =>
    typeof left === "number" && typeof right === "number" ? left >= right : ordered(">=", left, right, site),
  "=~": onStrings("=~", matches),
  "!~": onStrings("!~", (text, pattern, site) => !matches(text, pattern, site)),
  in: membership("in", "right", true),
  "not-in": membership("not-in", "right", false),
  has: membership("has", "left", true),
  "not-has": membership("not-has", "left", false),
  "starts-with": onStrings("starts-with", (text, prefix) => text.startsWith(prefix)),
  "not-starts-with": onStrings("not-starts-with", (text, prefix) => !text.startsWith(prefix)),
  "ends-with": onStrings("ends-with", (text, suffix) => text.endsWith(suffix)),
  "not-ends-with": onStrings("not-ends-with", (text, suffix) => !text.endsWith(suffix)),
  "bit-and": onBits(
    "bit-and",
    (left, right) => left & right,
    (left, right) => left & right,
  ),
  "bit-or": onBits(
    "bit-or",
    (left, right) => left | right,
    (left, right) => left | right,
  ),
  "bit-xor": onBits(
    "bit-xor",
    (left, right) => left ^ right,
    (left, right) => left ^ right,
  ),
  "bit-shl": onBits(
    "bit-shl",
    (bits, by) => (by < 22 ? bits * 2 ** by : undefined),
    (bits, by) => bits << by,
  ),
  "bit-shr": onBits(
    "bit-shr",
    (bits, by) => bits >> Math.min(by, 31),
    (bits, by) => bits >> by,
  ),
  and: onBools("and", (left, right) => left && right),
  or: onBools("or", (left, right) => left || right),
  xor: onBools("xor", (left, right) => left !== right),
} satisfies Record<string, Operation>;

export type Operator = keyof typeof OPERATIONS;
