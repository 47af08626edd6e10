import { type SourceFile, spanAfter } from "../../source/source-file.ts";
import { types } from "../../values/types.ts";
import type { Block, Expression } from "../ast.ts";
import { findCallee, parseCall } from "../expressions/calls.ts";
import type { Token } from "../lexer.ts";
import { parseConstantName } from "../modules/imports.ts";
import { locate, withinFile } from "../modules/locate.ts";
import { extraArgument, missingArgument, parseError } from "../parse-errors.ts";
import { blockOf, definition, invalid, type Parser } from "../parser.ts";
import type { KeywordCall } from "./keyword.ts";

/** `source` keeps a file's definitions and environment; `source-env` only its environment. */
export function parseSource(parser: Parser, call: KeywordCall): Expression {
  const { items, span, input } = call;
  if (items.length > 1) return parser.invalid(extraArgument(items[1]), span);
  const file = fileNamedBy(parser, call, items[0]);
  if (!file) return file === null ? definition(span) : invalid(span);
  const parse = () => parser.within({ inLoop: false }, () => parser.statements(file.span(), input));
  const block = withinFile(
    parser,
    file,
    items[0],
    call.command.name === "source" ? parse : () => parser.inScope(parse),
  );
  return block ? { kind: "inline", block, file, span, type: types.any } : invalid(span);
}

/** `run FILE ARGUMENTS`: the input goes to the script's `main`, or to its top level when it has none. */
export function parseRun(parser: Parser, call: KeywordCall): Expression {
  const { span, input } = call;
  const flagless = call.items.filter(({ text }, index) => index > 1 || (text !== "--full-reparse" && text !== "-f"));
  const [name, ...args] = flagless;
  const file = fileNamedBy(parser, call, name);
  if (file === null) return { kind: "input", span, type: input };
  if (!file) return invalid(span);
  const parse = (): Block | undefined => {
    const top = withinFile(parser, file, name, () => parser.statements(file.span(), types.any));
    if (!top || !parser.scope.top.commands.get("main")) return top;
    const callee = findCallee(parser, [{ ...name, text: "main" }, ...args]);
    return callee && blockOf(parseCall(parser, callee, input));
  };
  const block = parser.inScope(parse, { inLoop: false });
  return block ? { kind: "run", block, file, span, type: types.any } : invalid(span);
}

/** Null stands for no file; undefined follows an error. */
function fileNamedBy(
  parser: Parser,
  { span, command }: KeywordCall,
  item: Token | undefined,
): SourceFile | null | undefined {
  if (!item) {
    parser.error(missingArgument("filename", spanAfter(span), `${command.name} <filename>`));
    return undefined;
  }
  const written = parseConstantName(parser, item);
  if (typeof written !== "string") return written;
  const path = locate(parser, written);
  const file = path === undefined ? undefined : parser.options.files.read(path);
  const help = "The file must exist before this script starts, because it is parsed along with it.";
  if (!file) {
    parser.error(parseError("sourced_file_not_found", "File not found", item, `File not found: ${written}`, help));
  }
  return file;
}
