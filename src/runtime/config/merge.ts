import { ShellError } from "../../diagnostics/shell-error.ts";
import type { Span } from "../../source/source-file.ts";
import type { Rec } from "../../values/record.ts";
import type { Value } from "../../values/value.ts";
import { configRule } from "./schema.ts";
import { Place } from "./setting-rules.ts";

/** Checks a value assigned to `$env.config`, and fills in what it leaves out from the current settings. */
export function mergeConfig(current: Rec, assigned: Value, span: Span): Rec {
  const faults: ShellError[] = [];
  const merged = configRule()(assigned, current, new Place("$env.config", span, faults));
  if (faults.length === 0) return merged as Rec;
  const message = `Encountered ${faults.length} error(s) when updating config`;
  throw new ShellError("nu::shell::invalid_config", message, { inner: faults });
}
