import { type Call, cantConvert, type Int } from "../../src/kit.ts";
import { checkedInt, MAX_INT, MIN_INT, plainDigits, truncateToInt } from "../../src/values/numbers.ts";

const RANGE_HELP = "An int has 64 bits, which reach about 9.2e18 either side of zero.";

/** A float cut towards zero. An infinity gives the furthest int; NaN and other floats beyond 64 bits are errors. */
export function floatToInt(value: number, call: Call, target = "int"): Int {
  const whole = truncateToInt(value);
  if (whole !== undefined) return whole;
  // 2^63 is what the greatest int becomes as a float, so it may come back.
  if (value === Infinity || value === 2 ** 63) return MAX_INT;
  if (value === -Infinity) return MIN_INT;
  throw cantConvert(String(value), target, call.inputSpan, Number.isNaN(value) ? undefined : RANGE_HELP);
}

export function fitInt(value: bigint, call: Call, target = "int"): Int {
  const int = checkedInt(value);
  if (int === undefined) throw cantConvert(String(value), target, call.inputSpan, RANGE_HELP);
  return int;
}

/** Decimal digits times a unit's size, cut towards zero. It is exact, where floats would make 4.35 × 100 into 434. */
export function scaleDecimal(digits: string, unit: number): bigint {
  const plain = /e/i.test(digits) ? plainDigits(Math.min(Math.max(Number(digits), -1e30), 1e30)) : digits;
  const [whole, fraction = ""] = plain.split(".");
  return (BigInt(whole + fraction) * BigInt(unit)) / 10n ** BigInt(fraction.length);
}
