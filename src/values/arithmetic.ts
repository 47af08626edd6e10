import { divisionByZero, incorrectValue, overflow } from "../diagnostics/common-errors.ts";
import type { OperatorSite } from "../diagnostics/operator-errors.ts";
import { DateTime } from "./dates/date-time.ts";
import { checkedInt, Float, type Int, isInt, isNumeric, type Numeric, toNumber, truncateToInt } from "./numbers.ts";
import { rejectOperands } from "./operand-kinds.ts";
import { Duration, Filesize } from "./scalars.ts";
import type { Value } from "./value.ts";

// Each operator starts with its case for small ints and is kept short, so that V8 inlines it into generated code.
const LIMIT = Number.MAX_SAFE_INTEGER;

export function add(left: Value, right: Value, site: OperatorSite): Value {
  if (typeof left === "number" && typeof right === "number") {
    const sum = left + right;
    if (sum <= LIMIT && sum >= -LIMIT) return sum;
  }
  return addOthers(left, right, site);
}

function addOthers(left: Value, right: Value, site: OperatorSite): Value {
  if (typeof left === "string" && typeof right === "string") return left + right;
  if (isInt(left) && isInt(right)) return fit(BigInt(left) + BigInt(right), "add", site);
  if (isNumeric(left) && isNumeric(right)) return new Float(toNumber(left) + toNumber(right));
  if (left instanceof DateTime && right instanceof Duration) return shiftDate(left, BigInt(right.nanos), site);
  if (left instanceof Duration && right instanceof DateTime) return shiftDate(right, BigInt(left.nanos), site);
  if (isQuantity(left) && isSameUnit(left, right)) return like(left, add(amount(left), amount(right), site), site);
  return rejectOperands("+", left, right, site);
}

export function subtract(left: Value, right: Value, site: OperatorSite): Value {
  if (typeof left === "number" && typeof right === "number") {
    const difference = left - right;
    if (difference <= LIMIT && difference >= -LIMIT) return difference;
  }
  return subtractOthers(left, right, site);
}

function subtractOthers(left: Value, right: Value, site: OperatorSite): Value {
  if (isInt(left) && isInt(right)) return fit(BigInt(left) - BigInt(right), "subtraction", site);
  if (isNumeric(left) && isNumeric(right)) return new Float(toNumber(left) - toNumber(right));
  if (left instanceof DateTime && right instanceof Duration) return shiftDate(left, -BigInt(right.nanos), site);
  if (left instanceof DateTime && right instanceof DateTime) {
    return new Duration(fit(left.epochNanos - right.epochNanos, "subtraction", site));
  }
  if (isQuantity(left) && isSameUnit(left, right)) return like(left, subtract(amount(left), amount(right), site), site);
  return rejectOperands("-", left, right, site);
}

export function multiply(left: Value, right: Value, site: OperatorSite): Value {
  if (typeof left === "number" && typeof right === "number") {
    const product = left * right;
    // Adding zero turns -0 into 0.
    if (product <= LIMIT && product >= -LIMIT) return product + 0;
  }
  return multiplyOthers(left, right, site);
}

function multiplyOthers(left: Value, right: Value, site: OperatorSite): Value {
  if (isInt(left) && isInt(right)) return fit(BigInt(left) * BigInt(right), "multiply", site);
  if (isNumeric(left) && isNumeric(right)) return new Float(toNumber(left) * toNumber(right));
  if (isQuantity(left) && isNumeric(right)) return like(left, multiply(amount(left), right, site), site);
  if (isNumeric(left) && isQuantity(right)) return like(right, multiply(left, amount(right), site), site);
  return rejectOperands("*", left, right, site);
}

export function divide(left: Value, right: Value, site: OperatorSite): Value {
  if (isNumeric(left) && isNumeric(right)) return new Float(toNumber(left) / divisor(right, site));
  if (isQuantity(left) && isSameUnit(left, right)) return divide(amount(left), amount(right), site);
  if (isQuantity(left) && isNumeric(right)) {
    divisor(right, site);
    const exact = isInt(right) ? fit(BigInt(amount(left)) / BigInt(right), "divide", site) : undefined;
    return like(left, exact ?? divide(amount(left), right, site), site);
  }
  return rejectOperands("/", left, right, site);
}

