import { textOf } from "../../source/source-file.ts";
import { Rec } from "../../values/record.ts";
import { types } from "../../values/types.ts";
import { isList, type Value } from "../../values/value.ts";
import type { Expression } from "../ast.ts";
import type { CustomCommand, ExternCommand } from "../command.ts";
import { findCallee, parseCall } from "../expressions/calls.ts";
import type { Token } from "../lexer.ts";
import { parseError } from "../parse-errors.ts";
import { isLibraryFile } from "../parse-result.ts";
import { insideOf, literal, type Parser } from "../parser.ts";

/** Runs the `@name …` lines above a definition, each a call of the constant command `attr name`. */
export function applyAttributes(
  parser: Parser,
  command: CustomCommand | ExternCommand,
  lines: readonly (readonly Token[])[],
): void {
  if (lines.length > 0) parser.attributed.push(command);
  for (const written of lines) {
    const { line, code } = withoutLibraryExample(written);
    const callee = findCallee(parser, line, "attr ");
    if (!callee) {
      const help = "An attribute `@name` needs a constant command or an alias called `attr name`.";
      parser.error(parseError("unknown_command", "Unknown command.", line[0], "unknown attribute", help));
      continue;
    }
    const value = parser.evaluate(withClosuresAsText(parseCall(parser, callee, types.any)));
    if (value === undefined) continue;
    const whole = code !== undefined && value instanceof Rec ? value.with("example", code) : value;
    apply(parser, command, textOf(callee.head).slice(1), whole, line[0]);
  }
}

/** The standard library's examples are run by our tests, so an import need not spend time on parsing their code. */
function withoutLibraryExample(line: readonly Token[]): { line: readonly Token[]; code?: string } {
  const [head, about, block, ...flags] = line;
  if (head.text !== "@example" || !isLibraryFile(head.file)) return { line };
  const code = textOf(insideOf(block, "}")).replaceAll("\n    ", "\n").trim();
  return { line: [head, about, about, ...flags], code };
}

/** The block of an `@example` is checked like any code, but only its text is kept. */
function withClosuresAsText(call: Expression): Expression {
  if (call.kind !== "call" || call.command.name !== "attr example") return call;
  const args = call.args.map((argument) => {
    if (argument.kind !== "positional" || argument.value.kind !== "closure") return argument;
    const { span } = argument.value;
    return { ...argument, value: literal(textOf(insideOf(span, "}")).trim(), span) };
  });
  return { ...call, args };
}

function apply(parser: Parser, command: CustomCommand | ExternCommand, name: string, value: Value, at: Token): void {
  const text = (key: string) => (value instanceof Rec ? (value.get(key) as string | undefined) : undefined);
  if (name === "example" && value instanceof Rec) {
    const example = { about: text("description") ?? "", code: text("example") ?? "", value: value.get("result") };
    command.examples = [...command.examples, example];
  } else if (name === "search-terms" && isList(value)) {
    command.keywords = [...command.keywords, ...value.map(String)];
  } else if (name === "category") {
    command.category = String(value);
  } else if (name === "deprecated") {
    const notice = { flag: text("flag"), since: text("since"), removal: text("expected_removal"), help: text("help") };
    command.deprecations = [...command.deprecations, { ...notice, everyUse: text("report") === "every" }];
    command.attributes = [...command.attributes, { name, value }];
  } else if (name === "complete external") {
    command.completer = "external";
  } else if (name === "complete") {
    command.completer = parser.scope.command(String(value));
    if (!command.completer) {
      parser.error(parseError("unknown_command", "Unknown command.", at, "no completer has this name"));
    }
  } else {
    command.attributes = [...command.attributes, { name, value }];
  }
}
