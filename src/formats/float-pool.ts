import { Float } from "../values/numbers.ts";
import { POWERS_OF_TEN } from "./float-text.ts";

const SIZE = 1 << 14;
let pool: (Float | undefined)[] | undefined;

/** The float that some digits spell. Prices and readings repeat, and rows that share one are smaller to keep. */
export function pooledFloat(digits: number, decimals: number): Float {
  const value = digits / POWERS_OF_TEN[decimals];
  if (digits >= SIZE) return new Float(value);
  pool ??= new Array(SIZE);
  const known = pool[digits];
  if (known?.value === value) return known;
  pool[digits] = new Float(value);
  return pool[digits];
}
