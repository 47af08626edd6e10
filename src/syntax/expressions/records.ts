import { type Span, sliceSpan, spanAfter } from "../../source/source-file.ts";
import { type Field, type Type, types } from "../../values/types.ts";
import type { Expression, RecordField, Spread } from "../ast.ts";
import { Lexer, type LexOptions, type Token } from "../lexer.ts";
import { expected, parseError } from "../parse-errors.ts";
import { insideOf, invalid, literal, type Parser } from "../parser.ts";

const KEY: LexOptions = { blanks: "\n,", singles: ":", keepComments: true };
const VALUE: LexOptions = { blanks: "\n,", keepComments: true };

export function isRecordSpread(text: string): boolean {
  return /^\.\.\.[$({]/.test(text);
}

export function parseRecord(parser: Parser, span: Span): Expression {
  parser.mark("record", span);
  const lexer = new Lexer(insideOf(span, "}"));
  const next = (options: LexOptions) => {
    let token = lexer.next(options);
    for (; token?.kind === "comment"; token = lexer.next(options)) parser.check(token);
    if (token) parser.check(token);
    return token;
  };
  const fields: (RecordField | Spread)[] = [];
  for (let key = next(KEY); key; key = next(KEY)) {
    if (isRecordSpread(key.text)) {
      parser.mark("operator", sliceSpan(key, 0, 3));
      fields.push({ kind: "spread", span: key, operand: parser.value(sliceSpan(key, 3), types.record) });
      continue;
    }
    const colon = next(KEY);
    if (key.kind !== "item" || colon?.text !== ":") {
      const help =
        "A field is `name: value`, and the value is one item: put parentheses around a calculation or a call.";
      parser.error(parseError("error", "Incomplete record field", key, "expected `:` after this", help));
      return invalid(span);
    }
    const value = next(VALUE);
    if (value?.kind !== "item") {
      return parser.invalid(expected("value for record field", value ?? spanAfter(colon)), span);
    }
    fields.push({ kind: "field", key: parseKey(parser, key), value: parseFieldValue(parser, value) });
  }
  return { kind: "record", fields, span, type: recordType(fields) };
}

function parseKey(parser: Parser, token: Token): Expression {
  if (!/^(?:true|false|null)$/.test(token.text)) return parser.value(token, types.string);
  parser.mark("string", token);
  return literal(token.text, token);
}

function parseFieldValue(parser: Parser, token: Token): Expression {
  const value = parser.value(token);
  if (value.kind === "literal" && value.value === token.text && token.text.includes(":")) {
    const help = "Put the value in quotes, or separate two fields with a space or a comma.";
    parser.error(parseError("error", "Invalid literal", token, "colon in bare word specifying record value", help));
  }
  return value;
}

/** A key that is only known at run time leaves the whole record open. */
function recordType(written: readonly (RecordField | Spread)[]): Type {
  const fields: Field[] = [];
  for (const field of written) {
    if (field.kind === "field" && field.key.kind === "literal") {
      fields.push([String(field.key.value), field.value.type]);
    } else if (field.kind === "spread" && field.operand.type.kind === "record" && field.operand.kind === "record") {
      fields.push(...field.operand.type.fields);
    } else {
      return types.any;
    }
  }
  return { kind: "record", fields };
}
