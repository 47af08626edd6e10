import { types } from "../../values/types.ts";
import type { Expression } from "../ast.ts";
import { type AliasCommand, EMPTY_SIGNATURE } from "../command.ts";
import { ArgumentReader } from "../expressions/arguments.ts";
import { findCallee, parseCall } from "../expressions/calls.ts";
import { parseExternalCall } from "../expressions/externals.ts";
import { startsMath } from "../expressions/math.ts";
import type { Token } from "../lexer.ts";
import { parseError } from "../parse-errors.ts";
import { definition, invalid, type Parser, spanOf } from "../parser.ts";
import { exportIfAsked, newCommandInfo, parseCommandName } from "./command-names.ts";
import type { KeywordCall } from "./keyword.ts";

const ALIASABLE_KEYWORDS = /^(?:if|match|try|overlay .*)$/;

/** alias NAME = CALL */
export function parseAlias(parser: Parser, call: KeywordCall): Expression {
  const { items, assignment, span } = call;
  if (items.length !== 1 || assignment?.operator.text !== "=" || assignment.tokens.length === 0) {
    return parser.invalid(
      parseError("incorrect_value", "Incorrect value", span, "incomplete alias", "Write `alias name = command`."),
      span,
    );
  }
  parser.mark("operator", assignment.operator);
  const name = parseCommandName(parser, items[0], "Alias");
  const expansion = parser.scope.withoutHoisted(() => parseExpansion(parser, assignment.tokens));
  if (name === undefined || !expansion) return invalid(span);
  const expansionSpan = spanOf(assignment.tokens);
  const info = newCommandInfo(name, spanOf(items), call.statement?.comments ?? []);
  const signature =
    expansion.kind === "external" ? { ...EMPTY_SIGNATURE, allowsUnknown: true } : expansion.command.signature;
  const summary = info.summary || `Alias for \`${span.file.text.slice(expansionSpan.start, expansionSpan.end)}\``;
  const alias: AliasCommand = { ...info, kind: "alias", summary, signature, expansion, expansionSpan };
  parser.scope.define(name, alias);
  exportIfAsked(parser, call, alias, items[0]);
  return definition(span);
}

function parseExpansion(parser: Parser, tokens: readonly Token[]): AliasCommand["expansion"] | undefined {
  if (startsMath(tokens[0])) {
    const help = "An alias stands for a command. Use `def` for anything else.";
    parser.error(
      parseError("cant_alias_expression", "Can't create alias to expression.", spanOf(tokens), "not a command", help),
    );
    return undefined;
  }
  const callee = findCallee(parser, tokens);
  if (!callee) return { kind: "external", call: parseExternalCall(parser, tokens) };
  const { command, head, items } = callee;
  const earlier = command.kind === "alias" ? command.expansion : undefined;
  if (earlier?.kind === "external") {
    const call = parseCall(parser, callee, types.any);
    return call.kind === "external" ? { kind: "external", call } : undefined;
  }
  parser.mark("internalcall", head);
  if (command.kind === "builtin" && command.isKeyword && command.name !== "where" && command.name !== "collect") {
    if (ALIASABLE_KEYWORDS.test(command.name)) return { kind: "keyword", command, items };
    parser.error(
      parseError("cant_alias_keyword", "Can't create alias to parser keyword.", head, "not supported in an alias"),
    );
    return undefined;
  }
  const target = earlier?.command ?? command;
  const { args } = new ArgumentReader(parser, target, items, earlier?.kind === "call" ? earlier.args : []);
  return { kind: "call", command: target, args };
}
