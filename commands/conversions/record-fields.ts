import {
  type Call,
  describeType,
  type Int,
  incorrectValue,
  isInt,
  type Rec,
  unsupportedInput,
  wrongInputType,
} from "../../src/kit.ts";

/** Refuses a record with a field that has no part in a date or a duration. */
export function checkFieldNames(record: Rec, allowed: readonly string[], call: Call): void {
  const stray = record.names.find((name) => !allowed.includes(name));
  if (stray === undefined) return;
  const advice = `To convert that field alone, write \`${call.site.name} ${stray}\``;
  throw unsupportedInput(`'${stray}' is none of ${allowed.join(", ")}. ${advice}`, call);
}

export function intField(record: Rec, name: string, call: Call, mayBeNegative = false): Int | undefined {
  const value = record.get(name);
  if (value !== undefined && !isInt(value)) throw wrongInputType("int", `${describeType(value)} in '${name}'`, call);
  if (value !== undefined && value < 0 && !mayBeNegative) throw incorrectValue(`'${name}' is negative`, call.inputSpan);
  return value;
}

export function textField(record: Rec, name: string, call: Call): string | undefined {
  const value = record.get(name);
  if (value === undefined || typeof value === "string") return value;
  throw wrongInputType("string", `${describeType(value)} in '${name}'`, call);
}
