import { asShellError, Halt, ShellError } from "../diagnostics/shell-error.ts";
import type { BuiltinCommand, Deprecation, Effects, Example, Flag, Parameter, Signature } from "../syntax/command.ts";
import { parseType } from "../values/parse-type.ts";
import { after, drive, type Eventually, isSteps, type Steps } from "../values/streams/eventually.ts";
import { Flow } from "../values/streams/flow.ts";
import {
  collect,
  type Data,
  discard,
  type ListStream,
  metadataOf,
  type PipeData,
  toRows,
  withMetadata,
  withoutMetadata,
} from "../values/streams/pipe-data.ts";
import type { Value } from "../values/value.ts";
import { Call, type CallSite } from "./call.ts";
import type { Sink } from "./closure.ts";
import type { Context } from "./context.ts";
import { inputCheckFor } from "./input-check.ts";
import type { FlagDeclaration, ParameterDeclaration } from "./parameters.ts";

/** The forms in which a command can ask for its input. */
interface InputForms {
  nothing: null;
  /** Collected. */
  value: Value;
  /** Item by item; see `toRows`. */
  rows: ListStream;
  /** As it comes. The command must read a stream to its end, close it, or return it. */
  data: Data;
}

type Parameters = Record<string, ParameterDeclaration<unknown>>;
type Flags = Record<string, FlagDeclaration<unknown>>;

export type ArgumentsOf<Declarations> = {
  readonly [Key in keyof Declarations]: Declarations[Key] extends
    | ParameterDeclaration<infer T>
    | FlagDeclaration<infer T>
    ? T
    : never;
};

export interface Declaration<Takes extends keyof InputForms, Args extends Parameters, Options extends Flags> {
  readonly name: string;
  readonly category: string;
  readonly summary: string;
  readonly details?: string;
  readonly keywords?: readonly string[];
  /** Input and output types, as in "list<string> -> string". They are checked when parsing and when running. */
  readonly io: readonly string[];
  readonly takes: Takes;
  /** Keys are camelCase; `cellPath` shows as `cell_path`. */
  readonly args?: Args;
  /** Keys are camelCase; `ignoreCase` is `--ignore-case`. */
  readonly flags?: Options;
  readonly examples: readonly Example[];
  /** What the command itself does, whatever its closures do. Left out, it counts as "any". */
  readonly effects?: Effects;
  /** It may run in a `const`, so it must not wait. */
  readonly isConst?: boolean;
  readonly isKeyword?: boolean;
  /** It sets `call.context.env`, always or under the flag with this key. */
  readonly changesEnv?: boolean | NoInfer<keyof Options & string>;
  /** The input's metadata goes on to the output. Filters do this unless told otherwise. */
  readonly keepsMetadata?: boolean;
  /** Neither the result nor anything else keeps hold of the input list or record itself, only of its items. */
  readonly borrowsInput?: boolean;
  /** The commands before it in the pipeline get a task of their own, which is cancelled when it closes its input. */
  readonly cancelsInput?: boolean;
  /** Of rows that still have their text, it gets the text. By default, those that take strings but no tables do. */
  readonly wantsText?: boolean;
  /** Unknown flags join the rest parameter. */
  readonly allowsUnknown?: boolean;
  readonly deprecations?: readonly Deprecation[];
  run(
    input: InputForms[Takes],
    args: ArgumentsOf<Args & Options>,
    call: Call<keyof (Args & Options) & string>,
  ): Eventually<PipeData> | Steps<PipeData>;
}

type Run = (input: Data, args: object, call: Call) => Eventually<PipeData>;

export interface Builtin extends BuiltinCommand {
  readonly takes: keyof InputForms;
  readonly changesEnv: boolean | string;
  readonly borrowsInput: boolean;
  readonly cancelsInput: boolean;
  invoke(context: Context, site: CallSite, sink: Sink, input: PipeData, args: object): Eventually<PipeData>;
  /** The command's own code, for a pure one. With a plain value of a type that it takes, it needs none of `invoke`'s work. */
  readonly runDirectly: AnyDeclaration["run"] | undefined;
}

type AnyDeclaration = Declaration<keyof InputForms, Parameters, Flags>;

export function defineCommand<
  Takes extends keyof InputForms,
  Args extends Parameters = Record<never, never>,
  Options extends Flags = Record<never, never>,
