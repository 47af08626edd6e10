import type { Span } from "../source/source-file.ts";
import { label, ShellError, shellError } from "./shell-error.ts";
import { didYouMean, nearest } from "./suggest.ts";

export function genericError(message: string, span: Span, text = "", help?: string): ShellError {
  return shellError("error", message, span, text, help);
}

export function cantConvert(from: string, to: string, span: Span, help?: string): ShellError {
  return shellError("cant_convert", `Can't convert to ${to}.`, span, `can't convert ${from} to ${to}`, help);
}

export function typeMismatch(text: string, span: Span, help?: string): ShellError {
  return shellError("type_mismatch", "Type mismatch.", span, text, help);
}

export function expectedType(expected: string, found: string, span: Span): ShellError {
  return shellError("type_mismatch", "Type mismatch", span, `expected ${expected}, but got ${found}`);
}

export function incorrectValue(text: string, span: Span, help?: string): ShellError {
  return shellError("incorrect_value", "Incorrect value.", span, text, help);
}

export function invalidValue(expected: string, found: string, span: Span): ShellError {
  return shellError("invalid_value", "Invalid value", span, `expected ${expected}, but got ${found}`);
}

export function needsPositive(span: Span): ShellError {
  const message = "Negative value passed when positive one is required";
  return shellError("needs_positive_value", message, span, "use a positive value");
}

export function missingParameter(name: string, span: Span): ShellError {
  return shellError("missing_parameter", `Missing parameter: ${name}.`, span, `missing parameter: ${name}`);
}

export function incompatibleParameters(text: string, ...spans: Span[]): ShellError {
  const labels = spans.map((span, index) => label(span, index === 0 ? text : ""));
  return new ShellError("nu::shell::incompatible_parameters", "Incompatible parameters.", { labels });
}

/** Where a command stands and where its input came from. A `Call` fits. */
export interface InputSite {
  readonly head: Span;
  readonly inputSpan: Span;
}

function inputError(kind: string, message: string, text: string, source: string, site: InputSite): ShellError {
  const labels = [label(site.head, text)];
  if (site.inputSpan !== site.head) labels.push(label(site.inputSpan, source));
  return new ShellError(`nu::shell::${kind}`, message, { labels });
}

export function wrongInputType(expected: string, found: string, site: InputSite): ShellError {
  const hasSource = site.inputSpan !== site.head;
  const text = `only ${expected} input data is supported${hasSource ? "" : `, but got ${found}`}`;
  return inputError("only_supports_this_input_type", "Input type not supported.", text, `input type: ${found}`, site);
}

export function unsupportedInput(text: string, site: InputSite): ShellError {
  return inputError("unsupported_input", "Unsupported input", text, "value originates from here", site);
}

export function pipelineEmpty(span: Span): ShellError {
  return shellError("pipeline_mismatch", "Pipeline empty.", span, "no input value was piped in");
}

export function columnNotFound(name: string, span: Span, columns: Iterable<string> = []): ShellError {
  const help = didYouMean(name, columns) ?? `Write \`${name}?\` to get null where the column is missing.`;
  return shellError("column_not_found", `Cannot find column '${name}'`, span, `column '${name}' is missing`, help);
}

/** Reading a column that is missing. The reference has another code for a near miss, which a swap is not. */
export function unreadableColumn(name: string, span: Span, columns: readonly string[]): ShellError {
  const meant = nearest(name, columns, 2);
  if (meant === undefined) return columnNotFound(name, span, columns);
  return shellError("name_not_found", "Name not found", span, `did you mean '${meant}'?`);
}

export function columnExists(name: string, span: Span): ShellError {
  return shellError("column_already_exists", "Column already exists", span, `column '${name}' already exists`);
}

export function columnDefinedTwice(name: string, span: Span): ShellError {
  const message = `Record field or table column used twice: ${name}`;
  return shellError("column_defined_twice", message, span, "field redefined here");
}

export function beyondEnd(length: number, span: Span): ShellError {
  const limit = length === 0 ? "empty content" : `max: ${length - 1}`;
  return shellError("access_beyond_end", `Row number too large (${limit}).`, span, `index too large (${limit})`);
}

export function divisionByZero(span: Span): ShellError {
  return shellError("division_by_zero", "Division by zero.", span, "division by zero");
}

export function overflow(text: string, span: Span, help?: string): ShellError {
  return shellError("operator_overflow", "Operator overflow.", span, text, help);
}

export function nonZeroExit(exitCode: number, span: Span): ShellError {
  const labels = [label(span, `exited with code ${exitCode}`)];
  const message = "External command had a non-zero exit code";
  return new ShellError("nu::shell::non_zero_exit_code", message, { labels, exitCode });
}
