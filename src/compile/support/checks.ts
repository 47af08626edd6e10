import { cantConvert, missingParameter, typeMismatch } from "../../diagnostics/common-errors.ts";
import { asShellError, Halt, label, ShellError, shellError } from "../../diagnostics/shell-error.ts";
import type { CallSite } from "../../runtime/call.ts";
import type { Context } from "../../runtime/context.ts";
import type { Span } from "../../source/source-file.ts";
import { isLibraryFile } from "../../syntax/parse-result.ts";
import { type Shape, typeOfShape } from "../../syntax/shape.ts";
import { Glob } from "../../values/scalars.ts";
import { describeType, testFor } from "../../values/type-of.ts";
import { alternativesOf, type Type, typeName, types } from "../../values/types.ts";
import type { Value } from "../../values/value.ts";

export type Check = (value: Value) => Value;

export function unsetVariable(span: Span): ShellError {
  return shellError("variable_not_found", "Variable not found", span, "this has no value at this point");
}

export function truth(value: Value, span: Span): boolean {
  if (typeof value === "boolean") return value;
  throw value instanceof ShellError ? value : cantConvert(describeType(value), "boolean", span);
}

export function loopTruth(value: Value, span: Span): boolean {
  if (typeof value === "boolean") return value;
  throw typeMismatch(`expected bool, but got ${describeType(value)}`, span);
}

/** Checks what is stored in a variable that has a type. */
export function variableCheck(type: Type, span: Span): Check {
  const fits = testFor(type);
  return (value) => {
    if (fits(value)) return value;
    if (type.kind === "glob" && typeof value === "string") return new Glob(value);
    if (type.kind === "cell-path" && isPathMember(value)) return value;
    if (value instanceof ShellError) throw value;
    const help = "A variable keeps its type. Annotate it with `any` to let that change.";
    throw typeMismatch(`expected ${typeName(type)}, but got ${describeType(value)}`, span, help);
  };
}

function isPathMember(value: Value): boolean {
  return testFor({ kind: "oneof", options: [types.string, types.int] })(value);
}

/** Checks an argument of a custom command or a closure. */
export function argumentCheck(shape: Shape, isOptional: boolean, span: Span): Check {
  const type = typeOfShape(shape);
  const options = alternativesOf(type).flatMap((option) => {
    if (option.kind === "glob") return [option, types.string];
    return option.kind === "cell-path" ? [option, types.string, types.int] : [option];
  });
  const fits = testFor(options.length === 1 ? options[0] : { kind: "oneof", options });
  return (value) => {
    if (fits(value) || (value === null && isOptional)) return value;
    throw value instanceof ShellError ? value : cantConvert(describeType(value), typeName(type), span);
  };
}

export function missingArgument(name: string, span: Span): never {
  throw missingParameter(name, span);
}

export function tooDeep({ recursionLimit }: Context, site: CallSite): ShellError {
  const help = "`$env.config.recursion_limit` sets how deep calls may nest.";
  const labels = [label(site.head, "this called itself too many times")];
  return new ShellError("nu::shell::recursion_limit_reached", `Recursion limit (${recursionLimit}) reached`, {
    labels,
    help,
  });
}

/** Notes a call on an error that is leaving it. */
export function traced(thrown: unknown, { name, head, span }: CallSite): unknown {
  if (thrown instanceof Halt) return thrown;
  const error = asShellError(thrown, head);
  // The standard library's own calls are no help in finding a fault.
  if (!isLibraryFile(span.file)) error.trace.push({ kind: "call", name, span });
  return error;
}
