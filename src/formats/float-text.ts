import { type Float, formatFixed, plainDigits } from "../values/numbers.ts";
import { HugeInteger } from "./huge-integer.ts";

export const POWERS_OF_TEN = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

/** Every digit and no exponent, with `.0` when whole. */
export function spelledOutFloat(float: Float): string {
  if (float instanceof HugeInteger) return `${float.digits}.0`;
  return Number.isInteger(float.value) ? formatFixed(float.value, 1) : plainDigits(float.value);
}

/** The shortest digits of a finite number, with an exponent from 1e16 up and below 1e-5. */
export function shortFloat(value: number): string {
  const size = Math.abs(value);
  if (size >= 1e16 || (size < 1e-5 && size > 0)) return value.toExponential();
  if (!Number.isInteger(value)) return plainDigits(value);
  return Object.is(value, -0) ? "-0.0" : `${value}.0`;
}
