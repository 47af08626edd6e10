import type { Span } from "../source/source-file.ts";
import { type Type, types } from "../values/types.ts";
import type { Block, Element, Pipeline, Redirection } from "./ast.ts";
import { keywordCall, parseElement } from "./elements.ts";
import { findCallee } from "./expressions/calls.ts";
import { hoistDefinition } from "./keywords/definitions.ts";
import { MODULE_RULES } from "./keywords/rules.ts";
import type { Token } from "./lexer.ts";
import { expectedKeyword, parseError } from "./parse-errors.ts";
import type { Parser } from "./parser.ts";
import { type RedirectionTokens, type Statement, splitStatements } from "./statements.ts";

export function parseStatements(parser: Parser, tokens: readonly Token[], span: Span, input: Type): Block {
  const statements = splitStatements(tokens, (error) => parser.error(error));
  for (const token of tokens) if (token.kind === "pipe") parser.mark("pipe", token);
  const taken = new Set<string>();
  for (const statement of statements) {
    const callee = isDefinition(statement) ? findCallee(parser, statement.stages[0].items) : undefined;
    if (callee) hoistDefinition(parser, keywordCall(callee, statement.stages[0], input, statement), statement, taken);
  }
  const pipelines: Pipeline[] = [];
  for (const statement of statements) {
    if (isAllowed(parser, statement)) {
      pipelines.push(parsePipeline(parser, statement, pipelines.length === 0 ? input : types.nothing));
    }
  }
  const last = pipelines.at(-1)?.elements.at(-1);
  return { pipelines, span, type: last ? typeOfElement(last) : input };
}

function isDefinition({ stages }: Statement): boolean {
  const [first, second] = stages.length === 1 ? stages[0].items : [];
  const keyword = first?.text === "export" ? second?.text : first?.text;
  return keyword === "def" || keyword === "extern";
}

function isAllowed(parser: Parser, statement: Statement): boolean {
  const { attributes, stages } = statement;
  if (attributes.length > 0 && !isDefinition(statement)) {
    const message = "Attributes must be followed by a definition.";
    parser.error(
      parseError("attribute_requires_definition", message, attributes[0][0], "no `def` or `extern` follows this"),
    );
  }
  const first = stages[0]?.items[0];
  if (!parser.place.module || !first || (MODULE_RULES.has(first.text) && stages.length === 1)) return stages.length > 0;
  const help = "A module holds only definitions. Put code that should run in `export-env { … }` or in a command.";
  parser.error(expectedKeyword("def, const, extern, alias, use, module, export or export-env", first, help));
  return false;
}

function parsePipeline(parser: Parser, statement: Statement, firstInput: Type): Pipeline {
  const { stages } = statement;
  const elements: Element[] = [];
  let input = firstInput;
  for (const stage of stages) {
    const parse = (): Element => ({
      expression: parseElement(parser, stage, input, stages.length === 1 ? statement : undefined),
      redirections: stage.redirections.map((redirection) => parseRedirection(parser, redirection)),
    });
    const element = elements.length === 0 ? parse() : parser.within({ input }, parse);
    elements.push(element);
    input = pipedType(element, elements.length === 1);
  }
  return { elements };
}

function typeOfElement({ expression, redirections }: Element): Type {
  return redirections.length > 0 ? types.any : expression.type;
}

/** The type that the next stage is checked against. The reference checks nothing after these. */
function pipedType(element: Element, isFirst: boolean): Type {
  const { kind } = element.expression;
  return kind === "if" || kind === "match" || (kind === "input" && isFirst) ? types.any : typeOfElement(element);
}

function parseRedirection(parser: Parser, { source, operator, target, append }: RedirectionTokens): Redirection {
  parser.mark("redirection", operator);
  return { source, span: operator, file: target && parser.value(target, { kind: "path" }), append };
}