>(typed: Declaration<Takes, Args, Options>): Builtin {
  const declaration = typed as unknown as AnyDeclaration;
  const signature = signatureOf(declaration);
  return {
    kind: "builtin",
    name: declaration.name,
    category: declaration.category,
    summary: declaration.summary,
    details: declaration.details ?? "",
    keywords: declaration.keywords ?? [],
    examples: declaration.examples,
    deprecations: declaration.deprecations ?? [],
    signature,
    effects: declaration.effects ?? "any",
    isConst: declaration.isConst ?? false,
    isKeyword: declaration.isKeyword ?? false,
    takes: declaration.takes,
    changesEnv: declaration.changesEnv ?? false,
    borrowsInput: declaration.borrowsInput ?? false,
    cancelsInput: declaration.cancelsInput ?? false,
    invoke: invokerOf(declaration, signature, runnerOf(declaration)),
    runDirectly: declaration.effects === "none" ? declaration.run : undefined,
  };
}

function signatureOf({ args = {}, flags = {}, io, allowsUnknown = false }: AnyDeclaration): Signature {
  const spell = (key: string, separator: string) =>
    key.replace(/(?<=[a-z\d])[A-Z]/g, (letter) => separator + letter.toLowerCase());
  const parameters = (wanted: ParameterDeclaration<unknown>["kind"]) =>
    Object.entries(args)
      .filter(([, { kind }]) => kind === wanted)
      .map(([key, { shape, description }]): Parameter => ({ key, name: spell(key, "_"), shape, description }));
  const toFlag = ([key, { kind, shape, short, description }]: [string, FlagDeclaration<unknown>]): Flag => {
    return {
      key,
      name: spell(key, "-"),
      shape,
      short: short ?? undefined,
      description,
      required: kind === "required option",
    };
  };
  const toPair = (text: string) => {
    const [input, output] = text.split(" -> ");
    return [parseType(input), parseType(output)] as const;
  };
  return {
    required: parameters("required"),
    optional: parameters("optional"),
    rest: parameters("rest")[0],
    flags: Object.entries(flags).map(toFlag),
    io: io.map(toPair),
    allowsUnknown,
  };
}

function runnerOf({ run }: AnyDeclaration): Run {
  return (input, args, call) => driven(run(input, args as Record<string, unknown>, call));
}

/** The result of a command's code, which may be a generator's steps. */
export function driven(result: Eventually<PipeData> | Steps<PipeData>): Eventually<PipeData> {
  return isSteps(result) ? drive(result) : result;
}

function invokerOf(declaration: AnyDeclaration, signature: Signature, run: Run): Builtin["invoke"] {
  const { takes, keepsMetadata = declaration.category === "filters" } = declaration;
  const hasEffects = (declaration.effects ?? "any") === "any";
  const checkInput = inputCheckFor(signature);

  const runOnFlow = (piped: Flow & PipeData, args: object, call: Call): Eventually<PipeData> => {
    if (takes === "nothing") return after(discard(piped), () => run(null, args, call));
    if (takes === "value") return after(collect(piped), (value) => run(value, args, call));
    return run(takes === "rows" ? toRows(piped, call.task) : withoutMetadata(piped), args, call);
  };

  const accepts = (start: RegExp) => declaration.io.some((pair) => start.test(pair));
  const wantsText = declaration.wantsText ?? (accepts(/^string /) && !accepts(/^(?:any|table|list<any>)/));

  const start = (given: PipeData, args: object, call: Call): Eventually<PipeData> => {
    const piped = wantsText && given instanceof Flow ? ((given.unparsed as PipeData | undefined) ?? given) : given;
    if (hasEffects) call.context.refuseIfSpeculative();
    checkInput?.(piped, call.site);
    if (piped instanceof Flow) {
      const result = runOnFlow(piped, args, call);
      const { metadata } = piped;
      if (!keepsMetadata || !metadata) return result;
      return after(result, (ready) => withMetadata(ready, metadataOf(ready) ?? metadata));
    }
    if (takes === "rows") return run(toRows(piped, call.task), args, call);
    if (takes === "value" && piped instanceof ShellError && checkInput) throw piped;
    return run(takes === "nothing" ? null : piped, args, call);
  };

  return (context, site, sink, piped, args) => {
    try {
      const result = start(piped, args, new Call(context, site, sink, piped));
      return result instanceof Promise ? failLater(result, piped, site) : result;
    } catch (error) {
      return fail(error, piped, site);
    }
  };
}

function failLater(pending: Promise<PipeData>, input: PipeData, site: CallSite): Promise<PipeData> {
  return pending.catch((error) => fail(error, input, site));
}

function fail(error: unknown, input: PipeData, site: CallSite): never {
  if (input instanceof Flow) input.close();
  throw error instanceof Halt ? error : asShellError(error, site.head);
}
