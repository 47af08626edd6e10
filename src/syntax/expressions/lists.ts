import { type Span, sliceSpan, textOf } from "../../source/source-file.ts";
import { type Field, itemType, listOf, mayFit, type Type, types, widen } from "../../values/types.ts";
import type { Expression, Spread } from "../ast.ts";
import type { Token } from "../lexer.ts";
import { parseError } from "../parse-errors.ts";
import { insideOf, type Parser, spanOf } from "../parser.ts";
import type { Shape } from "../shape.ts";

/** `[…]`: a list whose items are read as `item`, or a table. */
export function parseList(parser: Parser, span: Span, item: Shape): Expression {
  const tokens = listTokens(parser, span);
  const isTable = tokens.length > 2 && tokens[0].text.startsWith("[") && tokens[1].kind === "semicolon";
  parser.mark(isTable ? "table" : "list", span);
  if (isTable) return parseTable(parser, span, tokens[0], tokens.slice(2));
  // As in the reference, a list ends at its first `;`.
  const end = tokens.findIndex(({ kind }) => kind === "semicolon");
  const written = (end < 0 ? tokens : tokens.slice(0, end)).filter(({ kind }) => kind === "item");
  const items = written.map((token) => parseSpread(parser, token, item) ?? parser.value(token, item));
  return { kind: "list", items, span, type: listOf(commonType(items.map(typeOfItem))) };
}

/** `...` glued to something that can be a list; undefined for any other item. */
export function parseSpread(parser: Parser, span: Span, item: Shape): Spread | undefined {
  if (!isSpread(span)) return undefined;
  parser.mark("operator", sliceSpan(span, 0, 3));
  return { kind: "spread", span, operand: parser.value(sliceSpan(span, 3), { kind: "list", item }) };
}

export function isSpread(span: Span): boolean {
  return /^\.\.\.[$([]/.test(textOf(span));
}

function listTokens(parser: Parser, span: Span): Token[] {
  const tokens = parser.lex(insideOf(span, "]"), { blanks: "\n,", keepComments: true });
  return tokens.filter(({ kind }) => kind !== "comment");
}

function typeOfItem(item: Expression | Spread): Type {
  return item.kind === "spread" ? (itemType(item.operand.type) ?? types.any) : item.type;
}

function commonType(itemTypes: readonly Type[]): Type {
  return itemTypes.length === 0 ? types.any : itemTypes.reduce(widen);
}

function parseTable(parser: Parser, span: Span, header: Token, rowTokens: readonly Token[]): Expression {
  const columns = parseRow(parser, header) ?? [];
  for (const column of columns) {
    if (mayFit(column.type, types.string)) continue;
    parser.error(
      parseError("error", "Table column name not string", column.span, "must be a string", "Put it in quotes."),
    );
  }
  const rows = rowTokens.flatMap((token) => {
    const cells = parseRow(parser, token);
    if (!cells) return [];
    const text = `expected ${columns.length} columns`;
    if (cells.length < columns.length) parser.error(parseError("missing_columns", "Missing columns.", token, text));
    const extra = cells.slice(columns.length).map((cell) => cell.span);
    if (extra.length > 0) parser.error(parseError("extra_columns", "Extra columns.", spanOf(extra), text));
    return [cells];
  });
  const fields = columns.flatMap((column, index): Field[] => {
    if (column.kind !== "literal") return [];
    return [[String(column.value), commonType(rows.map((row) => row[index]?.type ?? types.any))]];
  });
  const type: Type = fields.length === columns.length ? { kind: "table", fields } : types.table;
  return { kind: "table", columns, rows, span, type };
}

function parseRow(parser: Parser, row: Token): Expression[] | undefined {
  if (!row.text.startsWith("[")) {
    parser.error(parseError("error", "Table item not list", row, "not a list", "Each row of a table is a list."));
    return undefined;
  }
  const cells = listTokens(parser, row).filter(({ kind }) => kind === "item");
  for (const cell of cells.filter(isSpread)) {
    parser.error(parseError("error", "Cannot spread in a table row", cell, "invalid spread here"));
  }
  return cells.map((cell) => parser.value(cell));
}
