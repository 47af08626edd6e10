import { label, ShellError } from "../../diagnostics/shell-error.ts";
import { type Span, sliceSpan, textOf } from "../../source/source-file.ts";
import { Glob } from "../../values/scalars.ts";
import { type Type, types } from "../../values/types.ts";
import type { Argument, Expression, Spread } from "../ast.ts";
import { outputType } from "../checks/call-types.ts";
import type { AliasCommand, Command, ExternCommand } from "../command.ts";
import type { Token } from "../lexer.ts";
import { parseError } from "../parse-errors.ts";
import { invalid, literal, type Parser, spanOf } from "../parser.ts";
import { readsInput, someWithin } from "../walk.ts";
import { ArgumentReader } from "./arguments.ts";
import { parseExternalArguments } from "./externals.ts";
import { parseSpread } from "./lists.ts";

const MAX_NAME_WORDS = 12;

/** A command, the span of its name, and the items after that. */
export interface Callee {
  readonly command: Command;
  readonly head: Span;
  readonly items: readonly Token[];
}

/** The longest run of leading items that names a command. `prefix` goes before them, as `attr` does for attributes. */
export function findCallee(parser: Parser, items: readonly Token[], prefix = ""): Callee | undefined {
  const sigil = /^[%@]/.exec(items[0].text)?.[0] ?? "";
  const { scope } = parser;
  const lookUp = (name: string) => (sigil === "%" ? scope.builtins.get(name) : scope.command(name));
  const names = [prefix + items[0].text.slice(sigil.length)];
  for (const item of items.slice(1, MAX_NAME_WORDS)) {
    if (/^[$"'`([{]/.test(item.text)) break;
    names.push(`${names.at(-1)} ${item.text}`);
  }
  const words = names.findLastIndex((name) => lookUp(name) !== undefined) + 1;
  const command = words > 0 ? lookUp(names[words - 1]) : undefined;
  if (!command) return undefined;
  const callee = { command, head: spanOf(items.slice(0, words)), items: items.slice(words) };
  return command.kind === "alias" ? throughAlias(parser, command, callee) : callee;
}

/** An alias of a group, as in `alias s = str`, reaches the group's subcommands. */
function throughAlias(parser: Parser, { expansion }: AliasCommand, callee: Callee): Callee {
  const { head, items } = callee;
  if (expansion.kind === "keyword") return { command: expansion.command, head, items: [...expansion.items, ...items] };
  if (expansion.kind !== "call" || expansion.args.length > 0 || items.length === 0) return callee;
  const subcommand = findCallee(parser, items, `${expansion.command.name} `);
  return subcommand ? { ...subcommand, head: spanOf([head, subcommand.head]) } : callee;
}

export function parseCall(parser: Parser, { command, head, items }: Callee, input: Type): Expression {
  const span = spanOf([head, ...items]);
  parser.mark("internalcall", head);
  const expansion = command.kind === "alias" ? command.expansion : undefined;
  if (expansion?.kind === "external") {
    const { call } = expansion;
    adopt(parser, [call.head, ...call.args]);
    return {
      ...call,
      head: { ...call.head, span: head },
      args: [...call.args, ...parseExternalArguments(parser, items)],
      span,
    };
  }
  const target = expansion?.command ?? command;
  const given = expansion?.kind === "call" ? expansion.args : [];
  if (target.kind === "alias") return invalid(span);
  adopt(
    parser,
    given.flatMap(({ value }) => value ?? []),
  );
  const reader = parser.within({ input: types.any }, () => new ArgumentReader(parser, target, items, given));
  const { scope } = parser;
  reader.checkComplete(span);
  warnIfDeprecated(parser, target, head, reader.args);
  if (reader.wantsHelp) {
    const name = command.kind === "custom" ? textOf(head).replace(/\s+/g, " ") : target.name;
    return { kind: "help", command: target, name, scope, span, type: types.any };
  }
  if (target.kind === "extern") return externCall(parser, target, head, reader.args, span);
  if (target.kind === "custom") parser.place.body.uses.add(target.body);
  if (target.name === "metadata") captureCallSite(parser, reader.args[0]?.value);
  // In `… | cd $in` the input is an argument, so the command need not take it as input too.
  const usesInput = reader.args.some(
    ({ value }) => value && readsInput(value.kind === "spread" ? value.operand : value),
  );
  const type = outputType(parser, target.signature, usesInput ? types.any : input, head);
  return { kind: "call", command: target, head, args: reader.args, scope, span, type };
}

function captureCallSite(parser: Parser, argument: Expression | Spread | undefined): void {
  const { body } = parser.place;
  if (argument?.kind !== "variable" || argument.variable.kind !== "parameter") return;
  const { owner } = argument.variable;
  if (owner?.kind !== "def" || owner === body) return;
  owner.callSite ??= { ...argument.variable, name: "" };
  body.reads.add(owner.callSite);
}

/** The arguments that an alias brings were parsed elsewhere, and this body now needs what they need. */
function adopt(parser: Parser, args: readonly (Expression | Spread)[]): void {
  const { reads, uses } = parser.place.body;
  for (const argument of args) {
    someWithin(argument.kind === "spread" ? argument.operand : argument, (node) => {
      if (node.kind === "variable") reads.add(node.variable);
      if (node.kind === "closure") uses.add(node.body);
      if (node.kind === "call" && node.command.kind === "custom") uses.add(node.command.body);
      return false;
    });
  }
}

/** The signature has checked the arguments; the program gets them in the order in which they were written. */
function externCall(
  parser: Parser,
  declaration: ExternCommand,
  head: Span,
  given: readonly Argument[],
  span: Span,
): Expression {
  const [program, ...words] = declaration.name.split(" ");
  const args: (Expression | Spread)[] = words.map((word) => literal(word, head));
  for (const argument of given) {
    const flag = argument.kind === "flag" ? argument.flag : undefined;
    if (flag) args.push(literal(flag.name ? `--${flag.name}` : `-${flag.short}`, head));
    if (argument.value) args.push(argument.value);
  }
  return {
    kind: "external",
    head: literal(new Glob(program), head),
    args,
    declaration,
    scope: parser.scope,
    span,
    type: types.any,
  };
}

/** `%$name` and `%(…)`, or else the error for a `%name` that is no built-in. */
export function parseDynamicCall(parser: Parser, items: readonly Token[]): Expression {
  const span = spanOf(items);
  const name = sliceSpan(items[0], 1);
  if (!/^[$(]/.test(textOf(name))) {
    const error = parseError(
      "error",
      "percent sigil requires a built-in command",
      items[0],
      "no built-in has this name",
    );
    return parser.invalid(error, span);
  }
  const args = items.slice(1).map((item) => parseSpread(parser, item, types.any) ?? parser.value(item));
  return { kind: "dynamic-call", head: parser.value(name), args, scope: parser.scope, span, type: types.any };
}

function warnIfDeprecated(parser: Parser, command: Command, head: Span, args: readonly Argument[]): void {
  for (const { flag, since, removal, help, everyUse } of command.deprecations) {
    const use = args.find((argument) => argument.kind === "flag" && argument.flag.name === flag);
    if (flag !== undefined && use?.kind !== "flag") continue;
    const subject = flag === undefined ? command.name : `${command.name} --${flag}`;
    const text = `${subject} ${since ? `was deprecated in ${since}` : "is deprecated"} and will be removed in ${removal ?? "a future release"}.`;
    if (!everyUse && parser.warnings.some(({ labels }) => labels[0].text === text)) continue;
    const labels = [label(use?.kind === "flag" ? use.span : head, text)];
    const message = flag === undefined ? "Command deprecated." : "Flag deprecated.";
    parser.warnings.push(new ShellError("nu::parser::deprecated", message, { labels, help, severity: "warning" }));
  }
}
