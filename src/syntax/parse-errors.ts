import { label, ShellError } from "../diagnostics/shell-error.ts";
import type { Span } from "../source/source-file.ts";
import { type Type, typeName } from "../values/types.ts";

/** `kind` is the code without its `nu::parser::` prefix. */
export function parseError(kind: string, message: string, span: Span, text = "", help?: string): ShellError {
  return new ShellError(`nu::parser::${kind}`, message, { labels: [label(span, text)], help });
}

/** A fault that the reference finds in its compiler, after parsing. */
export function compileError(kind: string, message: string, span: Span, text = "", help?: string): ShellError {
  return new ShellError(`nu::compile::${kind}`, message, { labels: [label(span, text)], help });
}

export function expected(what: string, span: Span, help?: string): ShellError {
  return parseError("parse_mismatch", `Parse mismatch: expected ${what}.`, span, `expected ${what}`, help);
}

/** Like `expected`, under the other code that the reference has for it. */
export function expectedShape(what: string, span: Span, help?: string): ShellError {
  const message = `Parse mismatch: expected ${what}.`;
  return parseError("parse_mismatch_with_full_string_msg", message, span, `expected ${what}`, help);
}

export function wrongType(wanted: Type | string, found: Type, span: Span): ShellError {
  const text = `expected ${typeof wanted === "string" ? wanted : typeName(wanted)}, found ${typeName(found)}`;
  return parseError("type_mismatch", "Type mismatch.", span, text);
}

export function unclosed(opening: Span, closer: string, kind = "unclosed_delimiter"): ShellError {
  const labels = [label(opening, `this is never closed with ${closer}`)];
  return new ShellError(`nu::parser::${kind}`, "Unclosed delimiter.", { labels, unfinished: true });
}

export function missingArgument(name: string, span: Span, usage?: string): ShellError {
  const help = usage && `Usage: ${usage}`;
  return parseError("missing_positional", "Missing required positional argument.", span, `missing ${name}`, help);
}

export function extraArgument(span: Span, usage?: string): ShellError {
  const help = usage && `Usage: ${usage}`;
  return parseError("extra_positional", "Extra positional argument.", span, "extra positional argument", help);
}

export function missingAfterKeyword(keyword: string, span: Span): ShellError {
  const text = `missing value that follows ${keyword}`;
  return parseError("keyword_missing_arg", `Missing argument to \`${keyword}\`.`, span, text);
}

export function expectedKeyword(what: string, span: Span, help?: string): ShellError {
  return parseError("expected_keyword", "Expected keyword.", span, `expected ${what}`, help);
}

export function extraTokens(span: Span, help?: string): ShellError {
  return parseError("extra_tokens", "Extra tokens in code.", span, "extra tokens", help);
}
