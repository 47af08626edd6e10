import type { ShellError } from "../diagnostics/shell-error.ts";
import { Rec } from "../values/record.ts";
import type { Context } from "./context.ts";

/** The record that `catch` receives. With `wanted`, the other fields are not worked out, since drawing is slow. */
export function caughtRecord(error: ShellError, _context: Context, _wanted?: ReadonlySet<string>): Rec {
  return Rec.of({ msg: error.message, raw: error, exit_code: error.exitCode });
}
