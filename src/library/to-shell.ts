import { ShellError } from "../diagnostics/shell-error.ts";
import { DateTime } from "../values/dates/date-time.ts";
import { checkedInt, Float, type Int } from "../values/numbers.ts";
import { Rec } from "../values/record.ts";
import { Duration, Filesize } from "../values/scalars.ts";
import type { Value } from "../values/value.ts";
import { toDiagnostic } from "./errors.ts";
import type * as Host from "./quantities.ts";
import { KIND } from "./quantities.ts";

/** The closure behind each function that a closure was turned into. */
export const closures = new WeakMap<object, Value>();

/** A JavaScript value as the shell's. It is a copy, so the host may go on changing its own. */
export function toShellValue(value: unknown, ancestors = new Set<object>()): Value {
  switch (typeof value) {
    case "string":
    case "boolean":
      return value;
    case "undefined":
      return null;
    case "number":
      return Number.isSafeInteger(value) && !Object.is(value, -0) ? value : new Float(value);
    case "bigint":
      return toInt(value);
    case "object":
      return value === null ? null : (fromScalar(value) ?? fromContainer(value, ancestors));
    default:
      return closures.get(value as object) ?? refuse(`a ${typeof value}`);
  }
}

function fromScalar(value: object): Value | undefined {
  if (value instanceof Uint8Array) return Buffer.from(value);
  if (value instanceof ArrayBuffer) return Buffer.from(value.slice(0));
  if (value instanceof URL) return value.href;
  if (value instanceof Error) return toDiagnostic(value, undefined);
  if (value instanceof Promise) return refuse("a promise", "Await it first.");
  if (value instanceof Date) {
    return Number.isNaN(value.getTime())
      ? refuse("an invalid Date")
      : new DateTime(BigInt(value.getTime()) * 1_000_000n, 0);
  }
  const kind = (value as { [KIND]?: string })[KIND];
  if (kind === "duration") return new Duration(toInt((value as Host.Duration).nanoseconds));
  return kind === "filesize" ? new Filesize(toInt(BigInt((value as Host.Filesize).bytes))) : undefined;
}

function fromContainer(value: object, ancestors: Set<object>): Value {
  if (ancestors.has(value)) return refuse("a value that contains itself");
  if (Symbol.asyncIterator in value) return refuse("an async iterable", "Give it as the `input` of a run.");
  ancestors.add(value);
  const convert = (item: unknown) => toShellValue(item, ancestors);
  const isList = Symbol.iterator in value && !(value instanceof Map);
  const converted = isList
    ? Array.from(value as Iterable<unknown>, convert)
    : Rec.fromEntries(entriesOf(value).map(([key, cell]) => [String(key), convert(cell)]));
  ancestors.delete(value);
  return converted;
}

function entriesOf(value: object): [unknown, unknown][] {
  return value instanceof Map ? [...value] : Object.entries(value);
}

function toInt(value: bigint): Int {
  return checkedInt(value) ?? refuse("an integer beyond 64 bits");
}

function refuse(what: string, help?: string): never {
  throw new ShellError("nu::shell::cant_convert", `Can't convert ${what} to a shell value.`, { help });
}
