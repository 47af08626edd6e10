import { Rec } from "../values/record.ts";
import { type Steps, wait } from "../values/streams/eventually.ts";
import { Closure } from "./closure.ts";
import type { Context } from "./context.ts";

/** Runs the `from_string` of each entry in `$env.ENV_CONVERSIONS` on a variable that is still text. */
export function* convertFromStrings(context: Context): Steps<void> {
  const conversions = context.env.get("ENV_CONVERSIONS");
  for (const [name, conversion] of conversions instanceof Rec ? conversions.entries() : []) {
    const text = context.env.text(name);
    const convert = conversion instanceof Rec ? conversion.get("from_string") : undefined;
    if (text === undefined || !(convert instanceof Closure)) continue;
    context.env = context.env.with(name, yield* wait(convert.value(context, text, text)));
  }
}
