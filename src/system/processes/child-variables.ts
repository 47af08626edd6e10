import { delimiter } from "node:path";
import { Closure } from "../../runtime/closure.ts";
import type { Context } from "../../runtime/context.ts";
import type { Environment } from "../../runtime/environment.ts";
import { coerceText } from "../../values/coerce-text.ts";
import { DateTime } from "../../values/dates/date-time.ts";
import { formatRfc3339 } from "../../values/dates/rfc3339.ts";
import { Rec } from "../../values/record.ts";
import { type Steps, wait } from "../../values/streams/eventually.ts";
import { isList, type Value } from "../../values/value.ts";

/** A value as another program receives it, or undefined if it has no plain form. */
export function externalText(value: Value): string | undefined {
  if (!(value instanceof DateTime)) return coerceText(value);
  const [, seconds, fraction = ".", offset] = /^(.*:\d\d)(\.\d+)?([+-].*)$/.exec(formatRfc3339(value)) ?? [];
  return seconds + fraction.padEnd(4, "0").slice(0, 4) + (value.offset === 0 ? "Z" : offset);
}

const unconverted = new WeakMap<Environment, readonly string[]>();

/** `$env` as `NAME=value` entries, after the `to_string` closures of `ENV_CONVERSIONS`. The rest stays behind. */
export function* childVariables(context: Context): Steps<readonly string[]> {
  const { env } = context;
  const known = unconverted.get(env);
  if (known) return known;
  const conversions = env.get("ENV_CONVERSIONS");
  const entries: string[] = [];
  let ranClosure = false;
  for (const [name, value] of [...env.variables].sort(([left], [right]) => (left < right ? -1 : 1))) {
    const convert = converterOf(conversions, name);
    ranClosure ||= convert !== undefined;
    const converted = convert ? yield* wait(convert.value(withoutConversions(context), value, value)) : value;
    const isSearchPath = isList(converted) && name.toUpperCase() === "PATH";
    const text = isSearchPath
      ? converted.flatMap((part) => externalText(part) ?? []).join(delimiter)
      : externalText(converted);
    if (text !== undefined) entries.push(`${name}=${text}`);
  }
  if (!ranClosure) unconverted.set(env, entries);
  return entries;
}

function converterOf(conversions: Value | undefined, name: string): Closure | undefined {
  const conversion = conversions instanceof Rec ? conversions.cells[conversions.indexIgnoringCase(name)] : undefined;
  const closure = conversion instanceof Rec ? conversion.get("to_string") : undefined;
  return closure instanceof Closure ? closure : undefined;
}

/** A conversion that itself runs an external would otherwise never end. */
function withoutConversions(context: Context): Context {
  const inner = context.fork();
  inner.env = context.env.with("ENV_CONVERSIONS", Rec.empty);
  return inner;
}

/** The name and the value of a `NAME=value` entry. */
export function splitVariable(entry: string): [name: string, value: string] {
  const sign = entry.indexOf("=");
  return [entry.slice(0, sign), entry.slice(sign + 1)];
}
