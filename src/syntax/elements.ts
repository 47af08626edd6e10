import { sliceSpan } from "../source/source-file.ts";
import { type Type, types } from "../values/types.ts";
import type { Expression } from "./ast.ts";
import { parseAssignment } from "./expressions/assignments.ts";
import { type Callee, findCallee, parseCall, parseDynamicCall } from "./expressions/calls.ts";
import { parseExternalCall } from "./expressions/externals.ts";
import { parseMath, startsMath } from "./expressions/math.ts";
import { parseString } from "./expressions/strings.ts";
import type { KeywordCall } from "./keywords/keyword.ts";
import { EXPRESSION_RULES, STATEMENT_RULES } from "./keywords/rules.ts";
import type { Token } from "./lexer.ts";
import { parseError } from "./parse-errors.ts";
import { type Parser, spanOf } from "./parser.ts";
import type { Stage, Statement } from "./statements.ts";

const ENV_SHORTHAND = /^[A-Za-z_]\w*=/;
const TAKES_ASSIGNMENT = /^(?:let|mut|(?:export )?(?:const|alias))$/;

/** One element of a pipeline. `statement` is given when it is the only one. */
export function parseElement(parser: Parser, stage: Stage, input: Type, statement?: Statement): Expression {
  const { items, assignment } = stage;
  const isMath = items.length === 0 || startsMath(items[0]);
  const callee = isMath ? undefined : findCallee(parser, items);
  const keyword = callee?.command.kind === "builtin" ? callee.command.name : "";
  if (assignment && !(statement && TAKES_ASSIGNMENT.test(keyword)) && !STATEMENT_RULES.has(keyword)) {
    return parseAssignment(parser, items, assignment.operator, assignment.tokens);
  }
  if (isMath) return parseMath(parser, items);
  if (!callee) return parseUnnamed(parser, items);
  if (!EXPRESSION_RULES.has(keyword) && !STATEMENT_RULES.has(keyword)) return parseCall(parser, callee, input);
  return parseKeyword(parser, keywordCall(callee, stage, input, statement));
}

export function parseExpression(parser: Parser, items: readonly Token[], input: Type): Expression {
  return parseElement(parser, { items: [...items], redirections: [], assignment: undefined }, input);
}

export function keywordCall(
  callee: Callee,
  { items, assignment }: Stage,
  input: Type,
  statement?: Statement,
): KeywordCall {
  const span = spanOf(assignment ? [items[0], assignment.tokens.at(-1) ?? assignment.operator] : items);
  return { ...callee, span, input, assignment, statement };
}

function parseKeyword(parser: Parser, call: KeywordCall): Expression {
  const { command, head, items, span } = call;
  const { name } = command;
  parser.mark("keyword", head);
  if (command.kind === "builtin" && items.length === 1 && /^(?:--help|-h)$/.test(items[0].text)) {
    return { kind: "help", command, name, scope: parser.scope, span, type: types.string };
  }
  if (call.assignment && !TAKES_ASSIGNMENT.test(name)) {
    return parseAssignment(parser, [...items], call.assignment.operator, call.assignment.tokens);
  }
  const rule = EXPRESSION_RULES.get(name) ?? (call.statement && STATEMENT_RULES.get(name));
  if (rule) return rule(parser, call);
  const help = `\`${name}\` must be a statement of its own.`;
  return parser.invalid(
    parseError("unexpected_keyword", "Statement used in pipeline.", head, "not allowed in pipeline", help),
    span,
  );
}

/** An element whose first words name no command. */
function parseUnnamed(parser: Parser, items: readonly Token[]): Expression {
  if (items[0].text.startsWith("%")) return parseDynamicCall(parser, items);
  if (!ENV_SHORTHAND.test(items[0].text)) return parseExternalCall(parser, items);
  const span = spanOf(items);
  const count = items.findIndex(({ text }) => !ENV_SHORTHAND.test(text));
  if (count < 0) {
    const help = "`NAME=value` goes before a command. To set a variable for good, write `$env.NAME = value`.";
    return parser.invalid(
      parseError("unknown_command", "Unknown command.", span, "no command follows this", help),
      span,
    );
  }
  const variables = items.slice(0, count).map((item) => {
    const equals = item.text.indexOf("=");
    const value = sliceSpan(item, equals + 1);
    return [
      item.text.slice(0, equals),
      item.text[equals + 1] === "$" ? parser.value(value) : parseString(parser, value),
    ] as const;
  });
  const body = parseExpression(parser, items.slice(count), types.any);
  return { kind: "with-env", variables, body, span, type: types.any };
}
