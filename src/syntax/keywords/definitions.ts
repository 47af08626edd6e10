import { type Span, sliceSpan, spanAfter, textOf } from "../../source/source-file.ts";
import { mayFit, typeName, types, widen } from "../../values/types.ts";
import type { Block, Expression } from "../ast.ts";
import { type CustomCommand, EMPTY_SIGNATURE, type ExternCommand, type Signature } from "../command.ts";
import { deferBody } from "../deferred-body.ts";
import { parseClosureHead } from "../expressions/braces.ts";
import type { Token } from "../lexer.ts";
import { expected, missingArgument, parseError } from "../parse-errors.ts";
import { isLibraryFile } from "../parse-result.ts";
import { definition, insideOf, invalid, newBody, type Parser, spanOf } from "../parser.ts";
import { declareParameters, type ParameterOptions, parseParameters } from "../signatures/parameters.ts";
import { parseInputOutput } from "../signatures/shapes.ts";
import type { Statement } from "../statements.ts";
import { applyAttributes } from "./attributes.ts";
import { exportIfAsked, newCommandInfo, parseCommandName } from "./command-names.ts";
import type { KeywordCall } from "./keyword.ts";

const USAGE = "def <name> [parameters] { … }";

/** The commands that were declared ahead of their statements. */
const hoisted = new WeakMap<Statement, CustomCommand | ExternCommand>();

interface Outline {
  readonly name: Token | undefined;
  readonly signature: readonly Token[];
  readonly body: Token | undefined;
  readonly flags: readonly Token[];
  readonly options: ParameterOptions;
}

