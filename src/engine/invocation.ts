import { missingParameter } from "../diagnostics/common-errors.ts";
import { shellError } from "../diagnostics/shell-error.ts";
import type { Context } from "../runtime/context.ts";
import { converterFor } from "../runtime/convert-argument.ts";
import type { Builtin } from "../runtime/define-command.ts";
import type { Invocation } from "../runtime/shell.ts";
import type { Span } from "../source/source-file.ts";
import type { Argument, Expression, ExpressionOf } from "../syntax/ast.ts";
import type { Command } from "../syntax/command.ts";
import { literal } from "../syntax/parser.ts";
import type { Scope } from "../syntax/scope.ts";
import { slotsOf } from "../syntax/signatures/parameters.ts";
import type { Eventually } from "../values/streams/eventually.ts";
import type { PipeData } from "../values/streams/pipe-data.ts";
import { types } from "../values/types.ts";
import type { Value } from "../values/value.ts";

/** The tree for a call that our own code makes, which then runs as any other call does. */
export function callOf(
  command: Command,
  { args = [], flags = {} }: Invocation,
  span: Span,
  scope: Scope,
  given: readonly Argument[] = [],
): Expression {
  const node = (value: Value) => literal(value, span, types.any);
  const common = { scope, span, type: types.any };
  if (command.kind === "alias") {
    const { expansion } = command;
    if (expansion.kind === "external") return { ...expansion.call, args: [...expansion.call.args, ...args.map(node)] };
    return callOf(expansion.command, { args, flags }, span, scope, expansion.kind === "call" ? expansion.args : []);
  }
  if (command.kind === "extern") {
    const [head, ...words] = command.name.split(" ").map(node);
    return { kind: "external", head, args: [...words, ...args.map(node)], declaration: command, ...common };
  }
  const { required, optional, rest } = command.signature;
  const taken = given.filter(({ kind }) => kind === "positional").length;
  const parameters = [...required, ...optional].slice(taken);
  const missing = required[taken + args.length];
  if (missing) throw missingParameter(missing.name, span);
  const positionals = args.flatMap((value, index): Argument[] => {
    if (index < parameters.length) return [{ kind: "positional", parameter: parameters[index], value: node(value) }];
    return rest ? [{ kind: "rest", value: node(value) }] : [];
  });
  const named = Object.entries(flags).map(([name, value]): Argument => {
    const flag = command.signature.flags.find((known) => known.name === name);
    if (!flag) {
      throw shellError("unknown_flag", `The \`${command.name}\` command doesn't have flag \`--${name}\`.`, span);
    }
    return { kind: "flag", flag, span, value: node(value) };
  });
  return { kind: "call", command, head: span, args: [...given, ...positionals, ...named], ...common };
}

/** Runs a call from `callOf` without generating code, which would cost more than `open` takes to read a small file. */
export function invokeBuiltin(call: ExpressionOf<"call">, context: Context, input: PipeData): Eventually<PipeData> {
  const { head, span, scope } = call;
  const command = call.command as Builtin;
  const { signature } = command;
  const args: Record<string, unknown> = {};
  const spans = Object.fromEntries(slotsOf(signature).map(({ key }) => [key, head]));
  const rest: unknown[] = [];
  for (const { key = "", shape } of signature.flags) if (!shape) args[key] = false;
  for (const argument of call.args) {
    const slot =
      argument.kind === "flag" ? argument.flag : argument.kind === "rest" ? signature.rest : argument.parameter;
    const { value } = argument.value as ExpressionOf<"literal">;
    const isOptional = argument.kind === "flag" || signature.optional.some((parameter) => parameter === slot);
    const converted = converterFor(slot?.shape ?? types.bool, isOptional)(value, head);
    if (argument.kind === "rest") rest.push(converted);
    else if (converted !== undefined) args[slot?.key ?? ""] = converted;
  }
  if (signature.rest?.key) args[signature.rest.key] = rest;
  const site = { name: command.name, head, span, inputSpan: head, spans, restSpans: [], scope };
  return command.invoke(context, site, "checked", input, args);
}