export function floorDivide(left: Value, right: Value, site: OperatorSite): Value {
  if (typeof left === "number" && typeof right === "number" && left >= 0 && right > 0) {
    return (left - (left % right)) / right;
  }
  if (isInt(left) && isInt(right)) {
    const remainder = modulo(left, right, site) as Int;
    return fit((BigInt(left) - BigInt(remainder)) / BigInt(right), "floor division", site);
  }
  if (isNumeric(left) && isNumeric(right)) return new Float(Math.floor(toNumber(left) / divisor(right, site)));
  if (isQuantity(left) && isSameUnit(left, right)) return floorDivide(amount(left), amount(right), site);
  if (isQuantity(left) && isNumeric(right)) return like(left, floorDivide(amount(left), right, site), site);
  return rejectOperands("//", left, right, site);
}

export function modulo(left: Value, right: Value, site: OperatorSite): Value {
  if (typeof left === "number" && typeof right === "number" && left >= 0 && right > 0) return left % right;
  return moduloOthers(left, right, site);
}

function moduloOthers(left: Value, right: Value, site: OperatorSite): Value {
  if (isNumeric(left) && isNumeric(right)) {
    const modulus = divisor(right, site);
    if (isInt(left) && isInt(right)) {
      return fit(((BigInt(left) % BigInt(right)) + BigInt(right)) % BigInt(right), "modulo", site);
    }
    const remainder = toNumber(left) % modulus;
    return new Float(remainder !== 0 && remainder < 0 !== modulus < 0 ? remainder + modulus : remainder);
  }
  if (isQuantity(left) && isSameUnit(left, right)) return like(left, modulo(amount(left), amount(right), site), site);
  if (isQuantity(left) && isNumeric(right)) return like(left, modulo(amount(left), right, site), site);
  return rejectOperands("mod", left, right, site);
}

export function power(left: Value, right: Value, site: OperatorSite): Value {
  if (isInt(left) && isInt(right)) {
    if (right < 0) throw incorrectValue("an int cannot be raised to a negative power", site.right, "Use a float base.");
    if (right > 64 && (left > 1 || left < -1)) throw overflowed("pow", site);
    return fit(BigInt(left) ** BigInt(right), "pow", site);
  }
  if (isNumeric(left) && isNumeric(right)) return new Float(toNumber(left) ** toNumber(right));
  return rejectOperands("**", left, right, site);
}

function divisor(value: Numeric, site: OperatorSite): number {
  const number = toNumber(value);
  if (number === 0) throw divisionByZero(site.operator);
  return number;
}

function overflowed(operation: string, site: OperatorSite) {
  const help = "Ints have 64 bits. `into float` gives more range with less precision.";
  return overflow(`${operation} operation overflowed`, site.operator, help);
}

function fit(value: bigint, operation: string, site: OperatorSite): Int {
  const result = checkedInt(value);
  if (result === undefined) throw overflowed(operation, site);
  return result;
}

function shiftDate(date: DateTime, nanos: bigint, site: OperatorSite): DateTime {
  const shifted = new DateTime(date.epochNanos + nanos, date.offset);
  if (!shifted.isInRange) throw overflow("the date is out of range", site.operator);
  return shifted;
}

type Quantity = Duration | Filesize;

function isQuantity(value: Value): value is Quantity {
  return value instanceof Duration || value instanceof Filesize;
}

function isSameUnit(left: Quantity, right: Value): right is Quantity {
  return left instanceof Duration ? right instanceof Duration : right instanceof Filesize;
}

function amount(quantity: Quantity): Int {
  return quantity instanceof Duration ? quantity.nanos : quantity.bytes;
}

/** A number of bytes or nanoseconds, in the unit of `model`. */
function like(model: Quantity, size: Value, site: OperatorSite): Quantity {
  const whole = size instanceof Float ? truncateToInt(size.value) : (size as Int);
  if (whole === undefined) throw overflow("the result does not fit 64 bits", site.operator);
  return model instanceof Duration ? new Duration(whole) : new Filesize(whole);
}
