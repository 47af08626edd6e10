import { cantConvert, expectedType } from "../diagnostics/common-errors.ts";
import { ShellError } from "../diagnostics/shell-error.ts";
import type { Span } from "../source/source-file.ts";
import { type Shape, shapeName, typeOfShape } from "../syntax/shape.ts";
import { CellPath } from "../values/cell-path.ts";
import { isInt, isNumeric } from "../values/numbers.ts";
import { Glob } from "../values/scalars.ts";
import { describeType, testFor } from "../values/type-of.ts";
import { isList, type Value } from "../values/value.ts";

export type Converter = (value: Value, span: Span) => Value | undefined;

/** Turns an argument into what a built-in declared, or explains why it cannot. */
export function converterFor(shape: Shape, isOptional: boolean): Converter {
  const attempt = attemptFor(shape);
  return (value, span) => {
    const converted = attempt(value, span);
    if (converted !== undefined || (value === null && isOptional)) return converted;
    if (value instanceof ShellError) throw value;
    if (shape.kind !== "oneof") throw cantConvert(describeType(value), shapeName(shape), span);
    throw expectedType(shape.options.map(shapeName).join(" or "), describeType(value), span);
  };
}

/** Like a converter, but gives undefined for a value that does not fit. */
function attemptFor(shape: Shape & { exact?: boolean }): Converter {
  switch (shape.kind) {
    case "int":
      if (shape.exact) return (value) => (isInt(value) ? value : undefined);
      return (value) => (isInt(value) ? Number(value) : undefined);
    case "float":
      return (value) => (isNumeric(value) ? value : undefined);
    case "string":
    case "path":
    case "directory":
      return (value) => (typeof value === "string" ? value : (value as Glob | null)?.pattern);
    case "glob":
      return (value) => {
        if (typeof value === "string") return new Glob(value, true);
        return value instanceof Glob ? value : undefined;
      };
    case "cell-path":
      return toCellPath;
    case "list":
      return listAttempt(shape.item);
    case "oneof": {
      const attempts = shape.options.map(attemptFor);
      return (value, span) => {
        for (const attempt of attempts) {
          const converted = attempt(value, span);
          if (converted !== undefined) return converted;
        }
        return undefined;
      };
    }
    default: {
      const fits = testFor(typeOfShape(shape));
      return (value) => (fits(value) ? value : undefined);
    }
  }
}

function toCellPath(value: Value, span: Span): CellPath | undefined {
  if (value instanceof CellPath) return value;
  if (typeof value === "string") return CellPath.of(value, span);
  if (!isInt(value)) return undefined;
  if (value < 0) throw cantConvert("negative number", "cell path", span);
  return CellPath.of(Number(value), span);
}

function listAttempt(item: Shape): Converter {
  if (item.kind === "any") return (value) => (isList(value) ? value : undefined);
  const attempt = attemptFor(item);
  return (value, span) => {
    const items = isList(value) ? value.map((element) => attempt(element, span)) : undefined;
    return items?.every((element) => element !== undefined) ? items : undefined;
  };
}
