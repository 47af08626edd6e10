import { type Span, sliceSpan, spanAfter } from "../../source/source-file.ts";
import { types, widen } from "../../values/types.ts";
import type { Expression, MatchArm, Pattern, Variable } from "../ast.ts";
import { parseMath } from "../expressions/math.ts";
import { stringValue } from "../expressions/strings.ts";
import { checkedName } from "../expressions/variables.ts";
import type { Token } from "../lexer.ts";
import { expected, extraArgument, missingArgument, parseError } from "../parse-errors.ts";
import { insideOf, type Parser, spanOf } from "../parser.ts";
import { parseBranch } from "./branches.ts";
import type { KeywordCall } from "./keyword.ts";

const USAGE = "match <value> { <pattern> => <result> … }";

export function parseMatch(parser: Parser, { items, span }: KeywordCall): Expression {
  const [value, body, extra] = items;
  if (!body) return parser.invalid(missingArgument(value ? "match_block" : "value", spanAfter(span), USAGE), span);
  const subject = parser.value(value);
  if (!body.text.startsWith("{")) {
    return parser.invalid(expected("match block", body, "Put the value in parentheses."), span);
  }
  if (extra) return parser.invalid(extraArgument(extra, USAGE), span);
  parser.mark("block", body);
  const tokens = parser
    .lex(insideOf(body, "}"), { blanks: "\n,", keepComments: true })
    .filter(({ kind }) => kind !== "comment");
  const arms: MatchArm[] = [];
  for (let at = 0; at < tokens.length; ) {
    let arrow = at;
    while (arrow < tokens.length && tokens[arrow].text !== "=>") arrow++;
    const arm = parser.inScope(() => parseArm(parser, tokens.slice(at, arrow), tokens[arrow], tokens[arrow + 1]));
    if (!arm) return { kind: "match", subject, arms, span, type: types.any };
    arms.push(arm);
    at = arrow + 2;
  }
  const type = arms.length === 0 ? types.nothing : arms.map(({ result }) => result.type).reduce(widen);
  const alwaysMatches = arms.some(
    ({ pattern, guard }) => !guard && (pattern.kind === "anything" || pattern.kind === "binding"),
  );
  return { kind: "match", subject, arms, span, type: alwaysMatches ? type : widen(type, types.nothing) };
}

/** PATTERN (| PATTERN)… (if GUARD) => RESULT */
function parseArm(
  parser: Parser,
  head: readonly Token[],
  arrow: Token | undefined,
  result: Token | undefined,
): MatchArm | undefined {
  const fail = (what: string, span: Span) => {
    const help = "An arm is `pattern => result`, and the result is one item: use `{ }` or `( )` for more.";
    parser.error(parseError("type_mismatch", "Invalid match arm.", span, `expected ${what}`, help));
    return undefined;
  };
  const bindings = new Map<string, Variable>();
  const options: Pattern[] = [];
  let at = 0;
  do {
    if (head[at]?.kind !== "item") return fail("a pattern", head[at] ?? arrow ?? head[at - 1]);
    options.push(parsePattern(parser, head[at++], bindings));
  } while (head[at]?.kind === "pipe" && ++at);
  if (at < head.length && head[at].text !== "if") return fail("=>", head[at]);
  if (!arrow) return fail("=>", spanAfter(head[head.length - 1]));
  if (!result) return fail("a result", spanAfter(arrow));
  if (at === head.length - 1) {
    parser.error(parseError("error", "Match guard without an expression", head[at], "expected a condition after this"));
    return undefined;
  }
  if (head[at]) parser.mark("keyword", head[at]);
  const guard = at < head.length ? parseMath(parser, head.slice(at + 1)) : undefined;
  const pattern: Pattern =
    options.length === 1 ? options[0] : { kind: "either", options, span: spanOf(head.slice(0, at)) };
  return { pattern, guard, result: parseBranch(parser, [result]) };
}

/** The alternatives of one arm share `bindings`, so that any of them can set a name. */
function parsePattern(parser: Parser, span: Token, bindings: Map<string, Variable>): Pattern {
  const { text } = span;
  parser.mark("match_pattern", span);
  if (text === "_") return { kind: "anything", span };
  if (/^\$(?!["'.])/.test(text) && !text.includes("..")) return bind(parser, text, span, bindings);
  if (text[0] === "[" || text[0] === "{") {
    const parse = text[0] === "[" ? parseListPattern : parseRecordPattern;
    return parser.nested(span, () => parse(parser, span, bindings)) ?? { kind: "anything", span };
  }
  return { kind: "value", value: parser.evaluate(parser.value(span)) ?? null, span };
}

function bind(parser: Parser, written: string, span: Span, bindings: Map<string, Variable>): Pattern {
  const name = checkedName(parser, written, span);
  const variable = bindings.get(name) ?? parser.declare(name, span, "let", types.any);
  bindings.set(name, variable);
  parser.mark("vardecl", span);
  return { kind: "binding", variable, span };
}

function parseListPattern(parser: Parser, span: Span, bindings: Map<string, Variable>): Pattern {
  const items: Pattern[] = [];
  for (const token of parser.lex(insideOf(span, "]"), { blanks: "\n," })) {
    if (token.text === "..") return { kind: "list", items, rest: { kind: "anything", span: token }, span };
    if (token.text.startsWith("..$")) {
      return { kind: "list", items, rest: bind(parser, token.text.slice(2), sliceSpan(token, 2), bindings), span };
    }
    if (token.kind === "item") items.push(parsePattern(parser, token, bindings));
  }
  return { kind: "list", items, rest: undefined, span };
}

function parseRecordPattern(parser: Parser, span: Span, bindings: Map<string, Variable>): Pattern {
  const tokens = parser.lex(insideOf(span, "}"), { blanks: "\n,", singles: ":" });
  const fields: [string, Pattern][] = [];
  for (let at = 0; at < tokens.length; at++) {
    const key = tokens[at];
    if (key.text.startsWith("$")) {
      fields.push([key.text.slice(1), bind(parser, key.text, key, bindings)]);
    } else if (tokens[at + 1]?.text === ":" && tokens[at + 2]) {
      at += 2;
      fields.push([stringValue(parser, key), parsePattern(parser, tokens[at], bindings)]);
    } else {
      parser.error(expected("record", key, "A field of a pattern is `name: pattern` or `$name`."));
      break;
    }
  }
  return { kind: "record", fields, span };
}
