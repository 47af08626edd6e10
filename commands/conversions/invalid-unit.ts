import { type ShellError, type Span, shellError } from "../../src/kit.ts";

export function invalidUnit(found: string, units: string, span: Span): ShellError {
  return shellError(
    "invalid_unit",
    "Invalid unit",
    span,
    `cannot read ${JSON.stringify(found)}`,
    `The units are ${units}.`,
  );
}
