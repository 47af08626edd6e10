import type { Span } from "../source/source-file.ts";
import type { Type } from "../values/types.ts";
import type { Value } from "../values/value.ts";
import type { Argument, Expression, FunctionBody, Variable } from "./ast.ts";
import type { Token } from "./lexer.ts";
import type { Shape } from "./shape.ts";

/** What follows `@` on a parameter: a command that lists the choices, or the choices themselves. */
export type Completer = { readonly command: Command } | { readonly choices: readonly Value[] };

interface Slot {
  /** A flag's name is its long form, or "" when it has only a short one. */
  readonly name: string;
  description: string;
  defaultValue?: Value;
  completer?: Completer;
  /** Where a custom command or closure finds the argument. */
  variable?: Variable;
  /** Where a built-in finds the argument. */
  readonly key?: string;
}

export interface Parameter extends Slot {
  shape: Shape;
}

export interface Flag extends Slot {
  short: string | undefined;
  /** Undefined for a switch. */
  shape: Shape | undefined;
  readonly required?: boolean;
}

export interface Signature {
  readonly required: readonly Parameter[];
  readonly optional: readonly Parameter[];
  readonly rest: Parameter | undefined;
  readonly flags: readonly Flag[];
  /** Pairs of input and output type. None means that anything goes. */
  readonly io: readonly (readonly [Type, Type])[];
  /** Unknown flags join the rest parameter, as with `def --wrapped` and `extern`. */
  readonly allowsUnknown: boolean;
}

export const EMPTY_SIGNATURE: Signature = {
  required: [],
  optional: [],
  rest: undefined,
  flags: [],
  io: [],
  allowsUnknown: false,
};

export interface Example {
  readonly about: string;
  readonly code: string;
  /** The expected value as NUON. */
  readonly result?: string;
  /** The expected value of a script's own `@example`. */
  readonly value?: Value;
}

export interface Deprecation {
  /** The long name of the flag, when only that is deprecated. */
  readonly flag?: string;
  readonly since?: string;
  readonly removal?: string;
  readonly help?: string;
  readonly everyUse?: boolean;
}

interface CommandInfo {
  readonly name: string;
  category: string;
  summary: string;
  details: string;
  keywords: readonly string[];
  examples: readonly Example[];
  signature: Signature;
  deprecations: readonly Deprecation[];
}

/** "none" touches nothing outside the pipeline, "reads" only reads local files, and "any" is everything else. */
export type Effects = "none" | "reads" | "any";

export interface BuiltinCommand extends CommandInfo {
  readonly kind: "builtin";
  readonly effects: Effects;
  readonly isConst: boolean;
  /** The parser reads it by a rule of its own. */
  readonly isKeyword: boolean;
}

interface ScriptCommandInfo extends CommandInfo {
  /** The name in its definition. */
  readonly span: Span;
  attributes: readonly { readonly name: string; readonly value: Value }[];
  /** From `@complete`: completes every argument. */
  completer: Command | "external" | undefined;
}

export interface CustomCommand extends ScriptCommandInfo {
  readonly kind: "custom";
  readonly body: FunctionBody;
  /** `def --env`. */
  readonly keepsEnv: boolean;
}

export interface ExternCommand extends ScriptCommandInfo {
  readonly kind: "extern";
}

export interface AliasCommand extends ScriptCommandInfo {
  readonly kind: "alias";
  /** The text after `=`. */
  readonly expansionSpan: Span;
  readonly expansion:
    | { readonly kind: "call"; readonly command: Command; readonly args: readonly Argument[] }
    | { readonly kind: "keyword"; readonly command: BuiltinCommand; readonly items: readonly Token[] }
    | { readonly kind: "external"; readonly call: Extract<Expression, { kind: "external" }> };
}

export type Command = BuiltinCommand | CustomCommand | ExternCommand | AliasCommand;

/** The built-in commands. Listing names is free; `get` loads a command's module. */
export interface CommandLibrary {
  names(): Iterable<string>;
  has(name: string): boolean;
  get(name: string): BuiltinCommand | undefined;
}

/** What a custom command or closure gets for a parameter or flag that was left out. */
export function omittedValue({ defaultValue, shape }: Parameter | Flag): Value {
  return defaultValue ?? (shape ? null : false);
}
