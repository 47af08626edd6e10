import { shellError } from "../../diagnostics/shell-error.ts";
import type { Span } from "../../source/source-file.ts";
import { Regex } from "./regex.ts";
import { RegexFault } from "./tree.ts";

const MAX_CACHED = 2000;
const compiled = new Map<string, Regex>();

/** Compiles a pattern in Rust's syntax, or finds it compiled already. */
export function compileRegex(pattern: string, span: Span): Regex {
  let regex = compiled.get(pattern);
  if (!regex) {
    regex = compileAnew(pattern, span);
    if (compiled.size >= MAX_CACHED) compiled.clear();
    compiled.set(pattern, regex);
  }
  regex.span = span;
  return regex;
}

/** Whether a pattern in Rust's syntax matches anywhere in a text. */
export function regexMatches(pattern: string, text: string, span: Span): boolean {
  return compileRegex(pattern, span).test(text);
}

/** A pattern that matches exactly this text. */
export function escapeRegex(text: string): string {
  return text.replace(/[\\.+*?()|[\]{}^$#]/g, "\\$&");
}

function compileAnew(pattern: string, span: Span): Regex {
  try {
    return new Regex(pattern, span);
  } catch (thrown) {
    if (!(thrown instanceof RegexFault || thrown instanceof SyntaxError)) throw thrown;
    const { reason, position } = thrown instanceof RegexFault ? thrown : new RegexFault("it is too large");
    const help = position === undefined ? undefined : `The fault starts at: ${pattern.slice(position, position + 30)}`;
    throw shellError("invalid_value", "Invalid value", span, `not a valid regular expression: ${reason}`, help);
  }
}
