import { invalidValue } from "../../diagnostics/common-errors.ts";
import type { Span } from "../../source/source-file.ts";

/** Whether a pattern in Rust's syntax matches anywhere in a text. */
export function regexMatches(pattern: string, text: string, span: Span): boolean {
  try {
    return new RegExp(pattern, "u").test(text);
  } catch {
    throw invalidValue("a valid regular expression", `'${pattern}'`, span);
  }
}
