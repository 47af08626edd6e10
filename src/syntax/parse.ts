import { basename, extname } from "node:path";
import { isStackOverflow } from "../diagnostics/shell-error.ts";
import type { SourceFile } from "../source/source-file.ts";
import { types } from "../values/types.ts";
import { parseStatements } from "./blocks.ts";
import { parseExpression } from "./elements.ts";
import { parseValue } from "./expressions/values.ts";
import { parseModule } from "./modules/load.ts";
import { parseError } from "./parse-errors.ts";
import type { ParseOptions, ParseResult } from "./parse-result.ts";
import { type Grammar, Parser } from "./parser.ts";

const GRAMMAR: Grammar = { block: parseStatements, expression: parseExpression, value: parseValue };

/** Parses and type-checks a script, an entry or a module. It defines nothing in the scope that it is given. */
export function parse(file: SourceFile, options: ParseOptions): ParseResult {
  const scope = options.scope.copy();
  const parser = new Parser(GRAMMAR, options, file, scope);
  const { body } = parser.place;
  try {
    if (options.asModule) parseModule(parser, basename(file.name, extname(file.name)), file.span(), file);
    else body.block = parser.statements(file.span(), types.any);
  } catch (thrown) {
    // Brackets are counted, but a chain of thousands of `**` or `let x =` nests without any.
    if (!isStackOverflow(thrown)) throw thrown;
    const reached = parser.marks.at(-1)?.span ?? file.span(0, 0);
    parser.errors.push(parseError("error", "Code is nested too deeply", reached, "this chain is too long"));
  }
  const { errors, warnings, marks, attributed, unloaded } = parser;
  return { body, scope, errors, warnings, marks, attributed, unloaded };
}