function outlineOf({ command, items }: KeywordCall): Outline {
  const isExtern = command.name.endsWith("extern");
  const found = items.findIndex(({ text }) => /^[[(]/.test(text));
  const flags = items.slice(0, found < 0 ? items.length : found).filter(({ text }) => text.startsWith("--"));
  const [name, ...others] = items.filter((item) => !flags.includes(item));
  const hasBody = others.length > 1 && (!isExtern || others[others.length - 1].text.startsWith("{"));
  const body = hasBody ? others.pop() : undefined;
  const isWrapped = flags.some(({ text }) => text === "--wrapped");
  return { name, signature: others, body, flags, options: { isExtern, isWrapped } };
}

/** Makes a `def` or `extern` known before its block is parsed, so that it can be called above its definition. */
export function hoistDefinition(parser: Parser, call: KeywordCall, statement: Statement, taken: Set<string>): void {
  const outline = outlineOf(call);
  const token = outline.name;
  const name = token && parser.quietly(() => parseCommandName(parser, token, "Command"));
  if (!token || name === undefined) return;
  if (taken.has(name)) {
    parser.error(
      parseError(
        "duplicate_command_def",
        "Duplicate command definition within a block.",
        token,
        "defined more than once",
      ),
    );
  }
  taken.add(name);
  const signature = parser.quietly(() => parseSignature(parser, outline));
  const info = { ...newCommandInfo(name, spanOf([token]), statement.comments), signature };
  const keepsEnv = outline.flags.some(({ text }) => text === "--env");
  const body = newBody("def", parser.owner, call.span);
  const command: CustomCommand | ExternCommand = outline.options.isExtern
    ? { ...info, kind: "extern" }
    : { ...info, kind: "custom", body, keepsEnv };
  hoisted.set(statement, command);
  parser.scope.hoist(command);
}

/** def (--env) (--wrapped) NAME SIGNATURE BODY, and extern NAME SIGNATURE */
export function parseDefinition(parser: Parser, call: KeywordCall): Expression {
  const { span, statement } = call;
  const outline = outlineOf(call);
  for (const flag of outline.flags) {
    parser.mark("flag", flag);
    if (call.command.signature.flags.some(({ name }) => flag.text === `--${name}`)) continue;
    parser.error(
      parseError(
        "unknown_flag",
        `The \`${call.command.name}\` command doesn't have flag \`${flag.text}\`.`,
        flag,
        "unknown flag",
      ),
    );
  }
  if (!outline.name) return parser.invalid(missingArgument("def_name", spanAfter(span), USAGE), span);
  if (/^[^"'`]+[[(]/.test(outline.name.text)) {
    const error = parseError(
      "error",
      "no space between name and parameters",
      outline.name,
      "needs a space before the bracket",
    );
    return parser.invalid(error, span);
  }
  parseCommandName(parser, outline.name, "Command");
  if (outline.signature.length === 0) return parser.invalid(missingArgument("params", spanAfter(span), USAGE), span);
  const command = statement && hoisted.get(statement);
  if (!command) return invalid(span);
  parser.scope.settle(command);
  if (command.kind === "extern") command.signature = parseSignature(parser, outline);
  else parser.inBody(command.body, () => parseCustomCommand(parser, command, outline, span));
  applyAttributes(parser, command, statement.attributes);
  exportIfAsked(parser, call, command, outline.name);
  return definition(span);
}

function parseCustomCommand(parser: Parser, command: CustomCommand, outline: Outline, span: Span): void {
  const signature = parseSignature(parser, outline);
  const { body } = command;
  const braces = outline.body;
  command.signature = signature;
  body.signature = signature;
  if (!braces?.text.startsWith("{")) {
    parser.error(
      braces ? expected("block, closure or record", braces) : missingArgument("block", spanAfter(span), USAGE),
    );
    return;
  }
  if (outline.options.isWrapped) checkWrapped(parser, signature, command.span);
  declareParameters(parser, signature);
  parser.mark("closure", braces);
  body.span = spanOf([braces]);
  const input = signature.io.length === 0 ? types.any : signature.io.map(([type]) => type).reduce(widen);
  // In a body that uses `$in`, the first statement may have no use for the input.
  const firstInput = /\$in\b/.test(braces.text) ? types.any : input;
  const parse = () => parser.statements(parseClosureHead(parser, braces).code, firstInput, body.span);
  // The reference lets a command that declares no input use `$in` all the same.
  const place = { ...parser.place, input: input.kind === "nothing" ? types.any : input };
  // A script uses few of the standard library's commands, and parsing one loads every built-in that it names.
  if (isLibraryFile(braces.file) && !body.parent) {
    deferBody(body, () => parser.within(place, parse));
    return;
  }
  body.block = parser.nested(braces, () => parser.within(place, parse)) ?? body.block;
  checkOutput(parser, signature, body.block);
}

function checkWrapped(parser: Parser, { rest }: Signature, name: Span): void {
  if (!rest?.variable) {
    parser.error(missingArgument("...rest-like positional argument", name, "def --wrapped <name> [...rest] { … }"));
  } else if (!["string", "external_arg", "any"].includes(rest.shape.kind)) {
    const help = "The rest parameter of `def --wrapped` collects flags, so it holds strings.";
    parser.error(parseError("type_mismatch_help", "Type mismatch.", rest.variable.span, "expected string", help));
  }
}

function checkOutput(parser: Parser, { io }: Signature, { pipelines, type: found, span: whole }: Block): void {
  const last = pipelines.at(-1)?.elements.at(-1)?.expression;
  if (last?.kind === "if" || last?.kind === "match") return;
  const unmet = io.find(([, output]) => !mayFit(found, output));
  // With several pairs, a result that depends on the input need suit only one of them.
  const varies = io.length > 1 && last?.kind !== "literal";
  if (!unmet || (varies && io.some(([, output]) => mayFit(found, output)))) return;
  const span = last?.span ?? whole;
  const wanted = typeName(unmet[1]);
  const text = `expected ${wanted}, but command outputs ${typeName(found)}`;
  parser.error(parseError("output_type_mismatch", `Command output doesn't match ${wanted}.`, span, text));
}

/** `[parameters]`, then perhaps `: input -> output`. */
function parseSignature(parser: Parser, { signature: [first, ...others], options }: Outline): Signature {
  if (!first) return EMPTY_SIGNATURE;
  if (!/^[[(]/.test(first.text)) {
    parser.error(expected("[ or (", first));
    return EMPTY_SIGNATURE;
  }
  const brackets = first.text.endsWith(":") ? sliceSpan(first, 0, -1) : first;
  parser.mark("signature", brackets);
  const signature = parseParameters(parser, insideOf(brackets, first.text[0] === "[" ? "]" : ")"), options);
  if (others.length === 0) return signature;
  const rest = spanOf(others);
  if (brackets !== first) return { ...signature, io: parseInputOutput(parser, rest) };
  if (textOf(rest).startsWith(":") && others.length > 1) {
    return { ...signature, io: parseInputOutput(parser, spanOf(others.slice(1))) };
  }
  parser.error(expected("colon (:) before type signature", others[0]));
  return signature;
}
