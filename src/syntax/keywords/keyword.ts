import type { Span } from "../../source/source-file.ts";
import type { Type } from "../../values/types.ts";
import type { Value } from "../../values/value.ts";
import type { Expression } from "../ast.ts";
import { ArgumentReader } from "../expressions/arguments.ts";
import type { Callee } from "../expressions/calls.ts";
import type { Parser } from "../parser.ts";
import type { Stage, Statement } from "../statements.ts";

/** A use of a keyword, which reads its items by a rule of its own. */
export interface KeywordCall extends Callee {
  readonly span: Span;
  readonly input: Type;
  readonly assignment: Stage["assignment"];
  /** Undefined within a longer pipeline or another expression. */
  readonly statement: Statement | undefined;
}

export type KeywordRule = (parser: Parser, call: KeywordCall) => Expression;

export interface ConstantArguments {
  readonly positionals: readonly { readonly value: Value; readonly span: Span }[];
  readonly flags: ReadonlyMap<string, Value>;
}

/** A keyword's arguments, read by its signature and evaluated. Undefined after an error. */
export function constantArguments(
  parser: Parser,
  call: KeywordCall,
  items = call.items,
): ConstantArguments | undefined {
  const errors = parser.errors.length;
  const reader = new ArgumentReader(parser, call.command, items);
  reader.checkComplete(call.span);
  const positionals: { value: Value; span: Span }[] = [];
  const flags = new Map<string, Value>();
  for (const argument of reader.args) {
    if (argument.value?.kind === "spread") continue;
    const value = argument.value ? parser.evaluate(argument.value) : true;
    if (value === undefined) return undefined;
    if (argument.kind === "flag") flags.set(argument.flag.name, value);
    else positionals.push({ value, span: argument.value.span });
  }
  const isComplete = positionals.length >= call.command.signature.required.length;
  return isComplete && parser.errors.length === errors ? { positionals, flags } : undefined;
}
