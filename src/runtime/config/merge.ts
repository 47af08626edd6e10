import { expectedType } from "../../diagnostics/common-errors.ts";
import type { Span } from "../../source/source-file.ts";
import { Rec } from "../../values/record.ts";
import { describeType } from "../../values/type-of.ts";
import type { Value } from "../../values/value.ts";

/** Checks a value assigned to `$env.config`, and fills in what it leaves out from the current settings. */
export function mergeConfig(current: Rec, assigned: Value, span: Span): Rec {
  if (!(assigned instanceof Rec)) throw expectedType("record", describeType(assigned), span);
  return Rec.fromEntries([...current.entries(), ...assigned.entries()]);
}
