import type { Span } from "../../source/source-file.ts";
import { types } from "../../values/types.ts";
import type { Command } from "../command.ts";
import type { Token } from "../lexer.ts";
import { readNumber } from "../literals/numbers.ts";
import { readFilesize } from "../literals/quantities.ts";
import { expected, parseError } from "../parse-errors.ts";
import type { Parser } from "../parser.ts";
import type { KeywordCall } from "./keyword.ts";

/** The name that a `def`, `extern` or `alias` gives; undefined if it cannot have that one. */
export function parseCommandName(parser: Parser, token: Token, what: "Command" | "Alias"): string | undefined {
  const written = parser.value(token, types.string);
  if (written.kind !== "literal" || typeof written.value !== "string") {
    if (written.kind !== "invalid") parser.error(expected("string", token));
    return undefined;
  }
  const name = written.value.trim().replace(/\s+/g, " ");
  if (/[#^%]/.test(name) || (readNumber(name) ?? readFilesize(name)) !== undefined) {
    parser.error(
      parseError(
        "variable_not_valid",
        `${what} name not supported.`,
        token,
        "a name cannot be a number, or hold `#`, `^` or `%`",
      ),
    );
    return undefined;
  }
  if (name !== "collect" && parser.scope.builtins.get(name)?.isKeyword) {
    const message = `Can't use parser keyword \`${name}\` as ${what.toLowerCase()} name.`;
    parser.error(
      parseError("name_is_keyword", message, token, `'${name}' is a parser keyword`, "Choose another name."),
    );
    return undefined;
  }
  return name;
}

/** Adds a command to the module being parsed, if its keyword starts with `export`. */
export function exportIfAsked(parser: Parser, call: KeywordCall, command: Command, span: Span): void {
  const { module } = parser.place;
  if (!module || !call.command.name.startsWith("export ")) return;
  if (command.name === module.name) {
    const help = "Call it `main`: importing the module then gives it the module's name.";
    parser.error(
      parseError(
        "named_as_module",
        "Can't export command named same as the module.",
        span,
        "can't export from module",
        help,
      ),
    );
  } else if (command.name === "main") {
    // The name of an `extern` is also that of its program.
    module.main = command.kind === "extern" ? { ...command, name: module.name } : command;
  } else {
    module.commands.set(command.name, command);
  }
}

/** Comment lines as help text: the first paragraph, and the rest. */
export function helpFrom(comments: readonly Token[]): { summary: string; details: string } {
  const lines = comments.filter(({ text }) => !text.startsWith("#!")).map(({ text }) => text.slice(1).trimEnd());
  const indent = /^ */.exec(lines[0] ?? "")?.[0].length ?? 0;
  const text = lines.map((line) => line.replace(new RegExp(`^ {0,${indent}}`), "")).join("\n");
  const gap = text.indexOf("\n\n");
  return gap < 0 ? { summary: text, details: "" } : { summary: text.slice(0, gap), details: text.slice(gap + 2) };
}

/** The fields that every command of a script starts with. */
export function newCommandInfo(name: string, span: Span, comments: readonly Token[]) {
  const info = { name, span, category: "default", keywords: [], examples: [], deprecations: [], attributes: [] };
  return { ...info, ...helpFrom(comments), completer: undefined };
}
