import { label, ShellError } from "../../diagnostics/shell-error.ts";
import { didYouMean } from "../../diagnostics/suggest.ts";
import { type Span, sliceSpan, textOf } from "../../source/source-file.ts";
import { types } from "../../values/types.ts";
import type { Expression, Variable } from "../ast.ts";
import { expected, parseError } from "../parse-errors.ts";
import type { Parser } from "../parser.ts";
import { withTail } from "./cell-paths.ts";

const RESERVED = new Set(["in", "env", "nu", "ans"]);
const NAME = /^[^.[({+\-*^%/=!<>&|]+$/;

/** `$name`, with any cell path after it. */
export function parseVariablePath(parser: Parser, span: Span): Expression {
  const end = textOf(span).search(/[.?!]/);
  return withTail(parser, parseVariable(parser, sliceSpan(span, 0, end < 0 ? span.end - span.start : end)), span);
}

/** Each one goes through every variable, which would make a long script full of errors take quadratic time. */
const MOST_SUGGESTIONS = 50;

function parseVariable(parser: Parser, span: Span): Expression {
  const name = textOf(span).slice(1);
  parser.mark("variable", span);
  if (name === "in") return { kind: "input", span, type: parser.place.input };
  if (name === "env") return { kind: "env", span, type: types.any };
  const variable = parser.scope.variable(name);
  if (variable) return readVariable(parser, variable, span);
  if (!NAME.test(name)) return parser.invalid(invalidName(name, span), span);
  const isEnvName = /^[A-Z][A-Z_\d]*$/.test(name);
  const known = parser.errors.length < MOST_SUGGESTIONS ? parser.scope.variables().keys() : [];
  const help = didYouMean(name, known, "$") ?? (isEnvName ? `Did you mean \`$env.${name}\`?` : undefined);
  return parser.invalid(
    parseError("variable_not_found", "Variable not found.", span, "variable not found", help),
    span,
  );
}

function invalidName(name: string, span: Span): ShellError {
  if (name === "") return parseError("error", "Incomplete variable", span, "expected a name after this");
  const help = 'Put spaces around an operator. To join a variable and text, write `$"($name)text"`.';
  const message = "Parse mismatch: expected valid variable name.";
  return parseError("parse_mismatch_with_did_you_mean", message, span, "expected valid variable name", help);
}

export function readVariable(parser: Parser, variable: Variable, span: Span): Expression {
  const { body, conditionOf } = parser.place;
  const reader = conditionOf ?? body;
  const isLocal = variable.owner ? variable.owner === reader : reader.kind === "script";
  if (variable.kind === "mut" && !isLocal) parser.error(capturedMutable(variable, span));
  body.reads.add(variable);
  return { kind: "variable", variable, span, type: variable.type };
}

function capturedMutable(variable: Variable, span: Span): ShellError {
  const labels = [label(span, "capture of mutable variable")];
  const help = `A closure or command cannot see a \`mut\`. Copy it first: \`let copy = $${variable.name}\`.`;
  return new ShellError("nu::parser::expected_keyword", "Capture of mutable variable.", { labels, help });
}

/** The name that a declaration or a parameter gives, without its optional `$`. */
export function checkedName(parser: Parser, written: string, span: Span): string {
  const name = written.replace(/^\$/, "");
  if (!NAME.test(name) || /["'`]/.test(name)) {
    const help = name.includes("=") ? "Put spaces around `=`." : undefined;
    parser.error(expected("valid variable name", span, help));
  } else if (RESERVED.has(name)) {
    parser.error(
      parseError("name_is_builtin_var", `\`${name}\` used as variable name.`, span, "already a builtin variable"),
    );
  }
  return name;
}
