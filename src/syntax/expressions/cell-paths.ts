import { type Span, sliceSpan, textOf } from "../../source/source-file.ts";
import { CellPath, PathMember } from "../../values/cell-path.ts";
import { types } from "../../values/types.ts";
import type { Expression } from "../ast.ts";
import { readInt } from "../literals/numbers.ts";
import { expected, parseError } from "../parse-errors.ts";
import { literal, type Parser } from "../parser.ts";
import { stringValue } from "./strings.ts";

/** A cell path as a value: `name.0`, or what follows the `$.` of `$.name.0`. */
export function parseCellPath(parser: Parser, path: Span, whole = path): Expression {
  return literal(new CellPath(parseMembers(parser, path)), whole);
}

/** Attaches the `.a.b` that follows a variable or a bracket. */
export function withTail(parser: Parser, head: Expression, whole: Span): Expression {
  const tail = sliceSpan(whole, head.span.end - whole.start);
  if (tail.start === tail.end) return head;
  if (!textOf(tail).startsWith(".")) return parser.invalid(expected("`.` or a space", tail), whole);
  const members = parseMembers(parser, sliceSpan(tail, 1));
  return members.length === 0 ? head : { kind: "path", head, members, span: whole, type: types.any };
}

export function parseMembers(parser: Parser, span: Span): PathMember[] {
  const tokens = parser.lex(span, { blanks: "\n", singles: ".?!" });
  const members: PathMember[] = [];
  for (let at = 0; at < tokens.length; at++) {
    const name = tokens[at];
    let marks = "";
    while (/^[?!]$/.test(tokens[at + 1]?.text ?? "") && !marks.includes(tokens[at + 1].text)) {
      marks += tokens[++at].text;
    }
    members.push(memberOf(parser, name, marks));
    const separator = tokens[++at];
    if (separator && separator.text !== ".") {
      parser.error(expected(". or ! or ?", separator));
      break;
    }
  }
  return members;
}

function memberOf(parser: Parser, span: Span, marks: string): PathMember {
  const text = textOf(span);
  const index = readInt(text);
  parser.mark(index === undefined ? "string" : "int", span);
  if (index !== undefined && index < 0) {
    const help = "`last` and `slice` count from the end.";
    parser.error(parseError("error", "Invalid literal", span, "a row number cannot be negative", help));
  } else if (text.includes("(") && !"\"'`".includes(text[0])) {
    parser.error(expected("string", span, "A cell path is fixed text. Use `get` for a name that is worked out."));
  }
  const key = index === undefined ? stringValue(parser, span) : Number(index);
  return new PathMember(key, span, marks.includes("?"), marks.includes("!"));
}
