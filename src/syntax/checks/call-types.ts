import type { Span } from "../../source/source-file.ts";
import { alternativesOf, isNumberType, mayFit, type Type, typeName, types, widen } from "../../values/types.ts";
import type { Expression } from "../ast.ts";
import type { Command, Signature } from "../command.ts";
import { parseError, wrongType } from "../parse-errors.ts";
import type { Parser } from "../parser.ts";
import { hasShape, type Shape, typeOfShape } from "../shape.ts";

/** What a command gives for an input of some type. It is an error if the command takes no such input. */
export function outputType(parser: Parser, { io }: Signature, input: Type, head: Span): Type {
  if (io.length === 0) return types.any;
  const isUnknown = alternativesOf(input).some(({ kind }) => kind === "custom" || kind === "error");
  const outputs = io.filter(([wanted]) => isUnknown || mayFit(input, wanted)).map(([, output]) => output);
  if (outputs.length > 0) return outputs.reduce(widen);
  const accepted = [...new Set(io.map(([wanted]) => typeName(wanted)))].join(", ");
  const [message, text] = [
    `Command does not support ${typeName(input)} input.`,
    `command doesn't support ${typeName(input)} input`,
  ];
  parser.error(parseError("input_type_mismatch", message, head, text, `It takes: ${accepted}.`));
  return types.any;
}

export function checkArgument(parser: Parser, command: Command, argument: Expression, shape: Shape): void {
  const wanted = typeOfShape(shape);
  const fits = (type: Type) => mayFit(type, wanted) || (command.kind !== "custom" && isConverted(type, shape));
  if (!alternativesOf(argument.type).some(fits)) parser.error(wrongType(wanted, argument.type, argument.span));
}

/** Built-ins take an int for a float, and a glob for text. */
function isConverted(type: Type, shape: Shape): boolean {
  if (isNumberType(type)) return hasShape(shape, "float");
  return type.kind === "glob" && (["string", "path", "directory"] as const).some((kind) => hasShape(shape, kind));
}
